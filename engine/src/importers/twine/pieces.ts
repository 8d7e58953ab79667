// What a passage is read into, whatever its story format: a stream of text and effects, in the order they are rendered.
import type { Expr, Part, Statement } from "../form.ts";

export interface Link {
  kind: "link";
  text: Piece[];
  /** What a click does. */
  body: Piece[];
  /** Whether a click that stays in the passage uses it up. */
  isSpent?: boolean;
  /** Its text is not shown where it stands. */
  isApart?: boolean;
}

export interface Clause {
  when?: Expr | undefined;
  body: Piece[];
}

export type Piece =
  | string
  | Extract<Part, { kind: "value" | "markup" }>
  | Link
  | { kind: "if"; clauses: Clause[] }
  /** `shows`: how many of the pieces after it are seen even where other text is not. */
  | { kind: "do"; statement: Statement; shows?: number }
  /** `isLate`: the rest of the passage still runs first, as in SugarCube. */
  | { kind: "goto"; statements: Statement[]; isLate: boolean };

export const effect = (statement: Statement): Piece => ({ kind: "do", statement });

export const is = <Kind extends Exclude<Piece, string>["kind"]>(
  piece: Piece | undefined,
  kind: Kind,
): piece is Extract<Piece, { kind: Kind }> => typeof piece === "object" && piece.kind === kind;

/** Whether `test` holds for a piece, here or under a condition. */
export const holds = (pieces: readonly Piece[], test: (piece: Piece) => boolean): boolean =>
  pieces.some((piece) => test(piece) || (is(piece, "if") && piece.clauses.some(({ body }) => holds(body, test))));

export function styled(name: string, body: Piece[], value?: string): Piece[] {
  const properties = value === undefined ? {} : { [name]: value };
  return [{ kind: "markup", form: "open", name, properties }, ...body, { kind: "markup", form: "close", name }];
}

/** Yarn has no clock. What would leave the passage after a time becomes an option, or it would hide the others. */
export const untimed = (body: Piece[]): Piece[] =>
  holds(body, (piece) => is(piece, "goto")) ? [{ kind: "link", text: ["Wait"], body, isApart: true }] : body;

/** The effects alone. The words become comments. */
export function silenced(pieces: readonly Piece[]): Piece[] {
  let shownUpTo = -1;
  return pieces.flatMap((piece, at): Piece[] => {
    if (is(piece, "do")) shownUpTo = Math.max(shownUpTo, at + (piece.shows ?? 0));
    if (at <= shownUpTo) return [piece];
    if (typeof piece === "string") return piece.trim() ? [effect({ kind: "comment", text: piece.trim() })] : [];
    if (piece.kind === "link") return silenced(piece.text);
    if (piece.kind !== "if") return piece.kind === "goto" ? [piece] : [];
    return [{ kind: "if", clauses: piece.clauses.map(({ when, body }) => ({ when, body: silenced(body) })) }];
  });
}

/** Stands among an expression's inputs if it may give another value each time. */
export const CHANCE = "\nchance";

/** The variables that an expression reads. */
export function inputsOf(expr: Expr | undefined): string[] {
  if (expr?.kind === "variable") return [expr.name];
  if (expr?.kind === "unary") return inputsOf(expr.operand);
  if (expr?.kind === "binary") return [...inputsOf(expr.left), ...inputsOf(expr.right)];
  if (expr?.kind !== "call") return [];
  return [...(/^(random|dice)/.test(expr.name) ? [CHANCE] : []), ...expr.args.flatMap(inputsOf)];
}
