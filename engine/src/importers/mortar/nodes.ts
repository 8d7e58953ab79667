import { binary, command, literal, Refusal, set, variable } from "../build.ts";
import type { Branch, Expr, Statement } from "../form.ts";
import { readCue, readCues, readPhrase, readRun } from "./events.ts";
import type { Cue, Phrase, Scope } from "./scope.ts";
import { lineOf, partsOf, withCues } from "./text.ts";
import type { Cursor, Token } from "./tokens.ts";

/** Reads the body of one node or timeline. */
export class NodeReader {
  private readonly phrases = new Map<string, Phrase>();
  /** A branch may be defined below the text that uses it, and events follow their text, so texts are made last. */
  private readonly unfinished: (() => void)[] = [];

  /** `exit` is the jump after the node's closing brace. */
  constructor(
    private readonly scope: Scope,
    private readonly exit: Statement | undefined,
  ) {}

  /** The cursor stands before the opening brace. */
  body(cursor: Cursor): Statement[] {
    const body = this.block(cursor);
    for (const finish of this.unfinished) finish();
    return this.exit ? [...body, this.exit] : body;
  }

  private block(outer: Cursor): Statement[] {
    const { scope } = this;
    const cursor = outer.inside("{", []);
    const slots: (() => Statement[])[] = [];
    const add = (make: () => Statement[]): void => {
      const asides = cursor.asides.splice(0);
      slots.push(() => asides, make);
    };
    let cues: Cue[] | undefined;
    cursor.each((first) => {
      const word = cursor.word();
      if ((word === "text" || word === "line") && cursor.take(":")) {
        const token = this.string(cursor);
        const own: Cue[] = (cues = []);
        add(() => lineOf(withCues(partsOf(token, scope, this.phrases), own, scope), token, scope));
      } else if (word === "with" || word === "events") {
        const found = this.cues(cursor, word);
        if (!cues) throw new Refusal("There is no text before these events for them to belong to.");
        for (const cue of found) cues.push(cue);
      } else {
        const statements = this.statement(cursor, first);
        add(() => statements);
      }
    });
    add(() => []);
    const body: Statement[] = [];
    this.unfinished.push(() => {
      for (const make of slots) for (const statement of make()) body.push(statement);
    });
    return body;
  }

  private string(cursor: Cursor): Token {
    const kind = cursor.peek()?.kind;
    return kind === "string" || kind === "template" ? cursor.next() : cursor.refuse();
  }

  /** Older files write `events:` without `with`. */
  private cues(cursor: Cursor, word: string): Cue[] {
    const isList = word === "events" || (cursor.take("events") ?? cursor.take("event"));
    if (isList) cursor.take(":");
    const bracket = cursor.peek()?.text;
    return bracket === "[" || bracket === "{" ? readCues(cursor, this.scope, bracket) : [readCue(cursor, this.scope)];
  }

  private statement(cursor: Cursor, first: Token): Statement[] {
    const { scope } = this;
    const { text: word, line } = first;
    const sign = /^([-+*/%]?)=$/.exec(cursor.peek()?.text ?? "")?.[1] as "" | "+" | "-" | "*" | "/" | "%" | undefined;
    if (sign !== undefined) {
      cursor.next();
      const value = scope.expression(cursor);
      if (value.kind === "todo") throw new Refusal(value.reason);
      return [set(word, sign ? binary(variable(word), sign, value) : value)];
    }
    if (word === "if") return [this.conditional(cursor)];
    if (word === "choice" && cursor.expect(":")) return [this.choices(cursor)];
    if (word === "run" || (word === "now" && cursor.expect("run"))) return readRun(cursor, scope, line, word === "run");
    if (word === "wait") return [command("wait", literal(cursor.number()))];
    if (word === "return") return [this.exit ?? { kind: "return" }];
    if (!cursor.take(":") || !cursor.take("branch")) return cursor.refuse(first);
    this.phrases.set(word, readPhrase(cursor, scope, first));
    return [{ kind: "comment", text: cursor.since(first) }];
  }

  private conditional(cursor: Cursor): Statement {
    const clauses: { when?: Expr; body: Statement[] }[] = [];
    do {
      clauses.push({ when: this.scope.expression(cursor), body: this.block(cursor) });
      if (!cursor.take("else")) return { kind: "if", clauses };
    } while (cursor.take("if"));
    return { kind: "if", clauses: [...clauses, { body: this.block(cursor) }] };
  }

  private choices(outer: Cursor): Statement {
    const cursor = outer.inside("[", []);
    const branches: Branch[] = [];
    cursor.each(({ text, line }) => {
      const label = this.string(text === "(" ? cursor.inside("(") : cursor);
      const isConditional = cursor.take(".") ? cursor.expect("when") : cursor.take("when");
      const when = isConditional && this.scope.expression(cursor);
      cursor.expect("->");
      const destination = this.destination(cursor, line);
      const branch: Branch = { text: [], when, line, body: [...cursor.asides.splice(0), ...destination] };
      this.unfinished.push(() => (branch.text = partsOf(label, this.scope, this.phrases)));
      branches.push(branch);
    });
    for (const aside of cursor.asides) outer.asides.push(aside);
    return { kind: "options", branches };
  }

  /** `break` goes on below the choices. `return` leaves the node, but still by its default exit. */
  private destination(cursor: Cursor, line: number): Statement[] {
    if (cursor.peek()?.text === "[") return [this.choices(cursor)];
    const title = cursor.word();
    if (title === "break") return [];
    return [title === "return" ? (this.exit ?? { kind: "return" }) : { kind: "jump", target: { title, line } }];
  }
}
