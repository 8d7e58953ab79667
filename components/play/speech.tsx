import { deleteRange, findAttribute, type DialogueLine } from "@skein/engine/runtime";
import type { ReactNode } from "react";

const STYLES = new Set(["b", "i", "u", "s"]);

/** What a line says, with the markup that every game shows alike. It is text throughout, never HTML. */
export function Speech({ line }: { line: DialogueLine }): ReactNode {
  if (line.markupError) return line.speech;
  const speaker = findAttribute(line, "character");
  const { text, attributes } = speaker ? deleteRange(line, speaker) : line;
  const styled = attributes.filter(({ name }) => STYLES.has(name));
  const cuts = [...new Set([0, ...styled.flatMap(({ position, length }) => [position, position + length])])].sort(
    (a, b) => a - b,
  );
  return cuts.map((start, index) => {
    const here = styled.filter(({ position, length }) => position <= start && start < position + length);
    return (
      <span key={start} className={here.map(({ name }) => `markup-${name}`).join(" ") || undefined}>
        {text.slice(start, cuts[index + 1])}
      </span>
    );
  });
}
