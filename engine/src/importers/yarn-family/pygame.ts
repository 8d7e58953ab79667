import { FormatError } from "../../runtime/errors.ts";
import type { BinaryOperator } from "../../syntax/tree.ts";
import { binary, literal, set, todo, variable } from "../build.ts";
import { flatMap } from "../flat-map.ts";
import type { Expr, Importer, Statement } from "../form.ts";
import { readBody } from "./body.ts";
import type { Command, Flavour, Place } from "./flavour.ts";
import { readPython } from "./python.ts";
import { recogniser } from "./recognise.ts";
import { allScripts, draftNode, noteOf, requireNodes, scriptOf, startOf } from "./script.ts";
import type { Row, SourceNode } from "./source-nodes.ts";
import { assigned, shown } from "./ternaries.ts";

const MOST_INCLUDE_DEPTH = 20;
/** Includes may add this many characters, and four times the file's own. */
const MOST_INCLUDED = 200_000;
const ASSIGNMENT = /^([\p{L}_][\p{L}\d_]*)\s*([-+*/%]?)=(?!=)(.*)$/u;
/** Printed text is searched for links. */
const PRINTED_LINK = /<<print +(["'])([^"'\\<>]*)\1 *>>/g;

/** Copies included nodes in, since their links join those of the node that includes them. */
class Includer {
  private readonly nodes: ReadonlyMap<string, SourceNode>;

  constructor(
    nodes: readonly SourceNode[],
    private room: number,
  ) {
    this.nodes = new Map(nodes.map((node) => [node.title, node]));
  }

  rows({ title, rows }: SourceNode, within: readonly string[] = []): Row[] {
    const path = [...within, title];
    return flatMap(rows, ({ text: source, line }) => {
      const text = source.includes("[[")
        ? source.replace(PRINTED_LINK, (all, _, printed: string) => (printed.includes("[[") ? printed : all))
        : source;
      if (within.length > 0 && (this.room -= text.length + 1) < 0)
        throw new FormatError(`Its includes make it too long, at line ${line}.`);
      if (!text.includes("<<include")) return [{ text, line }];
      const indent = /^\s*/.exec(text)?.[0] ?? "";
      let last = { text: "", line };
      const all = [last];
      text.split(/<<include ([^<>]+)>>/).forEach((piece, index) => {
        const node = index % 2 === 1 ? this.nodes.get(piece.trim()) : undefined;
        if (!node || path.includes(node.title) || path.length > MOST_INCLUDE_DEPTH)
          last.text += index % 2 === 1 ? `<<include ${piece}>>` : piece;
        else {
          const [first, ...others] = this.rows(node, path);
          last.text += first?.text ?? "";
          this.room -= indent.length * others.length;
          for (const row of others) all.push((last = { text: indent + row.text, line: row.line }));
        }
      });
      return all;
    });
  }
}

class Pygame implements Flavour {
  readonly language = "pygame";

  /** `kept` are the controller's own variables that the story reads, and that therefore have to be kept up. */
  constructor(
    private readonly title: string,
    private readonly kept: ReadonlySet<string>,
  ) {}

  expression(text: string, place: Place): Expr {
    return readPython(text, this.title, place);
  }

  command({ name, rest, source }: Command, place: Place): Statement[] {
    const { line } = place;
    if (name === "run")
      return this.run(rest, place) ?? [todo(source, line, "Only Python that sets a variable carries over.")];
    if (name === "print" || name === "println") {
      const value = rest.includes("[[")
        ? todo(rest, line, "Yarn cannot make a link while it plays.")
        : this.expression(rest, place);
      const part = shown(value.kind === "todo" ? { ...value, text: source } : value);
      return [{ kind: "line", text: name === "print" ? [part] : [part, "\n"], line }];
    }
    if (name === "goto") {
      const warning = todo(source, line, "yarn-pygame drops the text before a goto, but Yarn shows it.");
      return [...(place.isAfterText ? [warning] : []), { kind: "jump", target: { title: rest, line } }];
    }
    const reason =
      name === "include" ? "This node is missing, or includes itself." : "This is no macro of yarn-pygame's own.";
    return [todo(source, line, reason)];
  }

  onChoice(text: string, isShortcut: boolean): Statement[] {
    const own = this.kept.has("link_text") ? [set("link_text", literal(text))] : [];
    return isShortcut ? [...own, ...this.enter(`${this.title}$sub`)] : own;
  }

  enter(state = this.title): Statement[] {
    const last = this.kept.has("last_state") ? [set("last_state", variable("state"))] : [];
    return last.length > 0 || this.kept.has("state") ? [...last, set("state", literal(state))] : [];
  }

  private run(code: string, place: Place): Statement[] | undefined {
    const steps = (code.match(/(?:"[^"]*"|'[^']*'|[^;])+/g) ?? []).map((step) => step.trim());
    if (!steps.some((step) => ASSIGNMENT.test(step))) return undefined;
    return flatMap(steps, (step): Statement[] => {
      const [, name, operator, text = ""] = ASSIGNMENT.exec(step) ?? [];
      if (!name) return [todo(step, place.line, "Only Python that sets a variable carries over.")];
      const value = this.expression(text, place);
      if (value.kind === "todo") return [{ ...value, text: `<<run ${step}>>` }];
      return assigned(name, operator ? binary(variable(name), operator as BinaryOperator, value) : value);
    });
  }
}

export const yarnPygame: Importer = {
  label: "yarn-pygame",
  extensions: /\.(?:json|yarn|yarn\.txt)$/i,
  recognises: recogniser("pygame"),
  read(file, others) {
    const script = scriptOf(file);
    requireNodes(script);
    const macros = file.text.match(/<<(?:[^<>\n]|<(?!<)|>(?!>)){1,2000}/g)?.join("\n") ?? "";
    const kept = new Set(macros.match(/\b(?:last_state|state|link_text)\b/g));
    const includer = new Includer(script.nodes, MOST_INCLUDED + 4 * file.text.length);
    const nodes = script.nodes.map((node) => {
      const flavour = new Pygame(node.title, kept);
      return draftNode(node, [...flavour.enter(), ...readBody(node.title, includer.rows(node), flavour)]);
    });
    return { nodes, start: startOf(script, allScripts(file, others)), notes: script.after.map(noteOf) };
  },
};
