import { formatComposite } from "../runtime/format.ts";
import type { TypeName, Value } from "../runtime/story.ts";

/** A call whose result the script does not decide. */
export interface Source {
  kind: "random" | "game";
  name: string;
  args: Term[];
  returns: TypeName;
}

/** An expression, rebuilt from the instructions that work it out. */
export type Term =
  | { kind: "constant"; value: Value }
  | { kind: "variable"; slot: number }
  | { kind: "call"; name: string; args: Term[] }
  | Source
  /** A question about a node whose name is only known in play. */
  | { kind: "lookup"; name: Term; cases: ReadonlyMap<string, Term>; otherwise: Value }
  | { kind: "fault"; message: string };

export const constant = (value: Value): Term => ({ kind: "constant", value });

export const call = (name: string, ...args: Term[]): Term => ({ kind: "call", name, args });

export const isComparison = (name: string): boolean => /\.(Not)?EqualTo$|\.(Greater|Less)Than/.test(name);

export function partsOf(term: Term): readonly Term[] {
  if (term.kind === "lookup") return [term.name, ...term.cases.values()];
  return "args" in term ? term.args : [];
}

const numberOf = (term: Term | undefined): number => (term?.kind === "constant" ? Number(term.value) : NaN);

function isSoundPattern(term: Term | undefined): boolean {
  try {
    return term?.kind === "constant" && typeof formatComposite(String(term.value), 0) === "string";
  } catch {
    return false;
  }
}

function failsItself(term: Term): boolean {
  if (term.kind !== "call" && term.kind !== "random") return term.kind === "fault" || term.kind === "lookup";
  const [first, second] = term.args;
  switch (term.name) {
    case "Number.Modulo":
      return !(Math.abs(numberOf(second)) >= 1);
    case "dice":
      return !(numberOf(first) >= 0);
    case "random_range":
      return !(numberOf(first) <= numberOf(second));
    case "format":
      return !isSoundPattern(first);
    default:
      return term.name === "number" || term.name === "bool";
  }
}

/** The parts whose values decide whether a call itself fails. */
export function causesOf(term: Term): readonly Term[] {
  if (!failsItself(term) || !("args" in term)) return [];
  return term.name === "Number.Modulo"
    ? term.args.slice(1)
    : term.name === "format"
      ? term.args.slice(0, 1)
      : term.args;
}

const fallible = new WeakMap<Term, boolean>();

/** Whether working it out may be an error in play. Such a term matters even where its value does not. */
export function canFail(term: Term): boolean {
  if (term.kind === "constant" || term.kind === "variable") return false;
  let known = fallible.get(term);
  if (known === undefined) fallible.set(term, (known = failsItself(term) || partsOf(term).some(canFail)));
  return known;
}

/** The parts that have to be worked out for a term's value. What a game function gives is unknown whatever it is asked. */
export const neededParts = (term: Term): readonly Term[] =>
  term.kind === "game" ? term.args.filter(canFail) : partsOf(term);

/** The variables on which some terms' values depend. */
export function slotsIn(terms: readonly Term[], found = new Set<number>()): Set<number> {
  for (const term of terms) {
    if (term.kind === "variable") found.add(term.slot);
    else slotsIn(neededParts(term), found);
  }
  return found;
}
