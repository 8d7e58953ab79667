import { KNOWN_HEADER } from "./editor-headers.ts";
import { splitNodes } from "./file.ts";
import { BODY_START, NODE_END, TITLE_LINE } from "./text-lines.ts";

/** Where the parts of a node stand in its file. */
export interface NodeFrame {
  title: string;
  /** Whether it has a `when:` header, and so may share its title. */
  isMember: boolean;
  /** Of its first header's line. */
  start: number;
  /** Of the word `title`, the `---` and the `===`. */
  delimiters: [title: number, opener: number, closer: number];
  bodyStart: number;
  end: number;
}

const offsetOf = (found: RegExpExecArray): number => found.index + (found[1]?.length ?? 0);

/** The nodes that have a title, a `---` and a `===`. It reads no body, and so is quick enough for the page's own thread. */
export function nodeFrames(text: string): NodeFrame[] {
  let end = 0;
  return splitNodes(text).flatMap((piece) => {
    const from = (end += piece.length) - piece.length;
    const [opener, closer] = [BODY_START.exec(piece), NODE_END.exec(piece)];
    const headers = piece.slice(0, opener?.index ?? 0);
    const title = TITLE_LINE.exec(headers);
    if (!title || !opener || !closer) return [];
    return {
      title: title[2] ?? "",
      isMember: /^[ \t]*when[ \t]*:/m.test(headers),
      start: from + headers.search(/^[ \t]*[^\s#/]/m),
      delimiters: [from + offsetOf(title), from + offsetOf(opener), from + offsetOf(closer)],
      bodyStart: from + opener.index + opener[0].length,
      end,
    };
  });
}

const HEADER = new RegExp(`${KNOWN_HEADER}[ \\t]*:`, "y");

/** Whether a node's header starts at an offset, and lacks only the line feed in front of it. */
export function isGluedAt(text: string, at: number): boolean {
  HEADER.lastIndex = at;
  if (!HEADER.test(text) || /(^|\n)[ \t]*$/.test(text.slice(Math.max(0, at - 80), at))) return false;
  return nodeFrames(`${text.slice(0, at)}\n${text.slice(at)}`).some(
    ({ start, bodyStart }) => start <= at + 1 && at < bodyStart,
  );
}
