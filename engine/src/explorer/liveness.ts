import type { ControlFlowGraph } from "./control-flow.ts";
import { yieldsToGame, type Op, type Program } from "./program.ts";
import { canFail, slotsIn, type Term } from "./term-trees.ts";

/** Above this many ops times variables, a set for each op would not fit in memory, and one set serves all. */
const MOST_BITS = 1e9;

const bitsOf = (slots: Iterable<number>): bigint => [...slots].reduce((bits, slot) => bits | (1n << BigInt(slot)), 0n);

/** The terms that decide what happens at an op. Of those that are only shown, just the ones that can fail do. */
function decidingTerms(op: Op, isKept: boolean): Term[] {
  if ("shown" in op) return op.shown.filter(canFail);
  if ("items" in op) return op.items.flatMap(({ test, shown }) => [test, ...shown.filter(canFail)]);
  if (op.kind === "set") return isKept || canFail(op.value) ? [op.value] : [];
  return op.kind === "branch" ? [op.test] : "target" in op ? [op.target] : [];
}

/** Live-variable analysis: which variables can still decide something at each op. States that differ only in the others are one state. */
export class Liveness {
  /** The variables that decide something somewhere. */
  readonly slots: number[];
  private readonly live: bigint[];
  private readonly digits = new Map<number, string>();
  private readonly kept: boolean[];

  constructor(
    private readonly program: Program,
    cfg: ControlFlowGraph,
  ) {
    const { ops, slots } = program;
    this.live = cfg.successors.map(() => 0n);
    if (ops.length * slots.length > MOST_BITS) this.live.fill(bitsOf(slots.keys()));
    else this.solve(cfg);
    this.kept = ops.map((op, pc) => op.kind === "set" && ((this.live[pc + 1] ?? 0n) & bitsOf([op.slot])) !== 0n);
    this.slots = [...slotsIn(ops.flatMap((_, pc) => this.termsAt(pc)))];
  }

  /** Whether the value that a `set` stores can decide anything. */
  isKept(pc: number): boolean {
    return this.kept[pc] === true;
  }

  termsAt(pc: number): Term[] {
    return decidingTerms(this.program.ops[pc] as Op, this.isKept(pc));
  }

  liveAt(pc: number): (slot: number) => boolean {
    const digits = this.digits.get(pc) ?? (this.live[pc] ?? 0n).toString(2);
    this.digits.set(pc, digits);
    return (slot) => digits[digits.length - 1 - slot] === "1";
  }

  private solve({ successors, predecessors }: ControlFlowGraph): void {
    const { live } = this;
    const { ops, slots } = this.program;
    const games = bitsOf(slots.flatMap(({ isGames }, slot) => (isGames ? slot : [])));
    const reads = ops.map((op) => bitsOf(slotsIn(decidingTerms(op, true))));
    const transfer = (pc: number, out: bigint): bigint => {
      const [op, read = 0n] = [ops[pc], reads[pc]];
      if (op?.kind === "set") {
        const written = out & bitsOf([op.slot]);
        return written !== 0n || canFail(op.value) ? (out ^ written) | read : out;
      }
      const kept = op && yieldsToGame(op) && games !== 0n && (out & games) !== 0n ? out & ~games : out;
      return read === 0n ? kept : kept | read;
    };

    const isPending = new Uint8Array(live.length).fill(1);
    for (let isChanged = true; isChanged;) {
      isChanged = false;
      for (let pc = live.length - 1; pc >= 0; pc -= 1) {
        if (!isPending[pc]) continue;
        isPending[pc] = 0;
        // An op that changes nothing shares its successor's set.
        const out = (successors[pc] ?? []).reduce(
          (all, next) => (all ? all | (live[next] ?? 0n) : (live[next] ?? 0n)),
          0n,
        );
        const now = transfer(pc, out);
        if (now === live[pc]) continue;
        live[pc] = now;
        isChanged = true;
        for (const earlier of predecessors[pc] ?? []) isPending[earlier] = 1;
      }
    }
  }
}
