import { indexStory } from "../runtime/story-index.ts";
import { headerOf, INTERNAL, type Instruction, type Story, type TypeName } from "../runtime/story.ts";
import { RANDOM_FUNCTIONS } from "../syntax/built-in-functions.ts";
import { call, constant, type Term } from "./term-trees.ts";

const joined = (operator: string, terms: Term[], none: boolean): Term =>
  terms.length === 0 ? constant(none) : terms.reduce((left, right) => call(operator, left, right));

/** Decompiles expressions from instructions. Smart variables and questions about nodes are written out. */
export class TermDecompiler {
  private readonly gameFunctions: ReadonlyMap<string, TypeName>;
  private readonly computed = new Map<string, Term>();

  constructor(
    private readonly story: Story,
    private readonly slots: ReadonlyMap<string, number>,
  ) {
    this.gameFunctions = new Map(story.functions.map(({ name, returns }) => [name, returns]));
  }

  /** Follows an instruction that works out a value, and returns false for any other. */
  apply(instruction: Instruction, stack: Term[]): boolean {
    if (instruction.op === "push") stack.push(constant(instruction.value));
    else if (instruction.op === "pushVariable") stack.push(this.variable(instruction.name));
    else if (instruction.op === "callFunc") {
      const count = stack.pop();
      const args = stack.splice(stack.length - (count?.kind === "constant" ? Number(count.value) : 0));
      stack.push(this.call(instruction.name, args));
    } else return false;
    return true;
  }

  /** Whether all the `when` headers of a group's member hold. */
  conditions(member: string): Term {
    const node = indexStory(this.story).nodes.get(member);
    const names = (node && headerOf(node, INTERNAL.conditionsHeader))?.split(";").filter(Boolean) ?? [];
    const tests = names.map((name) => this.variable(name));
    return joined("Bool.And", tests, true);
  }

  private variable(name: string): Term {
    const slot = this.slots.get(name);
    if (slot !== undefined) return { kind: "variable", slot };
    const known = this.computed.get(name);
    if (known) return known;
    this.computed.set(name, { kind: "fault", message: `${name} depends on itself.` });
    const stack: Term[] = [];
    for (const instruction of indexStory(this.story).nodes.get(name)?.instructions ?? [])
      this.apply(instruction, stack);
    const term = stack.at(-1) ?? { kind: "fault", message: `The variable ${name} has no value.` };
    this.computed.set(name, term);
    return term;
  }

  private call(name: string, args: Term[]): Term {
    const [first = constant("")] = args;
    const returns = this.gameFunctions.get(name);
    if (returns) return { kind: "game", name, args, returns };
    if (RANDOM_FUNCTIONS.includes(name)) return { kind: "random", name, args, returns: "number" };
    if (name === "Number.UnaryMinus" && first.kind === "constant") return constant(0 - Number(first.value));
    if (name !== "visited" && name !== "visited_count" && name !== "has_any_content") return call(name, ...args);
    if (first.kind === "constant") return this.about(name, String(first.value));
    const cases = new Map(this.story.nodes.map((node) => [node.name, this.about(name, node.name)]));
    return { kind: "lookup", name: first, cases, otherwise: name === "visited_count" ? 0 : false };
  }

  private about(question: string, title: string): Term {
    if (question !== "has_any_content") {
      const slot = this.slots.get(INTERNAL.visiting + title);
      const count: Term = slot === undefined ? constant(0) : { kind: "variable", slot };
      return question === "visited" ? call("Number.GreaterThan", count, constant(0)) : count;
    }
    const node = indexStory(this.story).nodes.get(title);
    if (!node || headerOf(node, INTERNAL.hubHeader) === undefined) return constant(node !== undefined);
    const members = node.instructions.flatMap((step) =>
      step.op === "addSaliencyCandidateFromNode" ? this.conditions(step.name) : [],
    );
    return joined("Bool.Or", members, false);
  }
}
