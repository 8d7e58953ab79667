// What Jenny settles for a whole project before any node runs.
import type { Character } from "../../files/settings.ts";
import type { Value } from "../../runtime/story.ts";
import { literal, todo } from "../build.ts";
import type { DraftVariable, Expr, Statement } from "../form.ts";
import { noteOf } from "./script.ts";
import type { Row, Script } from "./source-nodes.ts";
import { tokensOf } from "./tokens.ts";
import { declarationOf } from "./yarn-commands.ts";

const MOST_TEXT = 10_000;

/** The value of plain arithmetic on literals and on variables declared earlier. */
function valueOf(expr: Expr, known: ReadonlyMap<string, Value>): Value | undefined {
  if (expr.kind === "literal") return expr.value;
  if (expr.kind === "variable") return known.get(expr.name);
  if (expr.kind === "unary") {
    const value = valueOf(expr.operand, known);
    return value === undefined ? undefined : expr.operator === "not" ? !value : -Number(value);
  }
  if (expr.kind !== "binary") return undefined;
  const [a, b] = [valueOf(expr.left, known), valueOf(expr.right, known)];
  if (typeof a === "string" && typeof b === "string")
    return expr.operator === "+" && a.length + b.length <= MOST_TEXT ? a + b : undefined;
  if (typeof a !== "number" || typeof b !== "number") return undefined;
  const results: Record<string, number> = { "+": a + b, "-": a - b, "*": a * b, "/": a / b, "%": ((a % b) + b) % b };
  return Number.isFinite(results[expr.operator]) ? results[expr.operator] : undefined;
}

/** What one file has outside its nodes. */
export interface Preamble {
  characters: Character[];
  variables: Map<string, DraftVariable>;
  /** What is left of each stretch of rows, once the declarations are taken out. */
  notes: Map<readonly Row[], Statement[]>;
}

export class JennyProject {
  /** Each alias, and the first one of its character, under which that is in the cast. */
  readonly aliases = new Map<string, string>();
  /** The nodes that can run inside a `visit`. */
  readonly visited = new Set<string>();
  readonly preamble: Preamble = { characters: [], variables: new Map(), notes: new Map() };
  private readonly values = new Map<string, Value>();
  private readonly uses = new Map<string, number>();

  /** The preamble is that of `own`. */
  constructor(
    own: Script,
    all: readonly Script[],
    private readonly read: (text: string, line: number) => Expr,
  ) {
    // A file of declarations is meant to be parsed first, whatever its name.
    for (const script of all.toSorted((a, b) => Math.sign(a.nodes.length) - Math.sign(b.nodes.length))) {
      const into: Preamble =
        script === own ? this.preamble : { characters: [], variables: new Map(), notes: new Map() };
      for (const rows of [...script.nodes.map(({ before }) => before), script.after])
        into.notes.set(rows, this.outside(rows, into));
    }
    this.survey(all);
  }

  /** Whether a local variable's name is used by nothing else, so that it can stay. */
  isOnlyUse(name: string): boolean {
    return this.uses.get(name) === 1 && !this.values.has(name);
  }

  private survey(all: readonly Script[]): void {
    const nodes = all.flatMap((script) => script.nodes);
    const jumps = new Map<string, string[]>();
    const pending: string[] = [];
    for (const { title, rows } of nodes) {
      const targets: string[] = [];
      jumps.set(title, targets);
      for (const { text } of rows) {
        const [, name, rest = ""] = /^\s*<<\s*(local|visit|jump)\s+(\{[^{}]*|[^\s=>]+)/.exec(text) ?? [];
        if (name === "local") this.uses.set(rest.slice(1), (this.uses.get(rest.slice(1)) ?? 0) + 1);
        else if (name) (name === "visit" ? pending : targets).push(rest);
      }
    }
    // A computed title can be any that starts with the text that its expression starts with.
    const prefixes = new Set<string>();
    for (let target = pending.pop(); target !== undefined; target = pending.pop()) {
      if (target.startsWith("{")) {
        const prefix = /^\{\s*"([^"]*)"/.exec(target)?.[1] ?? "";
        if (!prefixes.has(prefix))
          for (const title of jumps.keys()) if (title.startsWith(prefix) && !title.startsWith("{")) pending.push(title);
        prefixes.add(prefix);
      } else if (!this.visited.has(target)) {
        this.visited.add(target);
        for (const next of jumps.get(target) ?? []) pending.push(next);
      }
    }
  }

  /** The comments just above a declaration describe it. */
  private outside(rows: readonly Row[], into: Preamble): Statement[] {
    const notes: Statement[] = [];
    let above: Row[] = [];
    const flush = (): void => above.splice(0).forEach((row) => notes.push(noteOf(row)));
    for (const row of rows) {
      if (row.line !== (above.at(-1)?.line ?? 0) + 1) flush();
      if (row.text.startsWith("//")) {
        above.push(row);
        continue;
      }
      const { tokens, comment = "" } = tokensOf(row, "jenny");
      const [token] = tokens.length === 1 ? tokens : [];
      const description = [...above.map(({ text }) => text.replace(/^\/+/, "").trim()), comment].join(" ").trim();
      const left =
        token?.kind !== "command"
          ? undefined
          : token.name === "character"
            ? this.character(token.rest, description, into)
            : /^(?:declare|set)$/.test(token.name)
              ? this.declare(token.rest, row, description, into)
              : undefined;
      if (left) above = [];
      flush();
      notes.push(...(left ?? [noteOf(row)]));
    }
    flush();
    return notes;
  }

  private character(rest: string, description: string, into: Preamble): Statement[] | undefined {
    const [, , displayName, others = ""] = /^(?:(["'])(.*?)\1)?(.*)$/s.exec(rest) ?? [];
    const aliases = others.match(/\S+/g) ?? [];
    const [name] = aliases;
    if (!name) return undefined;
    for (const alias of aliases) this.aliases.set(alias, name);
    into.characters.push({ name, ...(displayName && { displayName }), ...(description && { description }) });
    return [];
  }

  private declare(rest: string, { text, line }: Row, description: string, into: Preamble): Statement[] | undefined {
    const found = declarationOf(rest.replace(/^(\$[\p{L}\d_]+) *([-+*/%])=(.*)/u, "$1 = $1 $2 ($3)"));
    if (!found) return undefined;
    const { name, zero } = found;
    const value = found.value ? valueOf(this.read(found.value, line), this.values) : zero;
    const initial = value ?? zero;
    if (initial !== undefined) {
      this.values.set(name, initial);
      into.variables.set(name, {
        name,
        value: literal(initial),
        description: description || into.variables.get(name)?.description,
      });
    }
    if (value !== undefined) return [];
    const note = todo(text, line, "A variable has to start at a plain value. Set this one in the first node.");
    return initial === undefined && description ? [{ kind: "comment", text: description }, note] : [note];
  }
}
