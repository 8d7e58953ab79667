import { typeOfValue } from "../runtime/story.ts";
import { isLogical, type Call, type CaseReference, type Expression, type Use } from "../syntax/tree.ts";
import { enumsWithCase, enumType, parameterType, typeNamed, type Scope, type Signature, type Type } from "./types.ts";

/** A type that is not known yet. Slots that have to be equal are joined into one. */
export class Slot {
  private parent: Slot | undefined;
  private settled: Type | undefined;
  private faulty = false;

  private get root(): Slot {
    let root = this.parent;
    if (!root) return this;
    while (root.parent) root = root.parent = root.parent.parent ?? root.parent;
    return (this.parent = root);
  }

  get type(): Type | undefined {
    return this.root.settled;
  }

  /** Whether it was joined with something already reported, which may be why it has no type. */
  get isExcused(): boolean {
    return this.root.faulty;
  }

  /** The first type wins. The use that disagrees is reported later, when its node is checked. */
  join(other: Term): void {
    const { root } = this;
    if (other === undefined) root.faulty = true;
    else if (!(other instanceof Slot)) root.settled ??= other;
    else if (other.root !== root && (root.settled === undefined || other.type === undefined)) {
      root.settled ??= other.type;
      root.faulty ||= other.isExcused;
      other.root.parent = root;
    }
  }
}

/** Undefined stands for something faulty. */
export type Term = Type | Slot | undefined;

export const resolve = (term: Term): Type | undefined => (term instanceof Slot ? term.type : term);

function unify(a: Term, b: Term): void {
  if (a instanceof Slot) a.join(b);
  else if (b instanceof Slot) b.join(a);
}

/** Settles the types of undeclared variables and unknown functions from how they are used. */
export class Inference {
  readonly unknownFunctions = new Map<string, { parameters: Slot[]; returns: Slot }>();
  private readonly bareCases: [Slot, CaseReference][] = [];
  /** A value and the place it is put. An enum also fits its cases' type, so these only settle what nothing else does. */
  private readonly passed: [Term, Term][] = [];

  constructor(
    readonly variables: Map<string, Term>,
    private readonly functions: ReadonlyMap<string, Signature>,
    private readonly enums: Scope["enums"],
  ) {}

  learn(use: Use): void {
    switch (use.kind) {
      case "value": {
        const term = this.visit(use.expression);
        if (use.role !== "text") unify(term, use.role === "condition" ? "bool" : "string");
        return;
      }
      case "callStatement":
        this.visit(use.call);
        return;
      case "declare": {
        const variable = this.visit(use.variable);
        if (use.typeName) unify(variable, typeNamed(use.typeName.name, this.enums));
        unify(variable, this.visit(use.value));
        return;
      }
      case "set": {
        const variable = this.visit(use.variable);
        if (use.operator && use.operator !== "+") unify(variable, "number");
        unify(variable, this.visit(use.value));
      }
    }
  }

  /** Call after the last `learn`. */
  finish(): void {
    for (const [slot, { name }] of this.bareCases) {
      const [only, ...others] = slot.type ? [] : enumsWithCase(name, this.enums);
      if (!slot.type) slot.join(only && others.length === 0 ? enumType(only.name) : undefined);
    }
    for (const [value, place] of this.passed) if (place !== "any") unify(value, place);
  }

  private visit(expression: Expression): Term {
    switch (expression.kind) {
      case "invalid":
        return undefined;
      case "literal":
        return typeOfValue(expression.value);
      case "variable":
        if (!this.variables.has(expression.name)) this.variables.set(expression.name, new Slot());
        return this.variables.get(expression.name);
      case "group":
        return this.visit(expression.inner);
      case "call":
        return this.call(expression);
      case "case": {
        if (expression.enumName !== undefined)
          return this.enums.has(expression.enumName) ? enumType(expression.enumName) : undefined;
        const slot = new Slot();
        this.bareCases.push([slot, expression]);
        return slot;
      }
      case "unary": {
        const type = expression.operator === "not" ? "bool" : "number";
        unify(this.visit(expression.operand), type);
        return type;
      }
      case "binary": {
        const { operator } = expression;
        const left = this.visit(expression.left);
        const right = this.visit(expression.right);
        if (operator === "+" || operator === "==" || operator === "!=") {
          unify(left, right);
          return operator === "+" ? left : "bool";
        }
        const operands = isLogical(operator) ? "bool" : "number";
        unify(left, operands);
        unify(right, operands);
        return operator.startsWith("<") || operator.startsWith(">") ? "bool" : operands;
      }
    }
  }

  private call({ name, args }: Call): Term {
    const known = this.functions.get(name);
    if (known) {
      args.forEach((argument, index) => this.passed.push([this.visit(argument), parameterType(known, index)]));
      return known.returns;
    }
    const unknown = this.unknownFunctions.get(name) ?? { parameters: args.map(() => new Slot()), returns: new Slot() };
    this.unknownFunctions.set(name, unknown);
    args.forEach((argument, index) => this.passed.push([this.visit(argument), unknown.parameters[index]]));
    return unknown.returns;
  }
}
