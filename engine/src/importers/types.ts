import { typeOfValue } from "../runtime/story.ts";
import { BUILT_IN_FUNCTIONS, type BuiltInFunction } from "../syntax/built-in-functions.ts";
import { isLogical } from "../syntax/tree.ts";
import type { Draft, Expr } from "./form.ts";
import { walkExprs, type Use } from "./walk.ts";

export type Type = "bool" | "number" | "string" | `enum ${string}`;

type Call = Expr & { kind: "call" };

export function builtInOf({ name, args }: Call): BuiltInFunction | undefined {
  const found = BUILT_IN_FUNCTIONS.get(name);
  return found?.parameters.length === args.length ? found : undefined;
}

/** A game's function is one function for each count of arguments. */
export const functionKey = ({ name, args }: Call): string => `${args.length} ${name}`;

/** The type that can hold the values of both. */
export function wider(a: Type | undefined, b: Type | undefined): Type | undefined {
  if (a === undefined || b === undefined || a === b) return a ?? b;
  return (a === "bool" && b === "number") || (a === "number" && b === "bool") ? "number" : "string";
}

/** Gives each variable and game function the one type that Yarn needs: from what it is set to, else from how it is used. */
export class Types {
  readonly variables = new Map<string, Type | undefined>();
  private readonly functions = new Map<string, Type>();
  private readonly assigned = new Map<string, Type>();
  private isChanged = false;

  /** `fixed` are variables that other scripts have declared. */
  constructor(
    drafts: readonly Draft[],
    private readonly fixed: ReadonlyMap<string, Type>,
  ) {
    const uses: { expr: Expr; use: Use }[] = [];
    for (const { variables = [], nodes } of drafts) {
      for (const { name, value } of variables) uses.push({ expr: value, use: { role: "set", name } });
      for (const { body } of nodes) walkExprs(body, (expr, use) => uses.push({ expr, use }));
    }
    // Being tested says least about a type, so it counts last. A chain of copies settles by one link a pass at worst.
    for (const trustsTests of [false, true]) {
      this.isChanged = true;
      for (let pass = 0; this.isChanged && pass < 12; pass += 1) {
        this.isChanged = false;
        for (const { expr, use } of uses) if (use.role === "set") this.assign(use.name, this.of(expr));
        for (const { expr, use } of uses) {
          const wanted = use.role === "set" ? this.ofVariable(use.name) : use.role === "target" ? "string" : undefined;
          this.learn(expr, use.role === "test" && trustsTests ? "bool" : wanted, trustsTests);
        }
      }
    }
  }

  ofVariable(name: string): Type | undefined {
    return this.fixed.get(name) ?? this.assigned.get(name) ?? this.variables.get(name);
  }

  /** Undefined where nothing tells. */
  of(expr: Expr): Type | undefined {
    switch (expr.kind) {
      case "literal":
        return typeOfValue(expr.value);
      case "variable":
        return this.ofVariable(expr.name);
      case "call":
        return (builtInOf(expr)?.returns as Type | undefined) ?? this.functions.get(functionKey(expr));
      case "visits":
        return "number";
      case "case":
        return `enum ${expr.enumName}`;
      case "unary":
        return expr.operator === "not" ? "bool" : "number";
      case "binary": {
        if (expr.operator !== "+") return "-*/%".includes(expr.operator) ? "number" : "bool";
        const type = wider(this.of(expr.left), this.of(expr.right));
        return type === "bool" ? "number" : type?.startsWith("enum") ? "string" : type;
      }
      default:
        return undefined;
    }
  }

  private assign(name: string, type: Type | undefined): void {
    const now = wider(this.assigned.get(name), type);
    if (!this.variables.has(name)) this.variables.set(name, undefined);
    if (now === undefined || now === this.assigned.get(name)) return;
    this.assigned.set(name, now);
    this.isChanged = true;
  }

  private learn(expr: Expr, wanted: Type | undefined, trustsTests: boolean): void {
    const test = trustsTests ? "bool" : undefined;
    const isNew =
      wanted !== undefined && (expr.kind === "variable" || expr.kind === "call") && this.of(expr) === undefined;
    this.isChanged ||= isNew;
    if (expr.kind === "variable" && (isNew || !this.variables.has(expr.name))) this.variables.set(expr.name, wanted);
    else if (expr.kind === "unary") this.learn(expr.operand, expr.operator === "not" ? test : "number", trustsTests);
    else if (expr.kind === "call") {
      if (isNew) this.functions.set(functionKey(expr), wanted.startsWith("enum") ? "string" : wanted);
      expr.args.forEach((arg, at) => {
        const type = builtInOf(expr)?.parameters[at]?.[1];
        this.learn(arg, type === "any" ? undefined : type, trustsTests);
      });
    } else if (expr.kind === "binary") {
      const { operator, left, right } = expr;
      const isOpen = operator === "+" || operator === "==" || operator === "!=";
      const shared = isLogical(operator)
        ? test
        : isOpen
          ? (wider(this.of(left), this.of(right)) ?? (operator === "+" && wanted !== "bool" ? wanted : undefined))
          : "number";
      this.learn(left, shared, trustsTests);
      this.learn(right, shared, trustsTests);
    }
  }
}
