import type { PlacedNode } from "../syntax/file.ts";
import { headerValue, visitedNode } from "../syntax/tree.ts";
import type { Report } from "./report.ts";
import type { Titles } from "./titles.ts";

/**
 * The nodes whose visits are counted. Yarn Spinner looks for `visited("…")` in nodes' bodies only,
 * and not inside another call, so it misses those in `when:` headers and in `string(visited(…))`.
 */
export function trackedNodes(nodes: readonly PlacedNode[]): Set<string> {
  const tracked = new Set<string>();
  const never: string[] = [];
  for (const { syntax } of nodes) {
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
export function checkVisits(nodes: readonly PlacedNode[], titles: Titles, report: Report): void {
  let tracked: Set<string> | undefined;
  for (const node of nodes) {
    for (const call of node.syntax.calls) {
      const visited = visitedNode(call);
      if (!visited || !titles.has(visited.name) || (tracked ??= trackedNodes(nodes)).has(visited.name)) continue;
      const message = `Yarn Spinner does not count visits to ${visited.name}, so this never changes. Give that node the header tracking: always.`;
      report(node, "uncountedVisits", visited, message);
    }
  }
}
