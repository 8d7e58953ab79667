import type { ProjectIndex } from "../../checker/project.ts";
import { PROBLEMS } from "../../diagnostics.ts";
import { applyEdits, EditRefused, insertIn, type FileEdit } from "../../syntax/edits.ts";
import { nodeAt, parseFile, type ParsedFile, type PlacedNode } from "../../syntax/file.ts";
import { EACH_LINE, LINE_ID_TAG } from "../../syntax/text-lines.ts";
import { appendNodes, freeTitle } from "../add-node.ts";
import { missingParts, partsOf, RESTORED, ScriptWords, type PassagePart } from "./parts.ts";
import { surroundingsOf, type Passage } from "./passage.ts";

export interface PutBack {
  edits: FileEdit[];
  /** What had to be changed on the way, as sentences for the writer. */
  notes: string[];
}

/** The file that a passage was in, or failing that the one for its nodes; and its offset there, if that is still known. */
interface Place {
  path: string;
  offset?: number | undefined;
}

const BLOCK_LINE = /^(?=[ \t]*<<\s*(?:if|elseif|else|endif|once|endonce|enum|case|endenum)\b)/gm;

const LINE_IDS = new RegExp(`[ \\t]*${LINE_ID_TAG}`, "g");
const DECLARATION = /^[ \t]*<<\s*declare\s+(\$[^\s=>]+)/gm;

const errorsIn = (text: string, like?: ParsedFile): number =>
  parseFile({ path: "", text }, like)
    .nodes.flatMap(({ syntax }) => syntax.problems)
    .filter(({ kind }) => PROBLEMS[kind][1] === "error" && kind !== "emptyNode").length;

/** Lines without the IDs and declarations that the project has elsewhere. */
function withoutTaken({ lineIds, nodes }: ProjectIndex, text: string, notes: Set<string>): string {
  const declaring = nodes.filter(({ syntax }) => syntax.declarations.length > 0);
  const declared = new Set(
    declaring.flatMap(({ syntax }) => Array.from(syntax.text.matchAll(DECLARATION), ([, name]) => name)),
  );
  return text
    .replace(LINE_IDS, (tag, id: string) => {
      if (!lineIds.has(id)) return tag;
      notes.add("Lines whose IDs are in use elsewhere came back without them.");
      return "";
    })
    .replace(DECLARATION, (line, name: string) => {
      if (!declared.has(name)) return line;
      notes.add(`${name} is declared elsewhere now, so its declaration came back as a comment.`);
      return `// ${line}`;
    });
}

/** Whole nodes, changed so that they double no title, line ID or declaration. One that the project has is left out. */
export function withoutClashes(project: ProjectIndex, nodes: string): { text: string; notes: string[] } {
  const [notes, given] = [new Set<string>(), new Set<string>()];
  const texts = parseFile({ path: "", text: nodes }).nodes.map(({ syntax: { text, title, when } }) => {
    const others = project.titles.get(title?.name ?? "");
    if (title && others?.some(({ syntax }) => syntax.text.trim() === text.trim())) {
      notes.add("Nodes that the project has already were left out.");
      return "";
    }
    if (!title || !others || (when.length > 0 && others.some(({ syntax }) => syntax.when.length > 0))) return text;
    const free = freeTitle(project, title.name + RESTORED, given);
    given.add(free);
    notes.add(`There is another ${title.name} now, so this one is called ${free}.`);
    return applyEdits(text, [{ ...title, text: free }]);
  });
  return { text: withoutTaken(project, texts.join(""), notes), notes: [...notes] };
}

/** Where the text on both sides of the passage is as it was: at its old place, or in its node wherever that has gone. */
function unchangedPlace(project: ProjectIndex, passage: Passage, title: string, from: Place): Place | undefined {
  const [lead, trail] = passage.surroundings;
  const moved = (project.titles.get(title) ?? []).flatMap(({ path, offset, syntax: { text } }) => {
    const at = text.indexOf(lead + trail);
    return at >= 0 && at === text.lastIndexOf(lead + trail) ? { path, offset: offset + at + lead.length } : [];
  });
  return [from, ...moved].find(({ path, offset }) => {
    if (offset === undefined) return false;
    const [above, below] = surroundingsOf(project.files.get(path)?.text ?? "", { start: offset, end: offset });
    return above === lead && below === trail;
  });
}

/** The lines of a node's body, trimmed, with their offsets in the node. */
function bodyRows({ syntax: { text, bodySpan } }: PlacedNode): { text: string; start: number; end: number }[] {
  return Array.from(text.slice(bodySpan?.start, bodySpan?.end).matchAll(EACH_LINE), ({ 0: row, index }) => {
    const start = (bodySpan?.start ?? 0) + index;
    return { text: row.trim(), start, end: start + row.length };
  });
}

/** The node that some lines were in, under its old title or a new one. `here` has their old place in its body. */
function nodeOfLines(project: ProjectIndex, part: PassagePart, here: PlacedNode | undefined): PlacedNode | undefined {
  const neighbours = [part.above, part.below].filter((line) => line !== undefined);
  const hasNeighbours = ({ syntax }: PlacedNode): boolean =>
    neighbours.length > 0 && neighbours.every((line) => syntax.text.includes(line));
  const named = (project.titles.get(part.title) ?? []).filter(({ syntax }) => syntax.bodySpan);
  if (here && (named.length === 0 || here.syntax.title?.name === part.title || hasNeighbours(here))) return here;
  if (named.length > 0) return named.find(hasNeighbours) ?? named[0];
  const [only, second] = neighbours.length === 2 ? project.nodes.filter(hasNeighbours) : [];
  return second || !only?.syntax.bodySpan ? undefined : only;
}

/** Where in a node some lines go, always at the start of a line or the end of the body. */
function offsetOfLines(node: PlacedNode, { above, below }: PassagePart, old: number | undefined): number {
  const rows = bodyRows(node);
  const { start = 0, end = 0 } = node.syntax.bodySpan ?? {};
  if (old !== undefined) return rows.find((row) => row.start >= old)?.start ?? end;
  const [upper, lower] = [above, below].map((line) => rows.filter(({ text }) => text === line));
  if (upper?.length !== 1 && lower?.length === 1) return lower[0]?.start ?? end;
  return upper?.[0]?.end ?? lower?.[0]?.start ?? (above === undefined && below !== undefined ? start : end);
}

/** An edit that puts whole nodes between two others, as near to an offset as can be. */
function insertNodes(project: ProjectIndex, file: ParsedFile, offset: number | undefined, nodes: string): FileEdit {
  const near = offset === undefined ? undefined : nodeAt(file, offset);
  const isAbove = near?.syntax.fileTags.length === 0 && file.text.slice(near.offset, offset).trim() === "";
  const at = near ? near.offset + (isAbove ? 0 : near.syntax.text.length) : file.text.length;
  // A file's tags may stand only at its top.
  const untagged = nodes.replace(/^(?=#)/, "// ");
  if (at >= file.text.length) return appendNodes(project, file.path, file.text === "" ? nodes : untagged);
  return { path: file.path, start: at, end: at, text: at === 0 ? `${nodes}\n` : `\n${untagged}` };
}

/** By how many an edit raises the syntax errors of its file. */
function addedErrors({ files }: ProjectIndex, edit: FileEdit): number {
  const file = files.get(edit.path);
  return file ? errorsIn(applyEdits(file.text, [edit]), file) - errorsIn(file.text, file) : 0;
}

/** An edit that puts all of a passage back letter for letter, where that is still right. */
function asItWas(project: ProjectIndex, passage: Passage, from: Place, isInBody: boolean): FileEdit | undefined {
  const { before, text, after } = passage;
  const parts = partsOf(passage);
  const titles = parts.flatMap(({ kind, headers }) => (kind === "node" ? `${headers}===\n` : []));
  const clashes = new Set(withoutClashes(project, titles.join("")).notes);
  withoutTaken(project, text, clashes);
  const unchanged = unchangedPlace(project, passage, parts[0]?.title ?? "", from);
  const { path, offset } = unchanged ?? from;
  if (clashes.size > 0 || offset === undefined) return undefined;
  const edit = { path, start: offset, end: offset, text };
  const errors = addedErrors(project, edit);
  if (unchanged) return errors <= errorsIn(before + text + after) ? edit : undefined;
  // Whole lines whose loss has left a node broken, or two nodes run together, mend that in their old place.
  const startsLine = (above: string): boolean => above === "" || above.endsWith("\n");
  if (![before, text, project.files.get(path)?.text.slice(0, offset) ?? ""].every(startsLine)) return undefined;
  const last = parts.at(-1);
  const isJoin = isInBody && parts[0]?.kind === "lines" && last?.kind === "node" && last.below !== undefined;
  return errors < 0 || (isJoin && errors === 0) ? edit : undefined;
}

/** Where lines have only one end of a block, the same with its commands as comments. */
function balanced(lines: string, errorsWith: (lines: string) => number, notes: Set<string>): string {
  const changed = lines.replace(BLOCK_LINE, "// ");
  if (changed === lines || errorsWith(changed) >= errorsWith(lines)) return lines;
  notes.add("A block such as <<if>> had lost its other end, so its commands came back as comments.");
  return changed;
}

/**
 * Edits that bring back what the project lacks of a passage. It goes exactly where it was if its surroundings are
 * unchanged. Otherwise it goes as whole lines into their node, and as whole nodes between others.
 */
export function putBack(project: ProjectIndex, passage: Passage, from: Place): PutBack {
  const file = project.files.get(from.path);
  if (!file) throw new EditRefused(`${from.path} is no longer in the project.`);
  const parts = missingParts(passage, new ScriptWords(Array.from(project.files.values(), ({ text }) => text)));
  if (parts.length === 0) throw new EditRefused("This passage is back in the project already.");
  const near = from.offset === undefined ? undefined : nodeAt(file, from.offset);
  const [old, body] = [(from.offset ?? 0) - (near?.offset ?? 0), near?.syntax.bodySpan];
  const here = body && old >= body.start && old <= body.end ? near : undefined;
  const nodesAmong = (some: readonly PassagePart[]): number => some.filter(({ kind }) => kind === "node").length;
  const exact = nodesAmong(parts) === nodesAmong(partsOf(passage)) && asItWas(project, passage, from, !!here);
  if (exact) return { edits: [exact], notes: [] };

  const notes = new Set<string>();
  const edits: FileEdit[] = [];
  const nodes: string[] = [];
  for (const part of parts) {
    const node = part.kind === "lines" ? nodeOfLines(project, part, here) : undefined;
    if (part.kind === "loose") {
      nodes.push(part.lines.trimStart().replace(/^(?![ \t]*(\/\/|$))/gm, "// "));
      if (nodes.at(-1) !== part.lines.trimStart()) notes.add("Text from outside a node's body came back as a comment.");
    } else if (node) {
      const at = offsetOfLines(node, part, node === here ? old : undefined);
      const lines = (node.syntax.text[at - 1] === "\n" ? "" : "\n") + withoutTaken(project, part.lines, notes);
      const errorsWith = (text: string): number => addedErrors(project, insertIn(node, at, text));
      edits.push(insertIn(node, at, balanced(lines, errorsWith, notes)));
    } else {
      if (part.kind === "lines")
        notes.add(`${part.title || "Their node"} is gone, so it was made again for these lines.`);
      const nodeWith = (lines: string): string => `${part.headers}${lines}===\n`;
      nodes.push(nodeWith(balanced(part.lines, (lines) => errorsIn(nodeWith(lines)), notes)));
    }
  }
  if (nodes.length === 0) return { edits, notes: [...notes] };
  const unique = withoutClashes(project, nodes.join("\n"));
  return {
    edits: [...edits, insertNodes(project, file, from.offset, unique.text)],
    notes: [...notes, ...unique.notes],
  };
}
