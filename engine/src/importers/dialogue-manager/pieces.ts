/** A stretch of a line: text, `{{value}}`, `[tag]` or `[[one|other]]`, without its brackets. */
export type Piece =
  { kind: "text" | "value" | "tag"; text: string } | { kind: "random"; text: string; alternatives: Piece[][] };

/** A line of dialogue or a response, taken apart. */
export interface Utterance {
  speaker: Piece[] | undefined;
  pieces: Piece[];
  id: string | undefined;
  tags: string[];
  /** A response's own condition. */
  condition: string | undefined;
  /** From the arrow on. */
  goto: string | undefined;
}

/** Where the bracket that opens at each place is closed. */
export function closingBrackets(text: string): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (let index = text.indexOf("["); index >= 0 && index < text.length; index += 1) {
    const mark = text[index];
    if (mark === "\\") index += 1;
    else if (mark === "[" && text[index - 1] !== "\\") open.push(index);
    else if (mark === "]") closers.set(open.pop() ?? -1, index);
  }
  return closers;
}

/** Escapes stay in the text. Alternatives do not nest. */
function piecesOf(text: string, allowsRandom = true): Piece[] {
  if (!/[[{]/.test(text)) return [{ kind: "text", text }];
  const pieces: Piece[] = [];
  const closers = closingBrackets(text);
  const lastValueEnd = text.lastIndexOf("}}");
  let start = 0;
  for (let index = 0; index < text.length; index = Math.max(index + 1, start)) {
    const mark = text[index] === "[" ? "[" : text[index] === "{" && text[index + 1] === "{" ? "{{" : "";
    if (!mark) continue;
    const end = mark === "[" ? closers.get(index) : index < lastValueEnd ? text.indexOf("}}", index) : undefined;
    if (end === undefined) continue;
    if (index > start) pieces.push({ kind: "text", text: text.slice(start, index) });
    const inside = text.slice(index + mark.length, end);
    if (mark === "[" && allowsRandom && closers.get(index + 1) === end - 1) {
      const all = inside.slice(1, -1);
      const alternatives = all.split(/(?<!\|)\|(?!\|)/).map((each) => unescaped(piecesOf(each, false)));
      pieces.push({ kind: "random", text: all, alternatives });
    } else pieces.push({ kind: mark === "[" ? "tag" : "value", text: inside });
    start = end + mark.length;
  }
  if (start < text.length) pieces.push({ kind: "text", text: text.slice(start) });
  return pieces;
}

const unescaped = (pieces: readonly Piece[]): Piece[] =>
  pieces.map((piece) =>
    piece.kind === "text" && piece.text.includes("\\")
      ? { kind: "text", text: piece.text.replace(/\\([n:[\]])/g, (_, char: string) => (char === "n" ? "\n" : char)) }
      : piece,
  );

export function readUtterance(written: string, isResponse: boolean): Utterance {
  const arrow = written.lastIndexOf(" =>");
  const hasGoto =
    arrow >= 0 &&
    /^ =><?\s*(?:\{\{.*\}\}|[^\s[\]{}"][^[\]{}"\n]*)(?:\s\[(?:ID:|TR:|#|if ).*)?$/.test(written.slice(arrow));
  const ending = hasGoto ? written.slice(arrow + 1) : "";
  const [goto = ""] = ending.split(/\s(?=\[(?:ID:|TR:|#|if ))/, 1);
  const all = piecesOf(hasGoto ? written.slice(0, arrow) + ending.slice(goto.length) : written);
  const lastEndIf = all.findLastIndex(({ kind, text }) => kind === "tag" && text === "/if");
  const read: Utterance = {
    speaker: undefined,
    pieces: [],
    id: undefined,
    tags: [],
    condition: undefined,
    goto: goto || undefined,
  };
  all.forEach((piece, at) => {
    const tag = piece.kind === "tag" ? piece.text : "";
    const isCondition = isResponse && !read.condition && tag.startsWith("if ") && (at > lastEndIf || tag.endsWith("/"));
    const colon = piece.kind === "text" && !read.speaker ? piece.text.search(/(?<!\\): /) : -1;
    if (/^(ID|TR):/.test(tag)) read.id = tag.slice(3);
    else if (tag.startsWith("#")) for (const each of tag.split(",")) read.tags.push(each.trim().replace(/^#/, ""));
    else if (isCondition) read.condition = tag.slice(3).replace(/\/$/, "");
    else if (colon < 0) read.pieces.push(piece);
    else {
      read.speaker = unescaped([...read.pieces, { kind: "text", text: piece.text.slice(0, colon) }]);
      read.pieces = [{ kind: "text", text: piece.text.slice(colon + 2) }];
    }
  });
  if (written.includes("\\")) read.pieces = unescaped(read.pieces);
  return read;
}
