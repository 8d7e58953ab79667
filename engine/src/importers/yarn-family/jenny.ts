import { binary, call, literal, todo, variable } from "../build.ts";
import { readExpression, type Dialect } from "../expressions.ts";
import type { Expr, Importer, Statement } from "../form.ts";
import { readBody } from "./body.ts";
import type { Command, Flavour, Place } from "./flavour.ts";
import { JennyProject } from "./jenny-project.ts";
import { recogniser } from "./recognise.ts";
import { allScripts, draftNode, requireNodes, scriptOf, startOf } from "./script.ts";
import type { Row } from "./source-nodes.ts";
import { assigned, bounded, shown } from "./ternaries.ts";
import { callOf, declarationOf, gameCommand, goTo, OPERATORS, readSet } from "./yarn-commands.ts";

const dialectOf = (locals: ReadonlyMap<string, string>): Dialect => ({
  operators: { ...OPERATORS },
  hasLooseNot: true,
  assignments: ["to"],
  name: (name) => (name.startsWith("$") ? variable(locals.get(name.slice(1)) ?? name.slice(1)) : undefined),
  call(name, args, line) {
    const [first] = args;
    if (name === "if" && args.length !== 3) return undefined;
    // Yarn's own round takes a half to the even side.
    if (name === "round" && first && args.length === 1) return call("floor", binary(first, "+", literal(0.5)));
    return callOf(name, args, line);
  },
});
const GLOBAL = dialectOf(new Map());

/** In Jenny `!` binds as loosely as `not`. */
const withNot = (text: string): string =>
  text.length > 4000
    ? text
    : text.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|!(?!=)/g, (mark) => (mark === "!" ? " not " : mark));

function read(text: string, dialect: Dialect, line: number): Expr {
  const expr = readExpression(withNot(text), dialect, line);
  return expr.kind === "todo" ? { ...expr, text: text.trim() } : bounded(expr, text, line);
}

/** Joins each row that ends in a backslash to the next. */
function unwrapped(rows: readonly Row[]): Row[] {
  const whole: Row[] = [];
  let open: Row | undefined;
  for (const { text: source, line } of rows) {
    const text = open ? source.trim() : source.trimEnd();
    let slashes = 0;
    while (text[text.length - 1 - slashes] === "\\") slashes += 1;
    const goesOn = slashes % 2 === 1 && !/^\s*\/\//.test(text);
    const row = open ?? { text: "", line };
    if (!open) whole.push(row);
    row.text += goesOn ? text.slice(0, -1) : text;
    open = goesOn ? row : undefined;
  }
  return whole;
}

class Jenny implements Flavour {
  readonly language = "jenny";
  private readonly locals = new Map<string, string>();
  private readonly dialect = dialectOf(this.locals);

  constructor(
    private readonly title: string,
    private readonly project: JennyProject,
  ) {}

  expression(text: string, { line }: Place): Expr {
    return read(text, this.dialect, line);
  }

  speaker(name: string): string {
    return this.project.aliases.get(name) ?? name;
  }

  command(found: Command, place: Place): Statement[] {
    const { name, rest, source } = found;
    switch (name) {
      case "set":
        return readSet(found, withNot(rest), this.dialect, place.line);
      case "local":
        return this.local(found, place);
      case "stop":
        return [{ kind: this.project.visited.has(this.title) ? "return" : "stop" }];
      case "visit":
        return goTo("detour", rest, this, place);
      case "jump":
        // Jenny's jump keeps the way back from a visit, which Yarn's forgets.
        if (!this.project.visited.has(this.title)) return goTo("jump", rest, this, place);
        return [...goTo("detour", rest, this, place), { kind: "return" }];
      case "wait": {
        const time = this.expression(rest.replace(/^\{(.*)\}$/, "$1"), place);
        if (time.kind === "todo") return [{ ...time, text: source }];
        return [{ kind: "command", text: ["wait ", time.kind === "literal" ? String(time.value) : shown(time)] }];
      }
      case "declare":
      case "character":
        return [todo(source, place.line, "In Jenny this has to stand outside any node.")];
      default:
        return gameCommand(found, this, place);
    }
  }

  private local({ rest, source }: Command, place: Place): Statement[] {
    const found = declarationOf(rest);
    if (!found) return [todo(source, place.line, "A local variable needs a name and a value.")];
    const value = found.value ? this.expression(found.value, place) : literal(found.zero ?? "");
    const name = this.project.isOnlyUse(found.name) ? found.name : `${this.title} ${found.name}`;
    this.locals.set(found.name, name);
    return value.kind === "todo" ? [{ ...value, text: source }] : assigned(name, value);
  }
}

export const jenny: Importer = {
  label: "Jenny (Flame)",
  extensions: /\.yarn$/i,
  recognises: recogniser("jenny"),
  read(file, others) {
    const script = scriptOf(file);
    if (!script.after.some(({ text }) => text.startsWith("<<"))) requireNodes(script);
    const all = allScripts(file, others);
    const project = new JennyProject(script, all, (text, line) => read(text, GLOBAL, line));
    const { characters, variables, notes } = project.preamble;
    const nodes = script.nodes.map((node) =>
      draftNode(
        node,
        readBody(node.title, unwrapped(node.rows), new Jenny(node.title, project)),
        notes.get(node.before),
      ),
    );
    return {
      nodes,
      characters,
      variables: [...variables.values()],
      notes: notes.get(script.after),
      start: startOf(script, all),
    };
  },
};
