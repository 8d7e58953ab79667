import type { ProjectIndex } from "../checker/project.ts";
import type { Report } from "../checker/report.ts";
import { splitCommand } from "../runtime/commands.ts";
import { ENTRY_TAG, startNodeOf } from "../structure/start-nodes.ts";
import { isNote, tagsOf } from "../syntax/editor-headers.ts";
import { nameSpan } from "../syntax/node.ts";
import { expressionOf, linkTarget, visitedNode, walkExpression, type NodeSyntax } from "../syntax/tree.ts";
import { titleForms, type NodeSlips } from "./slips/index.ts";

/** With more unreached parts than this, or no start node, the game starts conversations itself, and each is only a hint. */
const MOST_BY_MISTAKE = 5;

/** A jump in a row that could not be read, or that stands outside a body. */
const WRITTEN_JUMP = /\/\/.*|\b(?:jump|detour|go ?to)[ \t]+["{ ]*([^\n>"}#/]+)/gi;

/** The names by which a node may lead on. Any quoted text or command argument may be a title that a computed jump or the game uses. */
function namesIn(node: NodeSyntax): Set<string> {
  const leadsTo = new Set(node.links.flatMap((link) => linkTarget(link)?.name ?? []));
  const asked = new Set(node.calls.filter(visitedNode).map(({ args }) => args[0]));
  for (const use of node.uses) {
    walkExpression(expressionOf(use), (part) => {
      if (part.kind === "literal" && typeof part.value === "string" && !asked.has(part)) leadsTo.add(part.value);
    });
  }
  for (const { cases } of node.enums)
    for (const { value } of cases) if (value?.kind === "literal") leadsTo.add(String(value.value));
  for (const { text } of node.commands) for (const word of splitCommand(text).slice(1)) leadsTo.add(word.text);
  if (!node.links.some((link) => linkTarget(link)?.name === node.title?.name)) leadsTo.delete(node.title?.name ?? "");
  if (node.problems.length > 0)
    for (const [, written] of node.text.matchAll(WRITTEN_JUMP))
      if (written)
        for (const name of [written.split(/\s/, 1)[0] ?? "", ...titleForms(written.trim())]) leadsTo.add(name);
  // In quotes, Group.Subtitle leads to its group.
  for (const name of [...leadsTo]) if (name.includes(".")) leadsTo.add(name.slice(0, name.indexOf(".")));
  return leadsTo;
}

const needsNoWayIn = (node: NodeSyntax): boolean =>
  !node.title ||
  tagsOf(node).includes(ENTRY_TAG) ||
  isNote(node) ||
  node.lines.length + node.commands.length + node.links.length === 0;

/** A title, or a name that may become one. Counts are of nodes, since a group has several. */
interface Place {
  name: string;
  nodes: number;
  entries: number;
  leadsTo: Map<Place, number>;
  /** How many nodes lead here. */
  mentions: number;
  /** The number of the last search that came by. */
  seenIn: number;
}

/** Finds the nodes that nothing leads to. It keeps the story's links as a graph, and searches it again only when they have changed. */
export class Reach {
  private readonly places = new Map<string, Place>();
  /** What has come and gone since the last search. An edit to prose cancels out. */
  private readonly pending = new Map<string, number>();
  private searches = 0;
  private found = { start: "", titles: [] as string[] };

  constructor(private readonly startNode: string) {}

  /** A jump counts as its writer meant it, and also from a node that has no title yet. */
  note(node: NodeSyntax, change: 1 | -1, slips?: NodeSlips): void {
    const place = this.place(node.title?.name ?? "");
    const names = [
      ...new Set(
        [node, ...(slips?.meant ?? [])].flatMap((each) => [...namesIn(each)]).concat([...(slips?.leadsTo ?? [])]),
      ),
    ];
    place.nodes += change;
    if (needsNoWayIn(node)) place.entries += change;
    for (const target of names.map((name) => this.place(name))) {
      const count = (place.leadsTo.get(target) ?? 0) + change;
      if (count === 0) place.leadsTo.delete(target);
      else place.leadsTo.set(target, count);
      target.mentions += change;
      this.dropIfUnused(target);
    }
    this.dropIfUnused(place);
    const key = JSON.stringify([place.name, needsNoWayIn(node), names]);
    const balance = (this.pending.get(key) ?? 0) + change;
    if (balance === 0) this.pending.delete(key);
    else this.pending.set(key, balance);
  }

  check(project: Pick<ProjectIndex, "nodes" | "titles">, report: Report): void {
    const start = startNodeOf(project, this.startNode) ?? "";
    if (this.pending.size > 0 || start !== this.found.start) this.found = { start, titles: this.search(start) };
    this.pending.clear();
    // Without a line of dialogue, there is no story yet to be outside of.
    if (start === "") return;
    const hasOneStart =
      (start === this.startNode || start.toLowerCase() === "start") && this.found.titles.length <= MOST_BY_MISTAKE;
    for (const title of this.found.titles) {
      const node = project.titles.get(title)?.[0];
      const fault = this.places.get(title)?.mentions
        ? `The story never gets to ${title}: it is in a loop with no way in. Add a jump from a node that is played`
        : `Nothing leads to ${title}. Add a jump to it`;
      const message = `${fault}. If the game starts it, right-click its card, pick Tags and type ${ENTRY_TAG}, which writes "tags: ${ENTRY_TAG}" under its title.`;
      if (node) report(node, hasOneStart ? "unreachedNode" : "unreferencedNode", nameSpan(node.syntax), message);
    }
  }

  private place(name: string): Place {
    const place = this.places.get(name) ?? {
      name,
      nodes: 0,
      entries: 0,
      leadsTo: new Map<Place, number>(),
      mentions: 0,
      seenIn: 0,
    };
    this.places.set(name, place);
    return place;
  }

  private dropIfUnused({ name, nodes, mentions }: Place): void {
    if (nodes + mentions === 0) this.places.delete(name);
  }

  /** The first title of each part of the story that cannot be reached, not every title behind it. */
  private search(start: string): string[] {
    let search = ++this.searches;
    const visit = (first: Place): boolean => {
      if (first.seenIn === search) return false;
      first.seenIn = search;
      const waiting = [first];
      for (let place = waiting.pop(); place; place = waiting.pop()) {
        for (const next of place.leadsTo.keys()) {
          if (next.seenIn !== search) waiting.push(next);
          next.seenIn = search;
        }
      }
      return true;
    };
    for (const place of this.places.values()) if (place.entries > 0 || place.name === start) visit(place);
    const left: Place[] = [];
    for (const place of this.places.values()) if (place.seenIn !== search && place.nodes > 0) left.push(place);
    // Those that nothing mentions first; what is left after them are loops.
    left.sort((a, b) => Math.sign(a.mentions) - Math.sign(b.mentions) || (a.name < b.name ? -1 : 1));
    const firsts = left.filter(visit);
    if (!firsts.some(({ mentions }) => mentions > 0)) return firsts.map(({ name }) => name);
    // One of those may only hang from a loop that came after it.
    search = ++this.searches;
    return firsts
      .reverse()
      .filter(visit)
      .reverse()
      .map(({ name }) => name);
  }
}
