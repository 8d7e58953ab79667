import type { Problem } from "../../diagnostics.ts";
import type { NodeSyntax } from "../../syntax/tree.ts";
import { NodeSlips } from "./node-slips.ts";
import type { Setting } from "./slip.ts";

function count(counts: Map<string, number>, names: readonly string[], change: 1 | -1): void {
  for (const name of names) {
    const sum = (counts.get(name) ?? 0) + change;
    if (sum === 0) counts.delete(name);
    else counts.set(name, sum);
  }
}

/** The slips of a project. Each node is looked at once, when it comes in. */
export class Slips {
  private readonly found = new Map<NodeSyntax, NodeSlips>();
  /** The variables that nodes with slips were meant to use and to declare. */
  private readonly used = new Map<string, number>();
  private readonly declared = new Map<string, number>();

  constructor(private readonly known: Pick<Setting, "commands" | "cast">) {}

  /** Undefined if the node has none. */
  add(node: NodeSyntax): NodeSlips | undefined {
    const found = new NodeSlips(node, this.known);
    if (found.slips.length === 0) return undefined;
    this.found.set(node, found);
    this.note(found, 1);
    return found;
  }

  remove(node: NodeSyntax): NodeSlips | undefined {
    const found = this.found.get(node);
    this.found.delete(node);
    if (found) this.note(found, -1);
    return found;
  }

  /** A node's problems, without the hints that would send its writer the wrong way. */
  review(node: NodeSyntax, problems: Problem[]): Problem[] {
    if (this.found.size === 0) return problems;
    const own = this.found.get(node);
    return problems.flatMap((each) => {
      const meant =
        each.kind === "unusedVariable" ? this.used : each.kind === "undeclaredVariable" ? this.declared : undefined;
      if (meant?.has(/\$[^\s=]+/.exec(node.text.slice(each.start, each.end))?.[0] ?? "")) return [];
      return own?.review(each) ?? each;
    });
  }

  private note({ meant }: NodeSlips, change: 1 | -1): void {
    for (const { variables, declarations } of meant) {
      count(
        this.used,
        variables.map(({ name }) => name),
        change,
      );
      count(
        this.declared,
        declarations.map(({ variable }) => variable.name),
        change,
      );
    }
  }
}
