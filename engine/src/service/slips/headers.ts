import { polished } from "./commands.ts";
import type { Mender } from "./slip.ts";

/** `Title: Start`, `title：Start` and `When: $met`, which Yarn takes for a header of the game's, or for none. */
export const mistypedHeader: Mender = (words, { text, names }) => {
  const [lead, written = "", colon] = /^(title|when)\s*([:：])\s*/i.exec(words) ?? [];
  if (!lead) return undefined;
  const [key, value] = [written.toLowerCase(), words.slice(lead.length)];
  const condition = key === "when" && /[^ -~]/.test(value) ? polished(`{${value}}`, names).slice(1, -1) : value;
  if (written === key && colon === ":" && condition === value) return undefined;
  const isMeant = key === "title" ? !/^[ \t]*title[ \t]*:/m.test(text) : /^(?:always|once)\b|[$(]/.test(condition);
  if (!isMeant) return undefined;
  const mended = `${key}: ${condition}`;
  return {
    kind: written === key ? "lookalike" : "mistypedKeyword",
    start: 0,
    end: words.length,
    message: `${written === key ? "A sign here only looks like one that Yarn knows" : `Yarn only knows “${key}” in lower case`}. Write ${mended}.`,
    title: `Change to ${mended}`,
    text: mended,
  };
};
