import type { ProjectIndex } from "../checker/project.ts";
import { problem, type Problem, type Span } from "../diagnostics.ts";
import { endingOf } from "../structure/blocks.ts";
import { KNOWN_HEADER } from "../syntax/editor-headers.ts";
import { editIn, insertIn, type FileEdit, type Fix } from "../syntax/edits.ts";
import type { PlacedNode } from "../syntax/file.ts";
import { NAME, toName } from "../syntax/names.ts";
import { speakerOf } from "../syntax/prose.ts";
import { LINE_ID, lineStart, wholeLines } from "../syntax/text-lines.ts";
import type { NodeSyntax } from "../syntax/tree.ts";
import { appendNodes, freeTitle } from "./add-node.ts";

export interface StrayLine {
  text: string;
  /** Whether it is another wording of a line that its node had, and not a new line. */
  isReworded?: boolean;
}

/** Lines in a row that are in no node's body. The span has their line feeds. */
interface Stray extends Span {
  lines: StrayLine[];
  /** The node in which they were written, where a mark says so. */
  from: string | undefined;
  /** Whether the compiler takes them for headers or comments, and so does not point at them. */
  isHidden: boolean;
}

/** A comment that keeps a line whose node has gone. As a comment, it cannot change the nodes around it. */
export const strayMark = (from: string, { text, isReworded }: StrayLine): string =>
  `// STRAY from ${toName(from)}${isReworded ? ", reworded" : ""}: ${text}`;

const MARK = new RegExp(`^[ \\t]*// STRAY from (${NAME})(, reworded)?: (.*\\S.*)`);
const GLUED_TITLE = new RegExp(`^(.*\\S.*?)(?<!\\b[Ss]ub)title:[ \\t]*${NAME}[ \\t]*$`);
const EDITOR_HEADER = new RegExp(`^${KNOWN_HEADER}$`, "i");
const SENTENCE = /[.!?…。！？]["'”’」]?$|#line:/;

/** Whether a header is more likely somebody's line. A game's own headers are in lower case, or come after the title. */
function isSpeech(node: NodeSyntax, { key, value, start }: NodeSyntax["headers"][number]): boolean {
  if (EDITOR_HEADER.test(key)) return false;
  if (node.lines.some((line) => speakerOf(node, line)?.name === key)) return true;
  return start < (node.title?.start ?? Infinity) && (!/^[a-z_]/.test(key) || SENTENCE.test(value));
}

/** The line at an offset of a node as a stray, if it is one. */
function strayAt(node: NodeSyntax, start: number, line: string): Stray | undefined {
  const stray = (text: string, more: Partial<Stray>): Stray => {
    const end = Math.min(node.text.length, start + line.length + 1);
    return { start, end, lines: [{ text }], from: undefined, isHidden: true, ...more };
  };
  const [, from, reworded, text = ""] = MARK.exec(line) ?? [];
  if (from) return stray(text, { from, lines: [{ text, isReworded: reworded !== undefined }] });
  const isAboveBody = node.bodySpan ? start < node.bodySpan.start : start < (node.title?.start ?? Infinity);
  if (!isAboveBody || /^\s*($|\/\/|#|---|===)/.test(line)) return undefined;
  const glued = node.title || !node.bodySpan ? undefined : GLUED_TITLE.exec(line)?.[1];
  if (glued !== undefined) return stray(glued, { end: start + glued.length });
  const header = node.headers.find((each) => each.start >= start && each.start < start + line.length);
  if (!header) return stray(line, { isHidden: false });
  return isSpeech(node, header) ? stray(line, {}) : undefined;
}

function straysIn(node: NodeSyntax): Stray[] {
  const strays: Stray[] = [];
  const end = node.text.includes("// STRAY") ? undefined : node.bodySpan?.start;
  let start = 0;
  for (const line of node.text.slice(0, end).split("\n")) {
    const [last, found] = [strays.at(-1), strayAt(node, start, line)];
    if (found && last?.end === start && (found.from ?? last.from) === last.from) {
      last.lines.push(...found.lines);
      last.end = found.end;
      last.isHidden ||= found.isHidden;
    } else if (found) strays.push(found);
    start += line.length + 1;
  }
  return strays;
}

export function strayProblems(node: NodeSyntax): Problem[] {
  return straysIn(node).flatMap(({ start, end, from, isHidden }) => {
    const message = from
      ? `These words were written in ${from} while someone moved or deleted it. No player will see them here.`
      : "These words are outside any node, so no player will see them. Their node may have been moved or deleted.";
    const span = { start, end: node.text[end - 1] === "\n" ? end - 1 : end };
    return isHidden ? problem("strayWords", span, message) : [];
  });
}

/** Whether all of one text is in another, in order. */
function isWithin(short: string, long: string): boolean {
  let at = 0;
  for (const char of long) if (short.startsWith(char, at)) at += char.length;
  return at === short.length;
}

/** The line of a node that a stray line only adds to. */
function lineReworded({ text, lines }: NodeSyntax, reworded: string): Span | undefined {
  return lines
    .map((line) => wholeLines(text, line))
    .filter(({ start, end }) => isWithin(text.slice(start, end - 1), reworded) && 3 * (end - start) > reworded.length)
    .sort((a, b) => b.end - b.start - (a.end - a.start))[0];
}

/** Where new lines will be played: before the node's way out, and plain ones before its last choice too. */
function placeFor(node: NodeSyntax, isPlain: boolean): number {
  const { exit, options } = endingOf(node);
  const before = (isPlain && options) || exit;
  return before ? lineStart(node.text, before.start) : (node.bodySpan?.end ?? 0);
}

/** A line ID that the project still has stays with the line that has it. */
const bodyOf = ({ lineIds }: ProjectIndex, lines: readonly StrayLine[]): string =>
  lines.map(({ text }) => `${text.replace(LINE_ID, (tag, id: string) => (lineIds.has(id) ? "" : tag))}\n`).join("");

function editsInto(project: ProjectIndex, home: PlacedNode, lines: readonly StrayLine[]): FileEdit[] {
  const replaced = new Map<number, FileEdit>();
  const added = lines.filter(({ text, isReworded }) => {
    const old = isReworded ? lineReworded(home.syntax, text) : undefined;
    return !old || replaced.has(old.start) || !replaced.set(old.start, editIn(home, old, `${text}\n`));
  });
  const isPlain = !/^(\s|->)/.test(added[0]?.text ?? "");
  return [insertIn(home, placeFor(home.syntax, isPlain), bodyOf(project, added)), ...replaced.values()];
}

/** The ways to give a home to the stray words at an offset of a node. */
export function strayFixes(project: ProjectIndex, node: PlacedNode, at: number): Fix[] {
  const { syntax, path } = node;
  const stray = straysIn(syntax).find(({ start, end }) => start <= at && at < end);
  if (!stray) return [];
  const { lines, from } = stray;
  const into = (home: PlacedNode | undefined): Fix[] =>
    home?.syntax.closed && home.syntax.title
      ? [
          {
            title: `Put the words in ${home.syntax.title.name}`,
            edits: [editIn(node, stray, ""), ...editsInto(project, home, lines)],
          },
        ]
      : [];
  const namesakes = project.titles.get(from ?? "") ?? [];
  if (namesakes.length > 0) return into(namesakes.find((each) => each === node) ?? namesakes[0]);
  const title = freeTitle(project, from ?? "Stray");
  const made = `title: ${title}\n---\n${bodyOf(project, lines)}===\n`;
  const isInside = stray.start > (syntax.title?.start ?? Infinity);
  const own = {
    title: `Make a node ${title} of the words`,
    edits: isInside ? [editIn(node, stray, ""), appendNodes(project, path, made)] : [editIn(node, stray, made)],
  };
  if (from) return [own];
  if (isInside && syntax.bodySpan) {
    const edits = [editIn(node, stray, ""), insertIn(node, syntax.bodySpan.start, bodyOf(project, lines))];
    return [{ title: `Put the words in ${syntax.title?.name}`, edits }, own];
  }
  const nodes = project.files.get(path)?.nodes ?? [];
  return [own, ...into(nodes[nodes.indexOf(node) - 1]), ...into(node)];
}
