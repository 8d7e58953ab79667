import type { ProjectIndex } from "../checker/project.ts";
import type { Span } from "../diagnostics.ts";
import { editIn, type FileEdit } from "../syntax/edits.ts";
import { rangeIn, type PlacedNode } from "../syntax/file.ts";
import { speechOf } from "../syntax/prose.ts";
import { wholeLines } from "../syntax/text-lines.ts";
import { looseSource, wordEdges } from "./loose-text.ts";
import type { SourcePlace } from "./symbols.ts";

export interface SearchQuery {
  /** Plain text, which is found however its quotes, accents and spaces were typed. */
  text: string;
  matchCase: boolean;
  wholeWords: boolean;
  /** Leaves out headers, speakers, code, tags and comments. */
  dialogueOnly: boolean;
}

export interface SearchMatch extends SourcePlace {
  before: string;
  match: string;
  after: string;
}

const CONTEXT = 60;

function spansIn(text: string, pattern: RegExp, wholeWords: boolean): Span[] {
  const isEdge = wordEdges(text);
  const spans: Span[] = [];
  pattern.lastIndex = 0;
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    const [start, end] = [found.index, pattern.lastIndex];
    if (!wholeWords || (isEdge(start, "start") && isEdge(end, "end"))) spans.push({ start, end });
    // A whole word may begin inside what was passed over.
    else pattern.lastIndex = start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1);
  }
  return spans;
}

function* matches({ nodes, options }: ProjectIndex, query: SearchQuery): Generator<[PlacedNode, Span]> {
  if (query.text === "") return;
  const pattern = new RegExp(looseSource(query.text), query.matchCase ? "gu" : "giu");
  for (const node of nodes) {
    const { syntax } = node;
    if (syntax.text.search(pattern) < 0) continue;
    const parts = query.dialogueOnly
      ? syntax.lines.map((line) => speechOf(syntax, line, "\n", options.cast))
      : [{ text: syntax.text, start: 0 }];
    for (const { text, start } of parts) {
      for (const span of spansIn(text, pattern, query.wholeWords))
        yield [node, { start: start + span.start, end: start + span.end }];
    }
  }
}

/** The first `limit` matches in all files, and how many there are. */
export function search(
  project: ProjectIndex,
  query: SearchQuery,
  limit = 500,
): { matches: SearchMatch[]; total: number } {
  const shown: SearchMatch[] = [];
  let total = 0;
  for (const [node, span] of matches(project, query)) {
    if (++total > limit) continue;
    const { text } = node.syntax;
    const line = wholeLines(text, span);
    shown.push({
      path: node.path,
      range: rangeIn(node, span),
      before: text.slice(Math.max(line.start, span.start - CONTEXT / 2), span.start).trimStart(),
      match: text.slice(span.start, span.end),
      after: text.slice(span.end, Math.min(line.end, span.end + CONTEXT)).trimEnd(),
    });
  }
  return { matches: shown, total };
}

/** Edits that replace every match, or only the one at `only`. */
export function replaceMatches(
  project: ProjectIndex,
  query: SearchQuery,
  replacement: string,
  only?: SourcePlace,
): FileEdit[] {
  const isWanted = ([node, span]: [PlacedNode, Span]): boolean => {
    if (!only) return true;
    const { line, character } = rangeIn(node, span).start;
    return node.path === only.path && line === only.range.start.line && character === only.range.start.character;
  };
  return [...matches(project, query)].filter(isWanted).map(([node, span]) => editIn(node, span, replacement));
}
