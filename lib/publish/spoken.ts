import type { DialogueLine } from "@skein/engine/runtime";
import { RICH_TEXT } from "./styled";

/** A line as narration. The runtime, like Yarn Spinner's, takes whatever stands before a colon for a speaker. */
export function asNarration(line: DialogueLine): DialogueLine {
  if (line.character === undefined) return line;
  // Where markup is broken, the text has the marker that the runtime put around its speaker.
  const marker = `[character name="${line.character}"]`;
  const text = line.markupError ? line.text.slice(marker.length).replace("[/character]", "") : line.text;
  const attributes = line.attributes.filter(({ name }) => name !== "character");
  return { ...line, character: undefined, text, speech: text, attributes };
}

/** The name that a line shows, without any styles around it. */
function nameIn(line: DialogueLine): string {
  const { character = "", text, speech, markupError } = line;
  const isStyled = character.includes("[") && !markupError;
  const name = isStyled ? text.slice(0, text.length - speech.length).replace(/:\s*$/, "") : character;
  return name.replace(RICH_TEXT, "").trim();
}

/**
 * The name to put over a line, and its speaker's entry in the cast. `speaker` is the name as the script has it. One such as
 * `{$guard}` stands for whoever of the cast it names just now, and failing that for its own entry.
 */
export function billingOf<Member extends { name: string; displayName?: string }>(
  speaker: string,
  base: DialogueLine,
  translated: DialogueLine,
  cast: readonly Member[],
): { name: string; member: Member | undefined } {
  const [own, foreign] = [nameIn(base), nameIn(translated)];
  const member = cast.find(({ name }) => name === own) ?? cast.find(({ name }) => name === speaker);
  const displayName = member?.displayName === member?.name ? undefined : member?.displayName;
  return { name: foreign && foreign !== own ? foreign : displayName || own, member };
}
