import type { Span } from "../../diagnostics.ts";
import { BODY_START, lineEnd, lineStart, NODE_END } from "../../syntax/text-lines.ts";
import { partsOf, ScriptWords, type PassagePart } from "./parts.ts";
import { surroundingsOf, type Copies, type Passage } from "./passage.ts";

const CONTEXT_LENGTH = 400;
const NODE_ENDS = new RegExp(NODE_END, "gm");

/** `words` are those of the script, for a caller who cuts many passages from it. */
export function cutPassage(script: string, { start, end }: Span, words = new ScriptWords([script])): Passage {
  let [from, to] = [0, script.length];
  for (const { index, 0: line } of script.matchAll(NODE_ENDS)) {
    if (index + line.length <= start) from = index + line.length;
    if (index + line.length < end) continue;
    to = index + line.length;
    break;
  }
  const bodyFrom = (at: number): number => {
    const dashes = BODY_START.exec(script.slice(at, to));
    return dashes ? at + dashes.index + dashes[0].length : at;
  };
  const body = Math.min(start, bodyFrom(from));
  const passage = {
    before: script.slice(from, body) + script.slice(Math.max(body, lineStart(script, start - CONTEXT_LENGTH)), start),
    text: script.slice(start, end),
    after: script.slice(end, Math.min(to, Math.max(bodyFrom(end), lineEnd(script, end + CONTEXT_LENGTH)))),
    surroundings: surroundingsOf(script, { start, end }),
  };
  const parts = partsOf(passage);
  const own = new Map<string, number>();
  const keyOf = ({ title, lines }: PassagePart): string => `${title}\n${lines}`;
  for (const part of parts) own.set(keyOf(part), (own.get(keyOf(part)) ?? 0) + 1);
  const copies = parts.map((part): Copies => {
    const [[inNode, anywhere], cut] = [words.copiesOf(part), own.get(keyOf(part)) ?? 1];
    return [Math.max(0, inNode - cut), Math.max(0, anywhere - cut)];
  });
  return { ...passage, copies };
}
