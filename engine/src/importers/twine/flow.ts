// Twine shows a whole passage and then waits for a click. Yarn plays its lines, and then offers its links as options.
import { not } from "../build.ts";
import { flatMap } from "../flat-map.ts";
import type { Expr, Part, Statement } from "../form.ts";
import { Line } from "./lines.ts";
import { CHANCE, holds, inputsOf, is, type Clause, type Link, type Piece } from "./pieces.ts";
import type { Scene } from "./scene.ts";

/** A link, or a jump that waits for the end of the passage. */
export interface Exit {
  link?: Link;
  body: Statement[];
  /** The conditions on the way to it. Undefined if they cannot be tested again. */
  path: Expr[] | undefined;
  /** When the first of them was tested. */
  since: number;
}

type Place = Pick<Exit, "path"> & { since?: number; isInLink?: boolean };

const MOST_TESTS = 6;
const hasWords = (piece: Piece): boolean => (typeof piece === "string" ? /\p{L}/u.test(piece) : piece.kind === "value");
const isLink = (piece: Piece): boolean => is(piece, "link");
const isBreak = (piece: Piece): boolean =>
  typeof piece === "string" ? piece === "\n" : piece.kind === "do" || piece.kind === "goto";
export const leaves = (body: readonly Piece[]): boolean =>
  body.some(
    (piece) =>
      is(piece, "goto") ||
      (is(piece, "if") && !piece.clauses.at(-1)?.when && piece.clauses.every((each) => leaves(each.body))),
  );

export function partsOf(pieces: readonly Piece[]): Part[] {
  if (pieces.length === 1 && typeof pieces[0] === "string") return [pieces[0].replace("\n", " ")];
  return flatMap(pieces, (piece): Part[] => {
    if (typeof piece === "string") return [piece === "\n" ? " " : piece];
    if (piece.kind === "link") return piece.isApart ? [] : partsOf(piece.text);
    if (piece.kind === "if")
      return [{ kind: "either", clauses: piece.clauses.map(({ when, body }) => ({ when, text: partsOf(body) })) }];
    return piece.kind === "do" || piece.kind === "goto" ? [] : [piece];
  });
}

const effectsOf = (pieces: readonly Piece[]): Piece[] =>
  flatMap(pieces, (piece): Piece[] => {
    if (!is(piece, "if")) return is(piece, "do") || is(piece, "link") ? [piece] : [];
    return [{ kind: "if", clauses: piece.clauses.map(({ when, body }) => ({ when, body: effectsOf(body) })) }];
  });

/** Turns pieces into lines and statements, and notes the ways out. */
export class Flow {
  /** By the statement that holds each one's place until it is known what has to stand there. */
  readonly exits = new Map<Statement, Exit>();
  readonly lastSets = new Map<string, number>();
  lastSet = 0;
  lastDetour = 0;
  private time = 0;

  constructor(private readonly scene: Scene) {}

  block(pieces: readonly Piece[], place: Place, line = new Line()): Statement[] {
    const out: Statement[] = [];
    for (let at = 0; at < pieces.length; at += 1) {
      const piece = pieces[at] ?? "";
      if (piece === "\n") out.push(...line.end());
      else if (typeof piece === "string" || piece.kind === "value" || piece.kind === "markup")
        line.add(piece, hasWords(piece) ? "words" : undefined);
      else if (piece.kind === "do") this.effect(piece.statement, place, line, out);
      else if (piece.kind === "if") at = this.branch(piece.clauses, pieces, at, place, line, out);
      else if (piece.kind === "link") this.link(piece, place, line, out);
      else {
        out.push(...line.end());
        if (piece.isLate && !place.isInLink)
          this.hold({ body: piece.statements, path: undefined, since: ++this.time }, out);
        else out.push(...piece.statements);
      }
    }
    out.push(...line.end());
    return out;
  }

  private hold(exit: Exit, out: Statement[]): void {
    const holder: Statement = { kind: "comment", text: "" };
    this.exits.set(holder, exit);
    out.push(holder);
  }

  private effect(statement: Statement, place: Place, line: Line, out: Statement[]): void {
    if (statement.kind === "detour" || (statement.kind === "set" && line.reads.has(statement.name)))
      out.push(...line.end());
    // A link that stays in the passage may be clicked after any other has been shown.
    const time = place.isInLink ? Infinity : ++this.time;
    if (place.since !== Infinity && statement.kind === "detour") this.lastDetour = Math.max(time, this.lastDetour);
    if (place.since !== Infinity && statement.kind === "set") {
      this.lastSets.set(statement.name, Math.max(time, this.lastSets.get(statement.name) ?? 0));
      this.lastSet = this.time;
    }
    out.push(statement);
  }

  private link(link: Link, place: Place, line: Line, out: Statement[]): void {
    for (const statement of this.block(
      effectsOf(link.text).filter((piece) => !isLink(piece)),
      place,
    ))
      out.push(statement);
    for (const part of partsOf([link])) line.add(part, "link");
    const exit: Exit = { link, body: [], path: place.path, since: place.since ?? this.time };
    this.hold(exit, out);
    const isLate = (piece: Piece): boolean => is(piece, "goto") && piece.isLate;
    const body = [...link.body.filter((piece) => !isLate(piece)), ...link.body.filter(isLate).slice(-1)];
    exit.body = this.block(body, { path: undefined, isInLink: true, since: leaves(body) ? Infinity : 0 });
  }

  /** Returns the index of the last piece that it has used. */
  private branch(
    clauses: Clause[],
    pieces: readonly Piece[],
    at: number,
    place: Place,
    line: Line,
    out: Statement[],
  ): number {
    const all: Piece[] = [{ kind: "if", clauses }];
    const since = place.since ?? ++this.time;
    const write = (each: Clause[], lineFor: () => Line, after: Piece[]): void => {
      let path = place.path;
      const written = each.map(({ when, body }) => {
        const own = path && path.length < MOST_TESTS ? (when ? [...path, when] : path) : undefined;
        path = own && when && [...own.slice(0, -1), not(when)];
        return { when, body: this.block([...body, ...after], { ...place, path: own, since }, lineFor()) };
      });
      out.push({ kind: "if", clauses: written });
    };
    const shows = holds(all, (piece) =>
      typeof piece === "string" ? piece.trim() !== "" : piece.kind === "value" || piece.kind === "link",
    );
    if (!shows) {
      const touches = (piece: Piece): boolean =>
        is(piece, "goto") ||
        (is(piece, "do") &&
          (piece.statement.kind === "set" ? line.reads.has(piece.statement.name) : piece.statement.kind === "detour"));
      if (holds(all, touches)) out.push(...line.end());
      write(clauses, () => new Line(), []);
      return at;
    }
    const next = pieces.slice(at + 1, at + 40);
    const rest = next.includes("\n") ? next.slice(0, next.indexOf("\n")) : next;
    const isInSentence =
      line.isBegun ||
      rest.some((piece) => (typeof piece === "string" ? piece.trim() : piece.kind !== "do" && piece.kind !== "markup"));
    const hasLinks = holds(all, isLink);
    const isChancy = (piece: Piece): boolean =>
      is(piece, "if") && piece.clauses.some(({ when }) => inputsOf(when).includes(CHANCE));
    if (isInSentence && !holds(all, isBreak) && !(hasLinks && holds(all, isChancy))) {
      for (const part of partsOf(all)) line.add(part, holds(all, hasWords) ? "words" : hasLinks ? "link" : undefined);
      if (hasLinks)
        write(
          clauses.map(({ when, body }) => ({ when, body: effectsOf(body) })),
          () => new Line(),
          [],
        );
      return at;
    }
    // The sentence round the condition is written out in each of its branches, so that it stays one line.
    const isWhole = isInSentence && clauses.length <= 12 && line.parts.length <= 80;
    const isPlain =
      rest.length < 39 &&
      rest.every((piece) => typeof piece === "string" || piece.kind === "value" || piece.kind === "markup");
    const after = isWhole && isPlain ? rest : [];
    if (!isWhole) out.push(...line.end());
    const size = [...line.parts, ...after].reduce(
      (sum, part) => sum + (typeof part === "string" ? part.length : 10),
      0,
    );
    this.scene.spend(size * clauses.length, this.scene.book.passages.get(this.scene.title)?.line ?? 1);
    write(isWhole && clauses.at(-1)?.when ? [...clauses, { body: [] }] : clauses, () => line.copy(), after);
    for (const piece of after) if (is(piece, "markup")) line.add(piece);
    line.end();
    return at + after.length;
  }
}
