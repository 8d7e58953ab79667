import { isBuiltIn, isSound, meaningOf, withLowerCaseWords } from "./commands.ts";
import { codeIn } from "./rows.ts";
import { replaced, type Mender } from "./slip.ts";

/** `<<Jump X>>`, `<<goto X>>`, `<<end if>>`, `<<if($x)>>`: nearly all are valid Yarn, as commands for the game. */
export const mistypedKeyword: Mender = (words, setting) => {
  for (const code of codeIn(words)) {
    const inside = code.text.slice(2, -2);
    const meaning = code.text.startsWith("<<") ? meaningOf(inside, setting) : undefined;
    if (!meaning || meaning.isRight || setting.commands.has(inside.trim().split(/\s/, 1)[0] ?? "")) continue;
    const { keyword, written, command } = meaning;
    const start = code.start + 2 + inside.search(/\S/);
    const fault =
      written === ""
        ? "To change a variable, the command has to start with set."
        : written === keyword
          ? `Yarn only knows “${keyword}” with a space after it.`
          : written.toLowerCase() === keyword
            ? `Yarn only knows “${keyword}” in lower case.`
            : `Yarn does not know “${written}”. Its word for that is ${keyword}.`;
    return {
      kind: "mistypedKeyword",
      ...(written ? { start, end: start + written.length } : { start: code.start, end: code.end }),
      message: `${fault} Write ${command}.`,
      title: `Change to ${keyword}`,
      text: replaced(words, code, command),
    };
  }
  return undefined;
};

/** `<<if $a AND $b>>` and `<<set $a TO 1>>`. */
export const capitalOperator: Mender = (words) => {
  for (const code of codeIn(words)) {
    const lower = isBuiltIn(code.text) ? withLowerCaseWords(code.text) : code.text;
    if (lower === code.text || isSound(code.text) || !isSound(lower)) continue;
    const word = [...lower.matchAll(/[a-z]+/g)].find(({ 0: each, index }) => !code.text.startsWith(each, index));
    if (!word) continue;
    return {
      kind: "mistypedKeyword",
      start: code.start + word.index,
      end: code.start + word.index + word[0].length,
      message: `Yarn only knows “${word[0]}” in lower case. Write ${lower}.`,
      title: `Change to ${word[0]}`,
      text: replaced(words, code, lower),
    };
  }
  return undefined;
};
