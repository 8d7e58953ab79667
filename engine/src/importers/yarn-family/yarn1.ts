import { command, literal, todo, variable } from "../build.ts";
import { readExpression, type Dialect } from "../expressions.ts";
import type { DraftVariable, Importer, Statement } from "../form.ts";
import { readBody } from "./body.ts";
import type { Command, Flavour, Place } from "./flavour.ts";
import { isJson } from "./json-script.ts";
import { recogniser, signsOf } from "./recognise.ts";
import { allScripts, draftNode, noteOf, requireNodes, scriptOf, startOf } from "./script.ts";
import { verbatimOf } from "./verbatim.ts";
import { callOf, declarationOf, gameCommand, goTo, OPERATORS, readSet } from "./yarn-commands.ts";

const DIALECT: Dialect = {
  operators: { ...OPERATORS, "=": "==" },
  constants: { True: true, False: false, TRUE: true, FALSE: false, NULL: null },
  hasFlatLogic: true,
  assignments: ["to"],
  name: (name) => (name.startsWith("$") ? variable(name.slice(1)) : undefined),
  call: (name, args, line) => (name === "if" ? undefined : callOf(name, args, line)),
};

/** GDevelop, which reads only JSON, waits in milliseconds. Nobody means a pause of this many seconds. */
const LEAST_MILLISECONDS = 50;

class Yarn1 implements Flavour {
  readonly language = "yarn1";
  readonly variables: DraftVariable[] = [];

  /** `canJumpTo` tells Yarn 2's `jump`, which later Classic files use, from a game's own command of that name. */
  constructor(
    private readonly canJumpTo: (title: string) => boolean,
    private readonly isFromJson: boolean,
  ) {}

  expression(text: string, { line }: Place): ReturnType<Flavour["expression"]> {
    return readExpression(text, DIALECT, line);
  }

  command(found: Command, place: Place): Statement[] {
    const { name, rest, source } = found;
    if (name === "set" && rest.startsWith("$")) return readSet(found, rest, DIALECT, place.line);
    if (name === "stop" && !rest) return [{ kind: "stop" }];
    if (name === "jump" && rest && (rest.startsWith("{") || this.canJumpTo(rest)))
      return goTo("jump", rest, this, place);
    if (name === "declare" && rest.startsWith("$")) return this.declare(found, place);
    if (name === "wait" && this.isFromJson && /^\d{1,9}$/.test(rest) && Number(rest) >= LEAST_MILLISECONDS)
      return [
        { kind: "comment", text: `${source} counted milliseconds.` },
        command("wait", literal(Number(rest) / 1000)),
      ];
    const called = name === "call" ? this.expression(rest, place) : undefined;
    return called?.kind === "call" ? [{ kind: "call", call: called }] : gameCommand(found, this, place);
  }

  private declare({ rest, source }: Command, place: Place): Statement[] {
    const found = declarationOf(rest);
    const value = found?.value ? this.expression(found.value, place) : literal(found?.zero ?? "");
    if (!found || value.kind !== "literal")
      return [todo(source, place.line, "A variable has to start at a plain value.")];
    this.variables.push({ name: found.name, value });
    return [];
  }
}

export const yarn1: Importer = {
  label: "Yarn 1 or Yarn Classic",
  extensions: /\.(?:yarn|yarn\.txt|json)$/i,
  recognises: recogniser("yarn1"),
  read(file, others) {
    const script = scriptOf(file);
    requireNodes(script);
    const all = allScripts(file, others);
    const start = startOf(script, all);
    const signs = signsOf(script);
    const verbatim = verbatimOf(file, script, signs);
    const notes = script.after.map(noteOf);
    // A script that is kept as it stands has its own notes in it.
    if (verbatim !== undefined) return { nodes: [], verbatim, start, notes: verbatim === file.text ? [] : notes };
    let titles: Set<string> | undefined;
    const canJumpTo = (title: string): boolean =>
      !signs.hasLinks || (titles ??= new Set(all.flatMap(({ nodes }) => nodes.map((node) => node.title)))).has(title);
    const flavour = new Yarn1(canJumpTo, isJson(file.text));
    const nodes = script.nodes.map((node) => draftNode(node, readBody(node.title, node.rows, flavour)));
    return { nodes, start, variables: flavour.variables, notes };
  },
};
