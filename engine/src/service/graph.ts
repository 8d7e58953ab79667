import type { ProjectIndex } from "../checker/project.ts";
import { PROBLEMS, type Span } from "../diagnostics.ts";
import { cardsOf } from "../structure/cards.ts";
import { colourOf, isNote, positionOf, tagsOf, type Point } from "../syntax/editor-headers.ts";
import type { PlacedNode } from "../syntax/file.ts";
import { perNode } from "../syntax/per-node.ts";
import { headerValue, linkTarget, type Clause, type Line, type NodeSyntax, type Statement } from "../syntax/tree.ts";

export interface CardLink {
  kind: "jump" | "detour";
  /** The title that it names. */
  target: string;
  /** The options and conditions under which it is taken. */
  labels: string[];
  /** The file that has the target; undefined when no file does. */
  path: string | undefined;
}

/** A node as the graph shows it. It holds no line numbers, so an edit elsewhere leaves it equal. */
export interface Card {
  id: string;
  title: string;
  subtitle: string | undefined;
  position: Point | undefined;
  colour: string | undefined;
  cluster: string | undefined;
  isNote: boolean;
  tags: string[];
  /** Its `when:` headers, if it is a member of a group. */
  conditions: string[];
  preview: string[];
  links: CardLink[];
  errors: number;
  warnings: number;
}

type Summary = Omit<Card, "id" | "links" | "errors" | "warnings"> & { links: Omit<CardLink, "path">[] };

const PREVIEW_LINES = 3;
const PREVIEW_LENGTH = 160;

const source = (node: NodeSyntax, { start, end }: Span): string =>
  node.text.slice(start, Math.min(end, start + PREVIEW_LENGTH));

/** A line as a reader would have it: no markup, no escapes, expressions as written. */
function readable(node: NodeSyntax, line: Line): string {
  return source(node, line).replace(/\\(.)|\[[^\]]*\]/g, "$1");
}

/** A node's first few lines; or its commands, if it has nothing else. */
export function previewOf(node: NodeSyntax): string[] {
  if (node.lines.length > 0) return node.lines.slice(0, PREVIEW_LINES).map((line) => readable(node, line));
  return node.body
    .flatMap((statement) => ("start" in statement ? [statement] : []))
    .slice(0, PREVIEW_LINES)
    .map((statement) => source(node, statement));
}

function linksOf(node: NodeSyntax): Summary["links"] {
  const links = new Map<string, Summary["links"][number]>();
  const clauseLabel = ({ condition }: Clause): string =>
    condition ? source(node, condition).replace(/^elseif/, "if") : "else";
  const visit = (body: readonly Statement[], label: string | undefined): void => {
    for (const statement of body) {
      if ("branches" in statement) for (const { line, body } of statement.branches) visit(body, readable(node, line));
      else if ("clauses" in statement) for (const clause of statement.clauses) visit(clause.body, clauseLabel(clause));
      else if (statement.kind === "jump" || statement.kind === "detour") {
        const target = linkTarget(statement)?.name;
        if (target === undefined) continue;
        const link = links.get(`${statement.kind} ${target}`) ?? { kind: statement.kind, target, labels: [] };
        links.set(`${statement.kind} ${target}`, link);
        if (label && !link.labels.includes(label)) link.labels.push(label);
      }
    }
  };
  visit(node.body, undefined);
  return [...links.values()];
}

const summarise = perNode((node): Summary => ({
  title: node.title?.name ?? "",
  subtitle: headerValue(node, "subtitle"),
  position: positionOf(node),
  colour: colourOf(node),
  cluster: headerValue(node, "cluster") || headerValue(node, "group") || undefined,
  isNote: isNote(node),
  tags: tagsOf(node),
  conditions: node.headers.filter(({ key }) => key === "when").map(({ value }) => value),
  preview: previewOf(node),
  links: linksOf(node),
}));

/** Where a title is to be found, preferring the file that asks. */
function fileOf(project: ProjectIndex, title: string, from: string): string | undefined {
  const nodes = project.titles.get(title);
  return nodes?.some(({ path }) => path === from) ? from : nodes?.[0]?.path;
}

const lastCards = new WeakMap<NodeSyntax, Card>();

function toCard(
  project: ProjectIndex,
  id: string,
  node: PlacedNode,
  find: (title: string) => string | undefined,
): Card {
  const severities = project.problems.get(node)?.map(({ kind }) => PROBLEMS[kind][1]) ?? [];
  const errors = severities.filter((severity) => severity === "error").length;
  const warnings = severities.filter((severity) => severity === "warning").length;
  const last = lastCards.get(node.syntax);
  const isSame = last?.id === id && last.errors === errors && last.warnings === warnings;
  if (isSame && last.links.every(({ target, path }) => find(target) === path)) return last;
  const summary = summarise(node.syntax);
  const links = summary.links.map(({ kind, target, labels }) => ({ kind, target, labels, path: find(target) }));
  const card = { ...summary, id, links, errors, warnings };
  lastCards.set(node.syntax, card);
  return card;
}

/**
 * One card for each node of a file, in the file's order. Broken nodes have cards too.
 * A card that an edit to the project has not changed is the same object as before.
 */
export function fileGraph(project: ProjectIndex, path: string): Card[] {
  const nodes = cardsOf(project, path);
  const find = (title: string): string | undefined =>
    nodes.get(title)?.syntax.title?.name === title ? path : fileOf(project, title, path);
  return Array.from(nodes, ([id, node]) => toCard(project, id, node, find));
}

export interface FileSummary {
  path: string;
  nodeCount: number;
  /** How many jumps and detours lead to each other file. */
  links: { path: string; count: number }[];
}

/** The files, and the links between them. */
export function projectGraph(project: ProjectIndex): FileSummary[] {
  return Array.from(project.files.values(), ({ path, nodes }) => {
    const counts = new Map<string, number>();
    for (const link of nodes.flatMap(({ syntax }) => syntax.links)) {
      const target = fileOf(project, linkTarget(link)?.name ?? "", path);
      if (target !== undefined && target !== path) counts.set(target, (counts.get(target) ?? 0) + 1);
    }
    return {
      path,
      nodeCount: nodes.filter(({ syntax }) => syntax.isNode).length,
      links: Array.from(counts, ([to, count]) => ({ path: to, count })),
    };
  });
}
