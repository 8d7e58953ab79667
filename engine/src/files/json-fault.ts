// Where JSON goes wrong. Each JavaScript engine words its own errors differently, and many of them give no place.

const SPACE = /[ \t\r\n]*/y;
const PLAIN = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const IN_STRING = /[ !#-[\]-\uFFFF]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y;

/** The offset of the first character that no JSON could have there; the text's length if it is cut short, or valid. */
function faultOffset(text: string): number {
  const closers: string[] = [];
  let at = 0;
  const skip = (sticky: RegExp): boolean => {
    sticky.lastIndex = at;
    return sticky.test(text) && (at = sticky.lastIndex) >= 0;
  };
  const take = (mark: string | undefined): boolean => skip(SPACE) && text.charAt(at) === mark && ++at > 0;
  const restOfString = (): boolean => {
    while (skip(IN_STRING));
    return text[at] === '"' && ++at > 0;
  };
  for (;;) {
    if (closers.at(-1) === "}" && !(take('"') && restOfString() && take(":"))) return at;
    const closer = take("{") ? "}" : take("[") ? "]" : undefined;
    if (closer && !take(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !(take('"') ? restOfString() : skip(PLAIN))) return at;
    while (take(closers.at(-1))) closers.pop();
    if (closers.length === 0 || !take(",")) return at;
  }
}

/** Says, on one line, what is wrong with text that `JSON.parse` has refused. The text begins on line `firstLine`. */
export function jsonFault(text: string, firstLine = 1): string {
  const at = faultOffset(text);
  const rows = (at < text.length ? text.slice(0, at) : text.trimEnd()).split("\n");
  const line = firstLine + rows.length - 1;
  if (at >= text.length) return `it ends too soon, on line ${line}`;
  const found = String.fromCodePoint(text.codePointAt(at) ?? 0);
  const name = /[\r\n]/.test(found) ? "line break" : /\p{C}|\s/u.test(found) ? "invisible character" : found;
  return `unexpected ${name} on line ${line}, column ${(rows.at(-1)?.length ?? 0) + 1}`;
}
