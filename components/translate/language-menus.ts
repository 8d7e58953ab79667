import {
  safeFileName,
  STRINGS_FORMS,
  stringsFileName,
  writeRecordingScript,
  writeStrings,
  type SourceLine,
  type StringsForm,
} from "@skein/engine";
import type { Session } from "@/lib/session/session";
import { saveFile } from "@/lib/transfer/download";
import { chosenFiles } from "@/lib/transfer/read-files";
import type { OpenLanguage } from "@/lib/project/languages";
import type { MenuEntry } from "../ui/menu";
import { pickFiles } from "../ui/pick-files";

const pick = (session: Session, options: Parameters<typeof pickFiles>[0]) => async (): Promise<void> => {
  const files = chosenFiles(await pickFiles(options));
  if (files.length > 0) session.view.setState({ forLanguage: files });
};

export function sheetMenu(
  session: Session,
  language: OpenLanguage,
  lines: readonly SourceLine[],
  canWrite: boolean,
): MenuEntry[] {
  const { code } = language;
  const exports = (Object.keys(STRINGS_FORMS) as StringsForm[]).map((form) => {
    const path = stringsFileName(session.project.getState().settings.name, code, form);
    const run = async (): Promise<void> =>
      saveFile({ path, bytes: await writeStrings(lines, code, new Map(language.content(code).translations), form) });
    return { label: STRINGS_FORMS[form], detail: path, run };
  });
  return [
    ...exports,
    "line",
    {
      label: "Import a sheet",
      detail: "CSV or xlsx; you see the changes first",
      disabled: !canWrite,
      run: pick(session, { accept: ".csv,.tsv,.txt,.xlsx" }),
    },
  ];
}

export function voiceMenu(
  session: Session,
  language: OpenLanguage,
  lines: readonly SourceLine[],
  canWrite: boolean,
): MenuEntry[] {
  const { code } = language;
  const scripts = (["xlsx", "csv"] as const).map((form) => ({
    label: `Recording script (.${form})`,
    async run() {
      const { translations, takes } = language.content(code);
      const bytes = await writeRecordingScript(
        lines,
        { translations: new Map(translations), takes: new Map(takes) },
        form,
      );
      saveFile({
        path: `${safeFileName(session.project.getState().settings.name)} recording script, ${code}.${form}`,
        bytes,
      });
    },
  }));
  return [
    ...scripts,
    "line",
    {
      label: "Add takes",
      detail: "Audio files named by line ID",
      disabled: !canWrite,
      run: pick(session, { accept: "audio/*", multiple: true }),
    },
    { label: "Missing and old takes", run: () => session.view.setState({ forLanguage: [] }) },
  ];
}
