import { LIMITS } from "../limits.ts";
import { builtIns, type YarnFunction } from "./built-ins.ts";
import { DialogueError, MissingFunctionError } from "./errors.ts";
import { SeededRandom } from "./random.ts";
import {
  SALIENCY_STRATEGIES,
  type SaliencyCandidate,
  type SaliencyContext,
  type SaliencyStrategy,
} from "./saliency.ts";
import type { StoryIndex } from "./story-index.ts";
import { headerOf, INTERNAL, isValue, type Instruction, type StoryNode, type Value } from "./story.ts";
import { toYarnValue, Variables, type VariableStorage } from "./variables.ts";

/** The value `depth` places below the top of a stack. */
export function peek(stack: readonly Value[], depth = 0): Value {
  const value = stack[stack.length - 1 - depth];
  if (value === undefined)
    throw new DialogueError("The story is damaged: an instruction needs a value that is not there.");
  return value;
}

/** Works out values: expressions, smart variables, and which members of a group may run. It never moves the story on. */
export class Evaluator implements SaliencyContext {
  readonly variables: Variables;
  readonly functions: Map<string, YarnFunction>;
  readonly source: SeededRandom;
  strategy: SaliencyStrategy = SALIENCY_STRATEGIES.randomBestLeastRecentlyViewed;
  private depth = 0;

  constructor(
    public story: StoryIndex,
    storage: VariableStorage,
    seed: number | undefined,
  ) {
    this.source = new SeededRandom(seed);
    this.variables = new Variables(storage, {
      find: (name) => this.story.variables.get(name),
      evaluateSmart: (name) => this.evaluateNode(name),
    });
    this.functions = builtIns({
      random: () => this.random(),
      variable: (name) => this.variables.get(name),
      hasContent: (name) => this.hasContent(name),
    });
  }

  random(): number {
    return this.source.next();
  }

  node(name: string): StoryNode {
    const node = this.story.nodes.get(name);
    if (!node) throw new DialogueError(`There is no node called ${name}, or it is empty.`);
    return node;
  }

  /** Runs an instruction that only works on the stack, and returns false for any other. If it throws, the stack is untouched. */
  apply(instruction: Instruction, stack: Value[]): boolean {
    switch (instruction.op) {
      case "push":
        stack.push(instruction.value);
        return true;
      case "pop":
        stack.pop();
        return true;
      case "pushVariable": {
        const value = this.variables.get(instruction.name);
        if (value === undefined) throw new DialogueError(`The variable ${instruction.name} has no value.`);
        stack.push(value);
        return true;
      }
      case "callFunc":
        this.call(instruction.name, stack);
        return true;
      default:
        return false;
    }
  }

  private call(name: string, stack: Value[]): void {
    const count = Number(peek(stack));
    peek(stack, count);
    const args = stack.slice(-1 - count, -1);
    const implementation = this.functions.get(name);
    if (!implementation) throw new MissingFunctionError(name, args);
    // A function that returns nothing can still be used with <<call>>.
    const result: unknown = implementation(...(args as never[])) ?? false;
    if (!isValue(result))
      throw new DialogueError(
        `${name}() has to return a number, a string or a bool. For work that takes time, use a command.`,
      );
    stack.length -= count;
    stack[stack.length - 1] = toYarnValue(result);
  }

  /** The value of a smart variable or a `when` condition, each of which is compiled to a node. */
  private evaluateNode(name: string): Value {
    if (this.depth >= LIMITS.nesting) throw new DialogueError(`${name} depends on itself.`);
    const stack: Value[] = [];
    this.depth += 1;
    try {
      for (const instruction of this.node(name).instructions) if (!this.apply(instruction, stack)) break;
    } finally {
      this.depth -= 1;
    }
    return peek(stack);
  }

  /** A member of a node group, with its conditions tested. */
  candidate(name: string): SaliencyCandidate {
    const node = this.node(name);
    const results = (headerOf(node, INTERNAL.conditionsHeader) ?? "")
      .split(";")
      .map((condition) => !condition || this.evaluateNode(condition));
    return {
      kind: "node",
      id: name,
      complexity: Number(headerOf(node, INTERNAL.complexityHeader) ?? 0),
      passing: results.every(Boolean),
    };
  }

  hasContent(name: string): boolean {
    const node = this.story.nodes.get(name);
    if (!node || headerOf(node, INTERNAL.hubHeader) === undefined) return node !== undefined;
    const { state } = this.source;
    try {
      const members = node.instructions.flatMap((step) =>
        step.op === "addSaliencyCandidateFromNode" ? this.candidate(step.name) : [],
      );
      return this.strategy.choose(members, this) !== undefined;
    } finally {
      // Asking must not change what is picked later.
      this.source.state = state;
    }
  }
}
