import type { LintedProject } from "../checker/project.ts";
import type { Report } from "../checker/report.ts";
import { splitCommand } from "../runtime/commands.ts";
import { isNote, tagsOf } from "../syntax/editor-headers.ts";
import { nameSpan } from "../syntax/node.ts";
import { perNode } from "../syntax/per-node.ts";
import { expressionOf, linkTarget, visitedNode, walkExpression } from "../syntax/tree.ts";
import { startNodeOf } from "./start-nodes.ts";

/** The tag that says that the game starts a node itself. */
export const ENTRY_TAG = "entry";

/** With more unreached parts than this, or no start node, the game starts conversations itself, and each is only a hint. */
const MOST_BY_MISTAKE = 5;

/** The names by which a node may lead on. Any quoted text or command argument may be a title that a computed jump or the game uses. */
const factsOf = perNode((node) => {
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
  leadsTo.delete(node.title?.name ?? "");
  const needsNoWayIn =
    tagsOf(node).includes(ENTRY_TAG) ||
    isNote(node) ||
    node.lines.length + node.commands.length + node.links.length === 0;
  return { leadsTo: [...leadsTo], needsNoWayIn };
});

/** Reports the first node of each part of the story that cannot be reached, not every node behind it. */
export function reportUnreached(project: LintedProject, startNode: string, report: Report): void {
  const { titles, nodes } = project;
  const reached = new Set<string>();
  const visit = (title: string): void => {
    const waiting = [title];
    for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
      const members = reached.has(next) ? undefined : titles.get(next);
      if (!members) continue;
      reached.add(next);
      for (const { syntax } of members) for (const target of factsOf(syntax).leadsTo) waiting.push(target);
    }
  };
  const start = startNodeOf(project, startNode) ?? "";
  visit(start);
  for (const { syntax } of nodes) if (syntax.title && factsOf(syntax).needsNoWayIn) visit(syntax.title.name);
  if (reached.size === titles.size) return;

  const left = [...titles].filter(([title]) => !reached.has(title));
  const targets = new Set(left.flatMap(([, members]) => members.flatMap(({ syntax }) => factsOf(syntax).leadsTo)));
  const unreached = [...left.filter(([title]) => !targets.has(title)), ...left].filter(([title]) => {
    const isFirst = !reached.has(title);
    visit(title);
    return isFirst;
  });
  const hasOneStart = (start === startNode || start.toLowerCase() === "start") && unreached.length <= MOST_BY_MISTAKE;
  for (const [title, [node]] of unreached) {
    const message = `Nothing leads to ${title}. Add a jump to it; or if the game starts it, give it the tag ${ENTRY_TAG}.`;
    if (node) report(node, hasOneStart ? "unreachedNode" : "unreferencedNode", nameSpan(node.syntax), message);
  }
}
