import type { SourceLine } from "@skein/engine";
import { useEffect, useEffectEvent, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { requireSize, utf8Length } from "@/lib/model/sizes";
import type { OpenLanguage } from "@/lib/project/languages";
import { useProject } from "../project/context";
import { useInLanguage } from "../project/use-language";
import { isAllowed } from "../ui/attempt";
import { isKey } from "../ui/keys";
import { TextArea } from "../ui/text-area";

interface Props {
  line: SourceLine;
  language: OpenLanguage;
  canWrite: boolean;
  /** Goes to the row so many further on. */
  onMove: (by: number) => void;
}

const MOVES = { Enter: 1, "Shift+Enter": -1 };
const UNDOING = { "Mod+Z": "undo", "Mod+Shift+Z": "redo", "Mod+Y": "redo" } as const;

const pressed = <Value,>(event: KeyboardEvent, table: Record<string, Value>): Value | undefined =>
  Object.entries(table).find(([keys]) => isKey(event, keys))?.[1];

/**
 * Saves with every key, and an input method's text once it is confirmed. While the writer types, it shows their words,
 * whatever another is typing for the same line.
 */
export function TranslationInput({ line, language, canWrite, onMove }: Props): ReactNode {
  const { presence } = useProject();
  const { manager } = language.history;
  const translation = useInLanguage(language, () => language.translation(line.id));
  const [draft, setDraft] = useState<string>();
  const shown = draft ?? translation?.text ?? "";
  /** What the box held when the composition that is under way began, and the version that this replaces. */
  const composing = useRef<{ before: string; from: string | undefined }>(undefined);
  const seen = draft === undefined ? translation?.key : "";

  const save = (typed: string, before: string, from: string | undefined): void => {
    const text = typed.replace(/[\r\n]+/g, " ");
    const isTaken =
      text.length > before.length
        ? isAllowed(() => requireSize("That would make the translation", utf8Length(text), "field"))
        : text !== before;
    if (!isTaken) return setDraft(from === "" ? before : undefined);
    setDraft(text);
    language.write(line.id, { text, base: line.text, note: translation?.note }, presence.self.getState().name, from);
  };
  const confirm = (typed: string): void => {
    const begun = composing.current;
    if (!begun) return;
    composing.current = undefined;
    manager.stopCapturing();
    save(typed, begun.before, begun.from);
    manager.stopCapturing();
  };
  // A row that is scrolled away leaves the page, and no event tells of it.
  const onRemoval = useEffectEvent(() => confirm(shown));
  useEffect(() => () => onRemoval(), []);

  const onKeyDown = (event: KeyboardEvent): void => {
    const by = event.altKey ? { ArrowDown: 1, ArrowUp: -1 }[event.key] : pressed(event, MOVES);
    const direction = pressed(event, UNDOING);
    if (by !== undefined || direction) event.preventDefault();
    if (by !== undefined) onMove(by);
    if (!direction) return;
    setDraft(undefined);
    // The language's history, unlike the box's own, outlasts scrolling, and knows whether the line was stale.
    language.history[direction]();
  };
  const blanks = line.placeholders.map((source, at) => `{${at}} for ${source}`);
  return (
    <TextArea
      aria-label={`Translation of ${line.text}`}
      lang={language.code}
      placeholder={canWrite && blanks.length > 0 ? `Keep ${blanks.join(", ")}` : undefined}
      readOnly={!canWrite}
      value={shown}
      onChange={({ target: { value } }) => (composing.current ? setDraft(value) : save(value, shown, seen))}
      onCompositionStart={() => (composing.current ??= { before: shown, from: seen })}
      onCompositionEnd={({ currentTarget }) => confirm(currentTarget.value)}
      onBlur={({ target }) => (confirm(target.value), manager.stopCapturing(), setDraft(undefined))}
      onKeyDown={onKeyDown}
    />
  );
}
