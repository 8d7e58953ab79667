import {
  safeFileName,
  STRINGS_FORMS,
  stringsFileName,
  writeRecordingScript,
  writeStrings,
  type SourceLine,
  type StringsForm,
} from "@skein/engine";
import type { OpenLanguage } from "@/lib/project/languages";
import type { OpenProject } from "@/lib/project/open-project";
import { saveFile } from "@/lib/transfer/download";
import { chosenFiles } from "@/lib/transfer/read-files";
import type { MenuEntry } from "../ui/menu";
import { pickFiles } from "../ui/pick-files";

const pick = (project: OpenProject, options: Parameters<typeof pickFiles>[0]) => async (): Promise<void> => {
  const files = chosenFiles(await pickFiles(options));
  if (files.length > 0) project.view.setState({ forLanguage: files });
};

export function sheetMenu(
  project: OpenProject,
  language: OpenLanguage,
  lines: readonly SourceLine[],
  canWrite: boolean,
): MenuEntry[] {
  const { code } = language;
  const exports = (Object.keys(STRINGS_FORMS) as StringsForm[]).map((form) => {
    const path = stringsFileName(project.store.getState().settings.name, code, form);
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
      run: pick(project, { accept: ".csv,.tsv,.txt,.xlsx" }),
    },
  ];
}

export function voiceMenu(
  project: OpenProject,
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
        path: `${safeFileName(project.store.getState().settings.name)} recording script, ${code}.${form}`,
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
      run: pick(project, { accept: "audio/*", multiple: true }),
    },
    { label: "Missing and old takes", run: () => project.view.setState({ forLanguage: [] }) },
  ];
}
