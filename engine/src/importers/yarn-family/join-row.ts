// In yarn-pygame a row is a template: its text is one line, whatever macros stand in between.
import { binary, guarded, literal, set, variable } from "../build.ts";
import { flatMap } from "../flat-map.ts";
import type { Expr, Part, Statement } from "../form.ts";
import { termsOf } from "./ternaries.ts";

const BUILT = "line so far";

const hasWords = (parts: readonly Part[]): boolean =>
  parts.some((part) =>
    typeof part === "string" ? part.trim() : part.kind !== "either" || part.clauses.some(({ text }) => hasWords(text)),
  );

/** What the pieces of a row show. */
export function textOf(pieces: readonly Statement[]): Part[] {
  return flatMap(pieces, (piece): Part[] => {
    if (piece.kind !== "if") return piece.kind === "line" ? piece.text : [];
    const clauses = piece.clauses.map(({ when, body }) => ({ when, text: textOf(body) }));
    return clauses.some(({ text }) => text.length > 0) ? [{ kind: "either", clauses }] : [];
  });
}

/** What they do besides. */
export function effectsOf(pieces: readonly Statement[]): Statement[] {
  return flatMap(pieces, (piece): Statement[] => {
    if (piece.kind !== "if") return piece.kind === "line" ? [] : [piece];
    const clauses = piece.clauses.map(({ when, body }) => ({ when, body: effectsOf(body) }));
    return clauses.some(({ body }) => body.length > 0) ? [{ kind: "if", clauses }] : [];
  });
}

/** The order in which the pieces read (r), call (c) and set (s). */
function orderOf(pieces: readonly Statement[]): string {
  const read = (test: Expr | undefined): string =>
    test && termsOf(test).some(({ kind }) => kind === "call") ? "rc" : "r";
  const letters = pieces.map((piece) => {
    if (piece.kind === "if")
      return (
        piece.clauses.map(({ when }) => read(when)).join("") + piece.clauses.map(({ body }) => orderOf(body)).join("")
      );
    if (piece.kind === "line") return piece.text.some((part) => typeof part !== "string") ? "r" : "";
    return piece.kind === "set" ? "s" : "";
  });
  return letters.join("");
}

/** Adds each piece of text to a variable, in its turn. */
function built(pieces: readonly Statement[]): Statement[] {
  const add = (part: Part): Statement[] => {
    if (typeof part === "string") return [set(BUILT, binary(variable(BUILT), "+", literal(part)))];
    if (part.kind === "value") return [set(BUILT, binary(variable(BUILT), "+", part.value))];
    if (part.kind !== "either") return part.kind === "todo" ? [part, ...add(part.text)] : [];
    return [{ kind: "if", clauses: part.clauses.map(({ when, text }) => ({ when, body: text.flatMap(add) })) }];
  };
  return flatMap(pieces, (piece): Statement[] => {
    if (piece.kind !== "if") return piece.kind === "line" ? piece.text.flatMap(add) : [piece];
    return [{ kind: "if", clauses: piece.clauses.map(({ when, body }) => ({ when, body: built(body) })) }];
  });
}

/** One line from the pieces of a row, with its other statements before or after it, as their order demands. */
export function joinRow(pieces: readonly Statement[], lineOf: (text: Part[]) => Statement): Statement[] {
  const [first] = pieces;
  if (pieces.length === 1 && first?.kind === "line") return hasWords(first.text) ? [lineOf(first.text)] : [];
  if (pieces.length === 1 && first?.kind === "if")
    return [{ kind: "if", clauses: first.clauses.map(({ when, body }) => ({ when, body: joinRow(body, lineOf) })) }];
  const [text, effects] = [textOf(pieces), effectsOf(pieces)];
  if (!hasWords(text)) return effects;
  const order = orderOf(pieces);
  // A condition that is tested for the text and again for the effects has to give the same answer twice.
  const canRepeat = !order.includes("c") || !effects.some(({ kind }) => kind === "if");
  if (canRepeat && !order.includes("sr")) return [lineOf(text), ...effects];
  if (canRepeat && /^s+[rc]*$/.test(order)) return [...effects, lineOf(text)];
  const line = lineOf([{ kind: "value", value: variable(BUILT) }]);
  return [set(BUILT, literal("")), ...built(pieces), ...guarded(variable(BUILT), [line])];
}
