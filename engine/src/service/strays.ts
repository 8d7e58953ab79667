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
import { isAsWritten } from "./slips/index.ts";

export interface StrayLine {
  text: string;
  /** A line of its node, by its first words, that it follows or rewords. Without, it follows the stray line above. */
  place?: { relation: "after" | "in place of"; line: string } | undefined;
}

/** Lines in a row that are in no node's body. The span has their line feeds. */
interface Stray extends Span {
  lines: StrayLine[];
  /** The node in which they were written, where a mark says so. */
  from: string | undefined;
  /** Whether the compiler takes them for headers or comments, and so does not point at them. */
  isHidden: boolean;
}

const QUOTED_LENGTH = 32;

const firstWords = (line: string): string =>
  [...line.replace(LINE_ID, "").replaceAll("”", "").trim()].slice(0, QUOTED_LENGTH).join("").trimEnd();

/** A comment that keeps a line whose node has gone. As a comment, it cannot change the nodes around it. */
export const strayMark = (from: string, { text, place }: StrayLine): string =>
  `// STRAY from ${toName(from)}${place ? `, ${place.relation} “${firstWords(place.line)}”` : ""}: ${text}`;

/** The mark in front of a stray line. */
export const STRAY_MARK = new RegExp(`^[ \\t]*// STRAY from (${NAME})(?:, (after|in place of) “([^”]*)”)?: (?=.*\\S)`);
const GLUED_TITLE = new RegExp(`^(.*\\S.*?)(?<!\\b[Ss]ub)title:[ \\t]*${NAME}[ \\t]*$`);
const EDITOR_HEADER = new RegExp(`^${KNOWN_HEADER}$`, "i");
const SENTENCE = /[.!?…。！？]["'”’」]?$|#line:/;

/** What games call their own headers. */
const LABEL =
  /^(?:author|writer|editor|description|summary|synopsis|notes?|comments?|todo|status|version|date|id|name|label|type|kind|category|chapter|act|scene|level|quest|objective|goal|location|place|setting|room|time|background|bg|music|bgm|sound|audio|camera|mood|speakers?|characters?|cast|actors?|npc|portrait|icon|priority|weight|conditions?|requires|trigger|context|language)$/i;

/** Whether a header is more likely somebody's line. A game's own headers are in lower case, or are named for what they hold. */
function isSpeech(node: NodeSyntax, { key, value, start }: NodeSyntax["headers"][number]): boolean {
  if (EDITOR_HEADER.test(key)) return false;
  if (node.lines.some((line) => speakerOf(node, line)?.name === key)) return true;
  const isName = !/^[a-z_]/.test(key);
  if (start < (node.title?.start ?? Infinity)) return isName || SENTENCE.test(value);
  if (LABEL.test(key)) return false;
  if (node.body.length === 0) return isName || SENTENCE.test(value);
  return isName && (SENTENCE.test(value) || /^[\p{Lu}\p{Lo}][^_\d]*$/u.test(value));
}

/** Between a node's title and its `---`. */
const isAboveRule = ({ title, bodySpan }: NodeSyntax, { start, from }: Stray): boolean =>
  !from && start > (title?.start ?? Infinity) && start < (bodySpan?.start ?? 0);

/** The line at an offset of a node as a stray, if it is one. */
function strayAt(node: NodeSyntax, start: number, line: string): Stray | undefined {
  const stray = (text: string, more: Partial<Stray>): Stray => {
    const end = Math.min(node.text.length, start + line.length + 1);
    return { start, end, lines: [{ text }], from: undefined, isHidden: true, ...more };
  };
  const [mark = "", from, relation, near = ""] = STRAY_MARK.exec(line) ?? [];
  const place = relation === "after" || relation === "in place of" ? ({ relation, line: near } as const) : undefined;
  if (from) return stray(line, { from, lines: [{ text: line.slice(mark.length), place }] });
  const isAboveBody = node.bodySpan ? start < node.bodySpan.start : start < (node.title?.start ?? Infinity);
  if (!isAboveBody || /^\s*($|\/\/|#|---|===)/.test(line)) return undefined;
  const glued = node.title || !node.bodySpan ? undefined : GLUED_TITLE.exec(line)?.[1];
  if (glued !== undefined) return stray(glued, { end: start + glued.length });
  const header = node.headers.find((each) => each.start >= start && each.start < start + line.length);
  if (!header) return stray(line, { isHidden: false });
  return isSpeech(node, header) && !isAsWritten(line) ? stray(line, {}) : undefined;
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
  return straysIn(node).flatMap((stray) => {
    const { start, end, from, isHidden } = stray;
    const span = { start, end: node.text[end - 1] === "\n" ? end - 1 : end };
    if (isAboveRule(node, stray))
      return problem(
        "strayWords",
        span,
        "These words are above the ---, where a node's headers go, so no player will see them. Move them below it.",
      );
    const message = from
      ? `These words were written in ${from} while someone else deleted or changed it. No player will see them here.`
      : "These words are outside any node, so no player will see them. Their node may have been moved or deleted.";
    return isHidden ? problem("strayWords", span, message) : [];
  });
}

/** Whether all of one text is in another, in order. */
function isWithin(short: string, long: string): boolean {
  let at = 0;
  for (const char of long) if (short.startsWith(char, at)) at += char.length;
  return at === short.length;
}

/** The first line from a node's `---` on that starts with some words. */
function lineStarting({ text, bodySpan }: NodeSyntax, words: string): Span | undefined {
  for (let start = lineStart(text, (bodySpan?.start ?? 1) - 1); start < (bodySpan?.end ?? 0);) {
    const line = wholeLines(text, { start, end: start });
    if (firstWords(text.slice(start, line.end)).startsWith(words)) return line;
    start = line.end;
  }
  return undefined;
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

/** A line replaces one that it only adds to. No word of the node's is taken out. */
function editsInto(project: ProjectIndex, home: PlacedNode, lines: readonly StrayLine[]): FileEdit[] {
  const replaced = new Set<number>();
  let at = placeFor(home.syntax, !/^(\s|->)/.test(lines[0]?.text ?? ""));
  return lines.map((line) => {
    const old = line.place && lineStarting(home.syntax, line.place.line);
    at = old?.end ?? at;
    const isRewording = old && line.place?.relation === "in place of" && !replaced.has(old.start);
    if (!isRewording || !isWithin(home.syntax.text.slice(old.start, old.end - 1), line.text))
      return insertIn(home, at, bodyOf(project, [line]));
    replaced.add(old.start);
    // Most often it was half typed, and then nothing has to be deleted.
    const begun = home.syntax.text.slice(old.start, old.end - 1);
    return line.text.startsWith(begun)
      ? insertIn(home, old.end - 1, line.text.slice(begun.length))
      : editIn(home, old, `${line.text}\n`);
  });
}

export interface StrayFix extends Fix {
  /** The node that the words belong in, if the project has none of that title. History may have it. */
  missingNode?: string;
}

/** The ways to give a home to the stray words at an offset of a node. */
export function strayFixes(project: ProjectIndex, node: PlacedNode, at: number): StrayFix[] {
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
  const title = freeTitle(project, from ? `${from}_words` : "Stray");
  const made = `title: ${title}\n---\n${bodyOf(project, lines)}===\n`;
  const isInside = stray.start > (syntax.title?.start ?? Infinity);
  const own = {
    title: "Put the words in a new node",
    edits: isInside ? [editIn(node, stray, ""), appendNodes(project, path, made)] : [editIn(node, stray, made)],
  };
  if (from) return [{ ...own, missingNode: from }];
  if (isInside && syntax.bodySpan) {
    // All of them at once, so that they keep their order.
    const above = straysIn(syntax).filter((each) => isAboveRule(syntax, each));
    const words = bodyOf(
      project,
      above.flatMap((each) => each.lines),
    );
    const edits = [...above.map((each) => editIn(node, each, "")), insertIn(node, syntax.bodySpan.start, words)];
    return [{ title: `Put the words in ${syntax.title?.name}`, edits }, own];
  }
  const nodes = project.files.get(path)?.nodes ?? [];
  return [own, ...into(nodes[nodes.indexOf(node) - 1]), ...into(node)];
}
