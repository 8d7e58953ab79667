import { highlightLine, keyedNodes, type TokenKind } from "@skein/engine";
import { linesOf } from "../model/text-diff";

/** A line of a script, as far as comparing it with another needs. */
export interface ScriptLine {
  /** With its line feed. */
  text: string;
  start: number;
  /** Counted from 0 in its file. */
  number: number;
  /** Its `#line:` tag. */
  tag: string | undefined;
  /** Where in its file a tag would go: before any comment. */
  tagAt: number;
  /** What it says, whatever its tag and indentation, and also when it is made a comment. */
  words: string;
  /** Of its first command, such as `if`. */
  keyword: string | undefined;
  isOption: boolean;
}

export interface ScriptNode {
  title: string | undefined;
  /** Its `when:` headers. */
  conditions: string;
  headers: ScriptLine[];
  /** The line `---`. Text outside any node has none. */
  opening: ScriptLine | undefined;
  body: ScriptLine[];
  lines: ScriptLine[];
  start: number;
  end: number;
}

export const wordsOf = (lines: readonly ScriptLine[]): string[] => lines.map(({ words }) => words);

export const withoutTag = (text: string, tag: string | undefined): string => {
  const at = tag === undefined ? -1 : text.lastIndexOf(tag);
  return at < 0 ? text : text.slice(0, at).trimEnd() + text.slice(at + (tag?.length ?? 0));
};

/** A script's nodes, line by line. */
export function scriptNodes(script: string): ScriptNode[] {
  let [start, number] = [0, 0];
  return keyedNodes(script).map(({ text: source }) => {
    const node: ScriptNode = {
      title: undefined,
      conditions: "",
      headers: [],
      opening: undefined,
      body: [],
      lines: [],
      start,
      end: start + source.length,
    };
    for (const text of linesOf(source)) {
      const bare = text.trimEnd();
      const { tokens, inBody } = highlightLine(bare, node.opening !== undefined);
      const first = (kind: TokenKind): string | undefined => {
        const at = tokens.findIndex((token) => token.kind === kind);
        return at < 0 ? undefined : bare.slice(tokens[at]?.start, tokens[at + 1]?.start).trim();
      };
      const tag = first("lineId")?.match(/^#line:.+/)?.[0];
      const words = withoutTag(bare, tag).replace(/^\s*(\/\/\s*)*/, "");
      const tagAt = start + bare.slice(0, tokens.find(({ kind }) => kind === "comment")?.start).trimEnd().length;
      const line = { text, start, number, tag, tagAt, words, keyword: first("keyword"), isOption: !!first("arrow") };
      node.lines.push(line);
      if (node.opening && inBody) node.body.push(line);
      else if (inBody) node.opening = line;
      else if (!node.opening) {
        node.headers.push(line);
        node.title ??= first("title");
        if (first("headerKey")?.startsWith("when")) node.conditions += words;
      }
      start += text.length;
      number += 1;
    }
    return node;
  });
}
