import type { SourceLine } from "@skein/engine";
import { useState, type KeyboardEvent, type ReactNode } from "react";
import { requireSize, utf8Length } from "@/lib/model/sizes";
import type { OpenLanguage } from "@/lib/project/languages";
import { useProject } from "../project/context";
import { useInLanguage } from "../project/use-language";
import { isAllowed } from "../ui/attempt";

interface Props {
  line: SourceLine;
  language: OpenLanguage;
  canWrite: boolean;
  /** Goes to the row so many further on. */
  onMove: (by: number) => void;
}

/** Saves with every key. While the writer types, it shows their words, whatever another is typing for the same line. */
export function TranslationInput({ line, language, canWrite, onMove }: Props): ReactNode {
  const { presence } = useProject();
  const translation = useInLanguage(language, () => language.translation(line.id));
  const [draft, setDraft] = useState<string>();
  const change = (typed: string): void => {
    const text = typed.replace(/[\r\n]+/g, " ");
    const isGrowing = text.length > (draft ?? translation?.text ?? "").length;
    if (isGrowing && !isAllowed(() => requireSize("That would make the translation", utf8Length(text), "field")))
      return;
    setDraft(text);
    language.write(
      line.id,
      { text, base: line.text, note: translation?.note },
      presence.self.getState().name,
      draft === undefined ? translation?.key : "",
    );
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const by =
      event.key === "Enter"
        ? event.shiftKey
          ? -1
          : 1
        : event.altKey
          ? { ArrowDown: 1, ArrowUp: -1 }[event.key]
          : undefined;
    if (by === undefined || event.nativeEvent.isComposing || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    onMove(by);
  };
  return (
    <textarea
      aria-label={`Translation of ${line.text}`}
      lang={language.code}
      dir="auto"
      readOnly={!canWrite}
      value={draft ?? translation?.text ?? ""}
      onChange={({ target }) => change(target.value)}
      onBlur={() => setDraft(undefined)}
      onKeyDown={onKeyDown}
    />
  );
}
