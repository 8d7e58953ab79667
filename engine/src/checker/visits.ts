import { headerValue, visitedNode, type NodeSyntax } from "../syntax/tree.ts";
import type { Registry } from "./registry.ts";
import type { Report } from "./report.ts";

/**
 * The nodes whose visits are counted. Yarn Spinner looks for `visited("…")` in nodes' bodies only,
 * and not inside another call, so it misses those in `when:` headers and in `string(visited(…))`.
 */
export function trackedNodes(nodes: Iterable<NodeSyntax>): Set<string> {
  const tracked = new Set<string>();
  const never: string[] = [];
  for (const syntax of nodes) {
    const tracking = headerValue(syntax, "tracking");
    if (syntax.title && tracking === "always") tracked.add(syntax.title.name);
    if (syntax.title && tracking === "never") never.push(syntax.title.name);
    for (const call of syntax.calls) {
      const visited = visitedNode(call);
      if (visited && !call.isNested && call.start >= (syntax.bodySpan?.start ?? 0)) tracked.add(visited.name);
    }
  }
  for (const name of never) tracked.delete(name);
  return tracked;
}

/** Warns where a script asks about visits that the game will not count. */
export function checkVisits(registry: Registry, report: Report): void {
  const { titles } = registry;
  const asking = registry.functions.withAny(["visited", "visited_count"]);
  const tracked = trackedNodes([...asking, ...registry.notable]);
  for (const node of registry.placed(asking)) {
    for (const call of node.syntax.calls) {
      const visited = visitedNode(call);
      if (!visited || !titles.has(visited.name) || tracked.has(visited.name)) continue;
      const message = `Yarn Spinner does not count visits to ${visited.name}, so this never changes. Give that node the header tracking: always.`;
      report(node, "uncountedVisits", visited, message);
    }
  }
}
