import type { ResolvedCase } from "../checker/check-types.ts";
import { isSmart } from "../checker/declarations.ts";
import type { ProjectIndex } from "../checker/project.ts";
import type { Type } from "../checker/types.ts";
import { LIMITS } from "../limits.ts";
import { FormatError } from "../runtime/errors.ts";
import { typeOfValue, type Instruction, type StoryHeader, type StoryNode, type Value } from "../runtime/story.ts";
import {
  isLogical,
  operandsOf,
  type BinaryOperator,
  type CaseReference,
  type Condition,
  type Expression,
} from "../syntax/tree.ts";

/** What the emitters of one compile share. */
export interface Compilation {
  project: ProjectIndex;
  cases: ReadonlyMap<CaseReference, ResolvedCase>;
  /** Yarn Spinner's own flags and counters, with their starting values. */
  hidden: Map<string, Value>;
  pushes: Map<Value, Instruction>;
  calls: Map<string, Instruction>;
  /** Each node is written here and then copied out at its exact size, so one emitter has to finish before the next begins. */
  draft: Instruction[];
  draftLines: number[];
  instructionCount: number;
}

/** Half of all instructions are one of a few, which a story can hold once each. */
export const POP: Instruction = { op: "pop" };

export const METHODS: Record<BinaryOperator, string> = {
  "+": "Add",
  "-": "Minus",
  "*": "Multiply",
  "/": "Divide",
  "%": "Modulo",
  "<": "LessThan",
  "<=": "LessThanOrEqualTo",
  ">": "GreaterThan",
  ">=": "GreaterThanOrEqualTo",
  "==": "EqualTo",
  "!=": "NotEqualTo",
  and: "And",
  or: "Or",
  xor: "Xor",
};

function remember<Key>(known: Map<Key, Instruction>, key: Key, instruction: Instruction): Instruction {
  known.set(key, instruction);
  return instruction;
}

function logicalOperators(expression: Expression): number {
  const own = expression.kind === "binary" && isLogical(expression.operator) ? 1 : 0;
  return operandsOf(expression).reduce((sum, operand) => sum + logicalOperators(operand), own);
}

/** 1 for `once`; and for an expression, 1 and its count of `and`, `or` and `xor`. */
export function complexityOf(condition: Condition | undefined): number {
  return (condition?.once ? 1 : 0) + (condition?.expression ? 1 + logicalOperators(condition.expression) : 0);
}

/** Writes one node's instructions, and knows how values are worked out. */
export class Emitter {
  /** The source line (from 1) that the next instruction is put down to. */
  line = 1;
  private count = 0;

  constructor(
    private readonly compilation: Compilation,
    private readonly path: string,
  ) {}

  /** The index that the next instruction will have. */
  get here(): number {
    return this.count;
  }

  emit<Emitted extends Instruction>(instruction: Emitted): Emitted {
    if (++this.compilation.instructionCount > LIMITS.instructions) {
      throw new FormatError(
        `The story compiles to more than ${LIMITS.instructions.toLocaleString("en")} instructions. Split it into several projects.`,
      );
    }
    this.compilation.draft[this.count] = instruction;
    this.compilation.draftLines[this.count++] = this.line;
    return instruction;
  }

  finish(name: string, headers: StoryHeader[]): StoryNode {
    const { draft, draftLines } = this.compilation;
    return {
      name,
      headers,
      instructions: draft.slice(0, this.count),
      source: { path: this.path, lines: draftLines.slice(0, this.count) },
    };
  }

  push(value: Value): void {
    const { pushes } = this.compilation;
    this.emit(pushes.get(value) ?? remember(pushes, value, { op: "push", value }));
  }

  call(name: string, count: number): void {
    this.push(count);
    const { calls } = this.compilation;
    this.emit(calls.get(name) ?? remember(calls, name, { op: "callFunc", name }));
  }

  /** Stores the top of the stack and drops it. */
  store(name: string): void {
    this.emit({ op: "storeVariable", name });
    this.emit(POP);
  }

  testUnseen(flag: string): void {
    this.compilation.hidden.set(flag, false);
    this.emit({ op: "pushVariable", name: flag });
    this.call("Bool.Not", 1);
  }

  markSeen(flag: string): void {
    this.push(true);
    this.store(flag);
  }

  /** Applies an operator to the two values on the stack, and returns the result's type. */
  operator(operator: BinaryOperator, left: Type, right: Type): Type {
    const known = left === "any" ? right : left;
    const varies = operator === "+" || operator === "==" || operator === "!=";
    const type = isLogical(operator) ? "bool" : varies && known !== "any" ? known : "number";
    const owner = type === "number" ? "Number" : type === "string" ? "String" : type === "bool" ? "Bool" : "Enum";
    this.call(`${owner}.${METHODS[operator]}`, 2);
    return "+-*/%".includes(operator) ? type : "bool";
  }

  /** Leaves the expression's value on the stack, and returns its type. */
  expression(expression: Expression): Type {
    const { project, cases } = this.compilation;
    switch (expression.kind) {
      case "literal":
        this.push(expression.value);
        return typeOfValue(expression.value);
      case "group":
        return this.expression(expression.inner);
      case "variable": {
        const declaration = project.declared.get(expression.name)?.declaration;
        if (declaration && isSmart(declaration)) return this.expression(declaration.value);
        this.emit({ op: "pushVariable", name: expression.name });
        return project.scope.variables.get(expression.name)?.type ?? "any";
      }
      case "case": {
        const { enumName, value } = cases.get(expression) as ResolvedCase;
        this.push(value);
        return `enum ${enumName}`;
      }
      case "call":
        for (const argument of expression.args) this.expression(argument);
        this.call(expression.name, expression.args.length);
        return project.scope.functions.get(expression.name)?.returns ?? "any";
      case "unary":
        this.expression(expression.operand);
        this.call(expression.operator === "not" ? "Bool.Not" : "Number.UnaryMinus", 1);
        return expression.operator === "not" ? "bool" : "number";
      case "binary":
        return this.operator(expression.operator, this.expression(expression.left), this.expression(expression.right));
      case "invalid":
        throw new Error("A script with errors cannot be compiled.");
    }
  }
}
