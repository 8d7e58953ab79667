import { FormatError } from "../../runtime/errors.ts";
import { literal, Refusal, todo } from "../build.ts";
import type { Draft, DraftNode, DraftVariable, Importer, Statement } from "../form.ts";
import { readEvent, readPhrase } from "./events.ts";
import { NodeReader } from "./nodes.ts";
import { Scope } from "./scope.ts";
import { Cursor, tokenise, type Token } from "./tokens.ts";

const ZEROS = new Map(Object.entries({ Number: 0, String: "", Bool: false, Boolean: false }));

/** Declarations may come in any order, so each is first marked out, and read once all that it can name is known. */
class FileReader {
  private readonly scope: Scope;
  private readonly cursor: Cursor;
  private readonly nodes: DraftNode[] = [];
  private readonly variables: DraftVariable[] = [];
  private readonly notes: Statement[] = [];
  private readonly titles = new Set<string>();
  private readonly later: Record<"values" | "phrases" | "bodies", (() => void)[]> = {
    values: [],
    phrases: [],
    bodies: [],
  };

  constructor(private readonly text: string) {
    this.scope = new Scope(text.length);
    this.cursor = new Cursor(text, tokenise(text));
  }

  read(): Draft {
    const { cursor, scope, nodes, variables, notes, titles, later } = this;
    cursor.each((first) => this.declaration(first));
    for (const name of scope.timelines.keys()) scope.timelines.set(name, titles.has(name) ? `${name} timeline` : name);
    for (const read of [...later.values, ...later.phrases, ...later.bodies]) read();
    const enums = Array.from(scope.enums, ([name, cases]) => ({ name, cases: [...cases] }));
    if (nodes.length + variables.length + enums.length + scope.functions.size + scope.events.size === 0)
      throw new FormatError("It has no Mortar node or declaration.");
    const start = titles.has("Start") ? "Start" : [...titles][0];
    return { nodes, variables, enums, start, notes: [...notes, ...cursor.asides] };
  }

  private declaration(first: Token): void {
    const { cursor, scope } = this;
    if (!cursor.take("pub")) cursor.take("public");
    const keyword = cursor.word();
    if (/^(?:node|nd|timeline|tl)$/.test(keyword)) return this.node(keyword.startsWith("t"));
    if (keyword === "let" || keyword === "const") this.variable(first, keyword === "const");
    else if (keyword === "enum") {
      const [name, list, members] = [cursor.word(), cursor.inside("{"), new Set<string>()];
      list.each(() => members.add(list.word()));
      scope.enums.set(name, members);
    } else if (keyword === "event") {
      const [name, body] = [cursor.word(), cursor.expect("{")];
      const read = (): unknown => scope.events.set(name, readEvent(this.over(body), scope, body.end - body.start));
      this.later.values.push(read);
      this.keep(first);
    } else if (keyword === "fn" || keyword === "function") {
      const [name, list] = [cursor.word(), cursor.inside("(")];
      const parameters: string[] = [];
      list.each(() => {
        parameters.push(list.word());
        if (list.take(":")) list.word();
      });
      scope.functions.set(name, { parameters, returns: cursor.take("->") && cursor.word() });
      this.keep(first);
    } else cursor.refuse(first);
    for (const aside of cursor.asides.splice(0)) this.notes.push(aside);
  }

  private over(...tokens: Token[]): Cursor {
    return new Cursor(this.text, tokens, this.notes);
  }

  /** A declaration that Yarn has no place for stays as a comment. */
  private keep(first: Token): void {
    this.cursor.asides.push({ kind: "comment", text: this.cursor.since(first) });
  }

  private node(isTimeline: boolean): void {
    const { cursor, scope } = this;
    const [name, braces] = [cursor.word(), cursor.expect("{")];
    const node: DraftNode = { title: name, body: [], before: cursor.asides.splice(0) };
    let exit: Statement | undefined;
    this.nodes.push(node);
    if (isTimeline) scope.timelines.set(name, name);
    else this.titles.add(name);
    this.later.bodies.push(() => {
      if (isTimeline) node.title = scope.timelines.get(name) ?? name;
      node.body = new NodeReader(scope, exit).body(this.over(braces));
    });
    const arrow = cursor.take("->");
    const title = arrow && cursor.word();
    if (title && title !== "return" && title !== "break") exit = { kind: "jump", target: { title, line: arrow.line } };
  }

  private variable(first: Token, isConstant: boolean): void {
    const { cursor, scope } = this;
    const name = cursor.word();
    const type = cursor.take(":") ? cursor.word() : "";
    if (type === "branch") {
      const tokens = cursor.peek()?.text === "<" ? [cursor.next(), cursor.next(), cursor.expect(">")] : [];
      const definition = this.over(...tokens, cursor.expect("["));
      if (tokens[1] && tokens[1].kind !== "word") cursor.refuse(tokens[1]);
      this.later.phrases.push(() => scope.phrases.set(name, readPhrase(definition, scope, first)));
      return this.keep(first);
    }
    const opening = cursor.take("=") && cursor.peek();
    const tokens: Token[] = [];
    if (opening) {
      if (opening.text === "-") tokens.push(cursor.next());
      tokens.push(cursor.next());
      while (cursor.peek()?.text === ".") tokens.push(cursor.next(), cursor.next());
      const rest = cursor.peek();
      if (rest?.line === opening.line && rest.kind !== "word" && !",;".includes(rest.text))
        throw new Refusal("A variable has to start at a plain value.");
    }
    const written = cursor.since(first);
    scope.types.set(name, type);
    if (!scope.holders.has(type)) scope.holders.set(type, name);
    this.later.values.push(() => {
      const [zero, [member] = []] = [ZEROS.get(type), scope.enums.get(type)];
      let value =
        zero === undefined ? member && ({ kind: "case", enumName: type, name: member } as const) : literal(zero);
      const given = this.over(...tokens);
      given.each(() => {
        const found = scope.expression(given);
        value = found.kind === "literal" || found.kind === "case" ? found : undefined;
      });
      if (!value) return void this.notes.push(todo(written, first.line, "This value or type is not known."));
      this.variables.push({ name, value });
      if (isConstant) scope.constants.set(name, value);
    });
  }
}

const NODE = /^[ \t]*(?:node|nd)[ \t]+[\p{L}_][\p{L}\p{M}\d_]*\s*\{/mu;
const CONTENT = /\b(?:text|line)[ \t]*:\s*(?:\$?"|')|\bchoice[ \t]*:\s*\[/;
const DECLARATION = /^(?:pub const|let) \w+ ?: ?(?:String|Number|Bool|Boolean|branch)\b/m;
/** What a script of Yarn or Twine, or a program that only quotes Mortar, has at the start of a line. */
const FOREIGN = /^(?:===|:: |~ |<|import |export |use |#)/m;

export const mortar: Importer = {
  label: "Mortar",
  extensions: /\.mortar$/i,
  recognises(text) {
    const hasNode = NODE.test(text);
    if (FOREIGN.test(text)) return hasNode && CONTENT.test(text) ? "maybe" : "no";
    return hasNode && CONTENT.test(text) ? "sure" : hasNode || DECLARATION.test(text) ? "maybe" : "no";
  },
  read: ({ text }) => new FileReader(text).read(),
};
