import { FormatError } from "../../runtime/errors.ts";
import { literal, MOST_DEPTH, odds, set, todo, variable } from "../build.ts";
import type { Choice, Expr, Statement, Target } from "../form.ts";
import type { Lists } from "./lists.ts";
import type { Passage } from "./passages.ts";
import { effect, holds, is, type Piece } from "./pieces.ts";

export const [CURRENT, PREVIOUS, NEXT] = ["current passage", "previous passage", "next passage"];
export const ROUTERS = { jump: "Go to next passage", detour: "Show next passage" };

/** What all the passages of a story share. */
export interface Book {
  passages: ReadonlyMap<string, Passage>;
  widgets: ReadonlyMap<string, Passage>;
  /** Variables that hold an object or a datamap. */
  objects: ReadonlySet<string>;
  /** Variables that may hold one of Harlowe's changers. */
  changers: ReadonlySet<string>;
  lists: Lists;
  isHarlowe: boolean;
  /** Goes before each title, to keep the stories of an archive apart. */
  prefix: string;
  /** Whether every node does more than its own passage says, so that none can serve as a detour. */
  isFramed: boolean;
  /** Whether a passage, once read, has proved to be the same wherever it is shown. */
  detours: Map<string, boolean>;
  routers: Set<keyof typeof ROUTERS>;
  /** How many more characters may be read. */
  budget: number;
  read(passage: Pick<Passage, "text" | "line" | "tags">, scene: Scene): Piece[];
}

/** One passage as the player meets it, with all that it includes. */
export class Scene {
  readonly temporaries = new Set<string>();
  countsVisits = false;
  /** Goes up whenever something is read that depends on which passage is being played. */
  private ties = 0;
  private depth = 0;
  private count = 0;
  private readonly choices = new Map<Expr, Choice>();
  private readonly including = new Set<Passage>();

  constructor(
    readonly book: Book,
    readonly title: string,
  ) {}

  spend(characters: number, line: number): void {
    if ((this.book.budget -= characters) < 0)
      throw new FormatError(`Line ${line}: includes or unclosed macros make the story over 40 times its size.`);
  }

  nested<Result>(line: number, read: () => Result): Result {
    if (++this.depth > MOST_DEPTH) throw new FormatError(`Line ${line}: this is nested more than ${MOST_DEPTH} deep.`);
    const result = read();
    this.depth -= 1;
    return result;
  }

  /** A name for a variable of this passage alone. */
  own(name: string): string {
    this.ties += 1;
    return `${this.book.prefix}${this.title} ${name}`;
  }

  fresh(name: string): string {
    return this.own(`${name} ${++this.count}`);
  }

  variable(name: string): Expr | undefined {
    if (/^\$./.test(name)) return variable(name.slice(1));
    if (!/^_./.test(name)) return undefined;
    this.temporaries.add(name);
    return variable(this.own(name.slice(1)));
  }

  target(title: string, line: number): Target {
    return { title: this.book.prefix + title, line };
  }

  /** Twine counts a visit on arrival and Yarn on leaving, so a passage keeps count of its own. */
  visits(title: Expr | undefined, line: number): Expr | undefined {
    if (title && title.kind !== "literal") return undefined;
    const name = title ? String(title.value) : this.title;
    this.ties += 1;
    if (name !== this.title) return { kind: "visits", target: this.target(name, line) };
    this.countsVisits = true;
    return variable(this.own("visits"));
  }

  name(): Expr {
    this.ties += 1;
    return literal(this.title);
  }

  /** A variable for a value that takes an `if` to work out. `using` and `prepared` supply that `if`. */
  choice(clauses: Choice): Expr {
    const result = variable(this.fresh("pick"));
    this.choices.set(result, clauses);
    return result;
  }

  either(values: readonly Expr[]): Expr | undefined {
    if (values.length < 2) return values[0];
    const last = values.length - 1;
    return this.choice(
      values.map((value, at) => ({ when: at < last ? odds(1, values.length - at) : undefined, value })),
    );
  }

  /** What has to run before an expression can be read. */
  prepared(expr: Expr | undefined): Piece[] {
    if (expr?.kind === "variable" && this.choices.has(expr))
      return this.using(expr, (value) => [effect(set(expr.name, value))]);
    if (expr?.kind === "binary") return [...this.prepared(expr.left), ...this.prepared(expr.right)];
    if (expr?.kind === "call") return expr.args.flatMap((arg) => this.prepared(arg));
    return expr?.kind === "unary" ? this.prepared(expr.operand) : [];
  }

  /** `use` of the value, or of each value that it may come to. */
  using(expr: Expr, use: (value: Expr) => Piece[]): Piece[] {
    const choice = this.choices.get(expr);
    if (!choice) return [...this.prepared(expr), ...use(expr)];
    const clauses = choice.map(({ when, value }) => ({ when, body: this.using(value, use) }));
    return [...choice.flatMap(({ when }) => this.prepared(when)), { kind: "if", clauses }];
  }

  goTo(target: Expr, line: number): Piece[] {
    return this.using(target, (value) => {
      if (value.kind === "todo") return [effect(value)];
      const title = value.kind === "literal" ? String(value.value) : "";
      if (/^(https?|mailto):\S/.test(title) && !this.book.passages.has(title))
        return [
          effect(todo(title, line, "Yarn cannot open a web address.")),
          { kind: "goto", statements: [{ kind: "stop" }], isLate: false },
        ];
      return [{ kind: "goto", statements: this.route("jump", value, line), isLate: !this.book.isHarlowe }];
    });
  }

  /** A detour where that plays the same. Otherwise the passage is copied in, so that its links join this one's. */
  include(target: Expr, line: number, isAlone: boolean): Piece[] {
    return this.using(target, (value) => {
      if (value.kind === "todo") return [effect(value)];
      const { passages, detours, isFramed } = this.book;
      const passage = value.kind === "literal" ? passages.get(String(value.value)) : undefined;
      const detour = (): Piece[] => this.route("detour", value, line).map(effect);
      const mayDetour = isAlone && !isFramed;
      if (!passage || (mayDetour && detours.get(passage.title))) return detour();
      const ties = this.ties;
      const pieces = this.copy(passage, line);
      if (!detours.has(passage.title))
        detours.set(
          passage.title,
          ties === this.ties && !holds(pieces, (each) => is(each, "link") || is(each, "goto")),
        );
      return mayDetour && detours.get(passage.title) ? detour() : pieces;
    });
  }

  copy(passage: Passage, line: number, text = passage.text): Piece[] {
    if (this.including.has(passage)) {
      this.ties += 1;
      return [effect(todo(passage.title, line, "This is shown inside itself, which could go on for ever."))];
    }
    this.including.add(passage);
    const pieces = this.book.read({ ...passage, text }, this);
    this.including.delete(passage);
    return pieces;
  }

  /** A computed title goes by way of a node that knows what each passage is now called. */
  private route(kind: keyof typeof ROUTERS, target: Expr, line: number): Statement[] {
    if (target.kind === "literal") return [{ kind, target: this.target(String(target.value), line) }];
    this.book.routers.add(kind);
    return [set(NEXT, target), { kind, target: this.target(ROUTERS[kind], line) }];
  }
}
