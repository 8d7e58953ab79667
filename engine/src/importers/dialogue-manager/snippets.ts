import type { DraftNode, Statement } from "../form.ts";
import { keepingWayBack, rewrite } from "../indented.ts";

const keyOf = (path: string, title: string): string => `${path}\n${title}`;

/**
 * After `=><`, Dialogue Manager comes back at the next END, however many jumps away that is. So in every node that a
 * `=><` can lead to, jumps are made to keep the way back. In all others they stay jumps, and an END is a stop.
 */
export function settleSnippets(files: ReadonlyMap<string, readonly DraftNode[]>): void {
  const jumps = new Map<string, string[]>();
  const reached = new Set<string>();
  for (const [path, nodes] of files) {
    // A computed target may be any title of its file, which the path alone stands for.
    jumps.set(
      path,
      nodes.map(({ title }) => keyOf(path, title)),
    );
    for (const node of nodes) {
      const targets: string[] = [];
      jumps.set(keyOf(path, node.title), targets);
      rewrite(node, (statement) => {
        if ("target" in statement) {
          const { kind, target } = statement;
          const key = "kind" in target ? path : keyOf(target.path ?? path, target.title);
          if (kind === "detour") reached.add(key);
          else targets.push(key);
        }
        return undefined;
      });
    }
  }
  for (const key of reached) for (const next of jumps.get(key) ?? []) reached.add(next);
  const stopping = (statement: Statement): Statement[] | undefined =>
    statement.kind === "return" ? [{ kind: "stop" }] : undefined;
  for (const [path, nodes] of files)
    for (const node of nodes) rewrite(node, reached.has(keyOf(path, node.title)) ? keepingWayBack : stopping);
}
