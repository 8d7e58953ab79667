import { FormatError } from "../../runtime/errors.ts";
import type { Command } from "./flavour.ts";
import type { Language } from "./recognise.ts";
import type { Row } from "./source-nodes.ts";

export type Token = { kind: "text" | "link"; text: string } | ({ kind: "command" } & Command);

export interface Tokens {
  tokens: Token[];
  tags: string[];
  comment: string | undefined;
}

const MOST_LENGTH = 100_000;
const COMMAND = String.raw`<<(?:"[^"]*"|[^"<>]|<(?!<)|>(?!>))*>>|<<(?:[^<>]|<(?!<)|>(?!>))*>>`;
const LINK = String.raw`\[\[(?:[^[\]]|\[(?!\[)|\](?!\]))+\]\]`;
/** Escapes, expressions and markers are passed over whole, so that nothing inside them is taken for a mark. */
const PASSED = String.raw`\\.|\{[^{}]*\}|\[[^[\]<]*\]`;
const MARKS: Record<Language, RegExp> = {
  yarn1: new RegExp(`${COMMAND}|${LINK}|${PASSED}|(?<!:)//`, "g"),
  jenny: new RegExp(`${COMMAND}|${PASSED}|//`, "g"),
  pygame: new RegExp(`${COMMAND}|${LINK}`, "g"),
};

function commandOf(source: string): Token {
  const inside = source
    .slice(2, -2)
    .trim()
    .replace(/^else +if\b/, "elseif");
  const name = /^\w*/.exec(inside)?.[0] ?? "";
  return { kind: "command", name, rest: inside.slice(name.length).trim(), source };
}

/** Takes the tags off the end of a text. Yarn 1's runners differ on `#`, so there `#1` is left as text. */
function splitTags(text: string, language: Language): [text: string, tags: string[]] {
  const tags: string[] = [];
  let rest = text.trimEnd();
  for (let at = rest.lastIndexOf("#"); at >= 0; at = rest.lastIndexOf("#")) {
    const tag = rest.slice(at + 1);
    const before = rest.charAt(at - 1);
    const startsWord = before.trim() === "" || (before !== "\\" && tag.startsWith("line:"));
    if (!startsWord || !/^\S+$/.test(tag) || (language !== "jenny" && /^\d/.test(tag))) break;
    tags.push(tag);
    rest = rest.slice(0, at).trimEnd();
  }
  return [rest, tags.reverse()];
}

/** Cuts a row into text, commands and links. */
export function tokensOf({ text, line }: Row, language: Language): Tokens {
  if (text.length > MOST_LENGTH) throw new FormatError(`Line ${line} is longer than ${MOST_LENGTH} characters.`);
  const tokens: Token[] = [];
  const marks = MARKS[language];
  let [start, end] = [0, text.length];
  marks.lastIndex = 0;
  for (let found = marks.exec(text); found; found = marks.exec(text)) {
    const [mark] = found;
    if (mark === "//") {
      end = found.index;
      break;
    }
    if (!mark.startsWith("<<") && !mark.startsWith("[[")) continue;
    if (found.index > start) tokens.push({ kind: "text", text: text.slice(start, found.index) });
    tokens.push(mark.startsWith("<") ? commandOf(mark) : { kind: "link", text: mark.slice(2, -2) });
    start = marks.lastIndex;
  }
  const tail = text.slice(start, end);
  const [last, tags] = language !== "pygame" && tail.includes("#") ? splitTags(tail, language) : [tail, []];
  if (last.trim()) tokens.push({ kind: "text", text: last });
  return { tokens, tags, comment: end < text.length ? text.slice(end).replace(/^\/+ ?/, "") : undefined };
}
