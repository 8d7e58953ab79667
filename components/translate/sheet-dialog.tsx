import {
  languageOfFileName,
  mergeStrings,
  messageOf,
  readStrings,
  UnknownEncodingError,
  type EncodingChoice,
  type SourceLine,
  type StringsSheet,
} from "@skein/engine";
import { useEffect, useMemo, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { languageName } from "@/lib/model/language-name";
import { requireSize, utf8Length } from "@/lib/model/sizes";
import type { OpenLanguage } from "@/lib/project/languages";
import { useProject } from "../project/context";
import { useInLanguage } from "../project/use-language";
import { isAllowed } from "../ui/attempt";
import { counted } from "../ui/counted";
import { Dialog } from "../ui/dialog";
import { EncodingSelect } from "../ui/encoding-select";
import { FileNotes } from "../ui/file-notes";
import { WordDiff } from "../ui/word-diff";

interface Props {
  file: File;
  lines: readonly SourceLine[];
  language: OpenLanguage;
  onClose: () => void;
}

/** Shows what a sheet would change, and takes it in. */
export function SheetDialog({ file, lines, language, onClose }: Props): ReactNode {
  const { presence } = useProject();
  const [encoding, setEncoding] = useState<string>();
  const [choices, setChoices] = useState<EncodingChoice[]>();
  const [{ sheet, fault }, setRead] = useState<{ sheet?: StringsSheet; fault?: string }>({});
  useEffect(() => {
    const read = async (): Promise<StringsSheet> => readStrings(new Uint8Array(await file.arrayBuffer()), encoding);
    read().then(
      (found) => (setRead({ sheet: found }), setChoices((known) => known ?? found.choices)),
      (error: unknown) => (
        setRead({ fault: messageOf(error) }),
        error instanceof UnknownEncodingError && setChoices(error.choices)
      ),
    );
  }, [file, encoding]);
  const version = useInLanguage(language, () => language.changes.getState());
  const merge = useMemo(
    () => (sheet && version >= 0 ? mergeStrings(lines, language.translation, sheet) : undefined),
    [sheet, lines, language, version],
  );
  const { changes = [], unknown = [], repeated = [], outdated = [], unchanged = 0 } = merge ?? {};
  const said = languageOfFileName(file.name) ?? sheet?.language ?? language.code;
  const name = languageName(language.code);

  const checkSizes = (): void => {
    for (const { id, after } of changes) requireSize(`The translation of ${id} is`, utf8Length(after.text), "field");
    requireSize("That would add", utf8Length(JSON.stringify(changes.map(({ after }) => after))), "edit");
  };
  const take = (): void => {
    if (!isAllowed(checkSizes)) return;
    const by = presence.self.getState().name;
    language.shared.transact(() => changes.forEach(({ id, after }) => language.write(id, after, by)));
    const undo = (): void =>
      language.shared.transact(() => {
        for (const { id, before, after } of changes)
          if (language.translation(id)?.text === after.text) language.write(id, before ?? { text: "" }, by);
      });
    toast(`Imported ${counted(changes.length, "translation")}`, { action: { label: "Undo", onClick: undo } });
    onClose();
  };
  return (
    <Dialog title={`Import ${file.name} into ${name}`} isWide onClose={onClose}>
      <div className="scroll stack" tabIndex={0} role="group" aria-label="What will change">
        <p className={fault && "error-text"} role="status">
          {fault ??
            (merge
              ? `${counted(changes.length, "line")} will change, and ${unchanged.toLocaleString("en")} will stay as they are.`
              : "Reading…")}
        </p>
        {sheet?.notice && <p className="warning-text">{sheet.notice}</p>}
        {choices && <EncodingSelect path={file.name} choices={choices} value={encoding} onChange={setEncoding} />}
        {said !== language.code && (
          <p className="warning-text">
            The file says that it is {languageName(said) ?? said}. That is often wrong, but look before you import it as{" "}
            {name}.
          </p>
        )}
        <FileNotes title={`${counted(unknown.length, "row")} left out: no line has the ID`} notes={unknown}>
          {({ number, id, text }) => (
            <>
              Row {number}:{" "}
              <span translate="no">
                {id || "no ID"}, {text}
              </span>
            </>
          )}
        </FileNotes>
        <FileNotes
          title={`${counted(repeated.length, "ID")} in several rows: the first that is translated counts`}
          notes={repeated}
        >
          {({ id, rows }) => `${id}: rows ${rows.join(", ")}`}
        </FileNotes>
        <FileNotes
          title={`${counted(outdated.length, "stale row")} left out: the line has a current translation`}
          notes={outdated}
        >
          {({ number, text }) => (
            <>
              Row {number}: <span translate="no">{text}</span>
            </>
          )}
        </FileNotes>
        <FileNotes title="Changes" notes={changes}>
          {({ base, before, after }) => (
            <>
              <p className="muted" translate="no">
                {base}
              </p>
              <p dir="auto" translate="no">
                <WordDiff before={before?.text ?? ""} after={after.text} />
              </p>
            </>
          )}
        </FileNotes>
      </div>
      <div className="dialog-actions">
        <button className="button" onClick={onClose}>
          Cancel
        </button>
        <button className="button primary" disabled={changes.length === 0} onClick={take}>
          Import
        </button>
      </div>
    </Dialog>
  );
}
