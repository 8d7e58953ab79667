import type { NodeSyntax } from "./tree.ts";

/** Remembers a result for as long as its node lives, which is until the node's text changes. */
export function perNode<Result extends object>(work: (node: NodeSyntax) => Result): (node: NodeSyntax) => Result {
  const results = new WeakMap<NodeSyntax, Result>();
  return (node) => {
    let result = results.get(node);
    if (!result) results.set(node, (result = work(node)));
    return result;
  };
}
