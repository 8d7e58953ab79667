import { LIMITS } from "../limits.ts";
import type { PlacedNode } from "../syntax/file.ts";
import { walkExpression, type Declaration } from "../syntax/tree.ts";
import { describePlace, type Report } from "./report.ts";

export interface Declared {
  node: PlacedNode;
  declaration: Declaration;
}

/** A declaration whose value is anything but a literal or an enum's case makes a smart variable. */
export function isSmart({ value }: Declaration): boolean {
  return value.kind !== "literal" && value.kind !== "case" && value.kind !== "invalid";
}

/** The first declaration of each variable. */
export function collectDeclarations(nodes: readonly PlacedNode[], report: Report): Map<string, Declared> {
  const declared = new Map<string, Declared>();
  for (const node of nodes) {
    for (const declaration of node.syntax.declarations) {
      const { variable } = declaration;
      const first = declared.get(variable.name);
      if (!first) declared.set(variable.name, { node, declaration });
      else {
        const place = describePlace(first.node, first.declaration);
        report(
          node,
          "redeclaredVariable",
          variable,
          `${variable.name} is already declared in ${place}. To change its value, use <<set>>.`,
        );
      }
    }
  }
  return declared;
}

interface Expansion {
  name: string;
  terms: number;
  waitingFor: string[];
}

/** Smart variables are written out where they are used, so they may neither loop nor grow without bound. */
export function checkSmartVariables(declared: ReadonlyMap<string, Declared>, report: Report): void {
  /** Terms when written out; 0 once a fault is reported, so that the variables built on it raise none. */
  const sizes = new Map<string, number>();
  const open = new Set<string>();
  const begin = (name: string, { declaration }: Declared): Expansion => {
    const expansion: Expansion = { name, terms: 0, waitingFor: [] };
    walkExpression(declaration.value, (part) => {
      const used = part.kind === "variable" ? declared.get(part.name) : undefined;
      if (used && isSmart(used.declaration)) expansion.waitingFor.push(used.declaration.variable.name);
      expansion.terms += 1;
    });
    open.add(name);
    return expansion;
  };
  const fault = (name: string, kind: "smartVariableLoop" | "limit", message: string): void => {
    const { node, declaration } = declared.get(name) as Declared;
    report(node, kind, declaration.variable, message);
    sizes.set(name, 0);
  };
  for (const [root, entry] of declared) {
    if (!isSmart(entry.declaration) || sizes.has(root)) continue;
    const path = [begin(root, entry)];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.waitingFor.at(-1);
      if (next === undefined) {
        if (top.terms > LIMITS.expressionTerms) {
          fault(
            top.name,
            "limit",
            `With the smart variables in it written out, ${top.name} has more than ${LIMITS.expressionTerms} parts. Make it simpler.`,
          );
        } else if (!sizes.has(top.name)) sizes.set(top.name, top.terms);
        open.delete(top.name);
        path.pop();
      } else if (sizes.has(next)) {
        top.terms += sizes.get(next) ?? 0;
        top.waitingFor.pop();
      } else if (open.has(next)) {
        const loop = path.slice(path.findIndex(({ name }) => name === next)).slice(0, 8);
        fault(
          next,
          "smartVariableLoop",
          `${next} is worked out from itself: ${[...loop.map(({ name }) => name), next].join(" → ")}. Give one of these a plain value.`,
        );
      } else path.push(begin(next, declared.get(next) as Declared));
    }
  }
}
