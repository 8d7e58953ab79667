import { IDLE, type Op, type Program, type Starts } from "./program.ts";

/** Marks all that is reachable from some vertices, themselves included. */
function reachable(from: readonly number[], links: readonly number[][], closed: Uint8Array): Uint8Array {
  const seen = new Uint8Array(links.length);
  const waiting = [...from];
  for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
    if (seen[at] || closed[at]) continue;
    seen[at] = 1;
    for (const next of links[at] ?? []) waiting.push(next);
  }
  return seen;
}

/**
 * Which op may follow which, whatever the variables hold. A return may lead to any detour to its node.
 * Past the ops stand a few vertices that only pass on, and keep the number of links linear.
 */
export class ControlFlowGraph {
  readonly successors: number[][];
  readonly predecessors: number[][];

  constructor({ ops, nodes }: Program, { entries, restarts }: Starts) {
    const [anyStart, anyExit, firstExit] = [ops.length, ops.length + 1, ops.length + 2];
    const size = firstExit + nodes.size;
    this.successors = Array.from({ length: size }, () => []);
    this.predecessors = Array.from({ length: size }, () => []);
    const link = (from: number, to: number): void => {
      this.successors[from]?.push(to);
      this.predecessors[to]?.push(from);
    };
    const enter = (op: Op & { kind: "jump" | "detour" }, pc: number): void => {
      const node = op.target.kind === "constant" ? nodes.get(String(op.target.value)) : "any";
      if (!node) return;
      link(pc, node === "any" ? anyStart : node.start);
      if (op.kind === "detour") link(node === "any" ? anyExit : firstExit + node.index, pc + 1);
    };

    for (const { start, index } of nodes.values()) {
      link(anyStart, start);
      link(firstExit + index, anyExit);
    }
    ops.forEach((op, pc) => {
      if ("otherwise" in op) link(pc, op.otherwise);
      if ("items" in op) for (const { to } of op.items) link(pc, to);
      else if ("target" in op) enter(op, pc);
      else if (op.kind === "goto") link(pc, op.to);
      else if (op.kind === "idle") for (const { start } of entries) link(pc, start);
      else if (op.kind === "return" || op.kind === "stop") {
        if (op.kind === "return") link(pc, firstExit + op.node.index);
        if (restarts) link(pc, IDLE);
      } else link(pc, pc + 1);
    });
  }

  /** What some ops may lead to, without passing one that is `closed`. */
  following(from: readonly number[], closed: Uint8Array): Uint8Array {
    return reachable(from, this.successors, closed);
  }

  leadingTo(targets: readonly number[], closed: Uint8Array): Uint8Array {
    return reachable(targets, this.predecessors, closed);
  }
}
