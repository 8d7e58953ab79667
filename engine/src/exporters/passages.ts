import type { FreshNames } from "../syntax/names.ts";
import type { Notes, Place } from "./notes.ts";
import type { Arm, Option, Passage, Step } from "./steps.ts";
import { joined } from "./terms.ts";

/** How often what follows a block may move into its `else` before it gets a passage of its own. */
const DEEPEST_MOVE = 8;
/** So many steps without text are repeated in each branch instead of getting a passage. */
const FEW_STEPS = 3;

type Block = Extract<Step, { arms: Arm[] }>;

const isExit = ({ kind }: Step): boolean => kind === "goto" || kind === "pop" || kind === "stop";
const takesAnArm = ({ arms }: Block): boolean => arms.some(({ condition }) => !condition);

/** Whether play never gets past a step. */
function ends(step: Step): boolean {
  return "arms" in step ? takesAnArm(step) && step.arms.every(({ body }) => body.some(ends)) : isExit(step);
}

/**
 * Cuts passages up so that nothing follows a `goto`, `pop` or `stop` on any path, and turns each detour
 * into a `push` and a `goto`. Both runtimes run a jump like a call, and would come back to whatever followed.
 */
export class PassageCutter {
  private pending: { passage: Passage; steps: readonly Step[]; from: number; after: Step[] }[] = [];
  private stem = "";

  constructor(
    private readonly titles: FreshNames,
    private readonly nestsOptions: boolean,
    private readonly notes: Notes,
  ) {}

  cut(whole: Passage): Passage[] {
    this.stem = whole.title;
    this.pending = [{ passage: { ...whole }, steps: whole.steps, from: 0, after: [] }];
    // The list grows while it is walked.
    for (const { passage, steps, from, after } of this.pending) passage.steps = this.tail(steps, from, after, 0);
    return this.pending.map(({ passage }) => passage);
  }

  private leaves(step: Step): boolean {
    if (step.kind === "detour" || (step.kind === "options" && !this.nestsOptions)) return true;
    return "arms" in step ? step.arms.some(({ body }) => body.some((each) => this.leaves(each))) : isExit(step);
  }

  /** `steps` from an index on, and then `after`, which is already cut. */
  private tail(steps: readonly Step[], from: number, after: Step[], depth: number): Step[] {
    const done: Step[] = [];
    for (let index = from; index < steps.length; index++) {
      const step = steps[index] as Step;
      if (!this.leaves(step)) {
        done.push(step);
        continue;
      }
      const { at } = step;
      if (step.kind === "detour") {
        const title = this.passage(steps, index + 1, after, at);
        return [...done, { kind: "push", title, at }, { kind: "goto", title: step.title, at }];
      }
      if (!("arms" in step) || ends(step)) {
        this.reportUnreached(steps.slice(index + 1));
        return done.concat("arms" in step ? this.block(step, [], depth) : step);
      }
      const hasOneWayOn = depth < DEEPEST_MOVE && this.hasOneWayOn(step);
      const isSlight = isFew(steps, index + 1, after);
      const next: Step[] =
        hasOneWayOn || isSlight
          ? this.tail(steps, index + 1, after, depth + 1)
          : [{ kind: "goto", title: this.passage(steps, index + 1, after, at), at }];
      return done.concat(this.block(step, next, depth));
    }
    return done.concat(after);
  }

  private hasOneWayOn(block: Block): boolean {
    const open = block.arms.filter(({ body }) => !body.some(ends));
    const isPlain = open.every(({ body }) => !body.some((step) => this.leaves(step)));
    return isPlain && open.length + (takesAnArm(block) ? 0 : 1) === 1;
  }

  private block(block: Block, next: Step[], depth: number): Step {
    const { at } = block;
    const otherwise = takesAnArm(block) || next.length === 0 ? [] : [{ condition: undefined, body: next, at }];
    if (block.kind === "if") {
      const arms = block.arms.map((arm) => ({ ...arm, body: this.tail(arm.body, 0, next, depth) }));
      return { kind: "if", arms: [...arms, ...otherwise], at };
    }
    const options: Step = { ...block, arms: block.arms.map((option) => this.option(option, next, depth)) };
    if (otherwise.length === 0) return options;
    const condition = joined(
      "or",
      block.arms.map((option) => option.condition),
    );
    return { kind: "if", arms: [{ condition, body: [options], at }, ...otherwise], at };
  }

  private option(option: Option, next: Step[], depth: number): Option {
    const { body, at } = option;
    const isLink = (body[0] ?? next[0])?.kind === "goto";
    if (this.nestsOptions || isLink) return { ...option, body: this.tail(body, 0, next, depth) };
    return { ...option, body: [{ kind: "goto", title: this.passage(body, 0, next, at), at }] };
  }

  private passage(steps: readonly Step[], from: number, after: Step[], at: Place): string {
    const passage = { title: this.titles.take(this.stem), steps: [], at, node: undefined };
    this.pending.push({ passage, steps, from, after });
    return passage.title;
  }

  private reportUnreached(steps: readonly Step[]): void {
    const first = steps.find(
      ({ kind }) => kind === "line" || kind === "command" || kind === "options" || kind === "if",
    );
    if (first) this.notes.add(first.at, "Play never gets here, so the rest of this block is left out.");
  }
}

function isFew(steps: readonly Step[], from: number, after: readonly Step[]): boolean {
  if (steps.length - from + after.length > FEW_STEPS) return false;
  return [...steps.slice(from), ...after].every((step) => isExit(step) || ["set", "forget"].includes(step.kind));
}
