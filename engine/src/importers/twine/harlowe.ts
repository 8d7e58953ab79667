import { literal, not, set, todo, variable } from "../build.ts";
import type { Expr } from "../form.ts";
import { assignments, expression, LETTERS, splitCode, STRING } from "./code.ts";
import { input, prompted } from "./inputs.ts";
import { shortened } from "./passages.ts";
import { effect, holds, is, styled, untimed, type Clause, type Piece } from "./pieces.ts";
import { linkParts, Reader, type Run } from "./reader.ts";
import { PREVIOUS } from "./scene.ts";

interface Macro {
  /** In lower case, without hyphens or underscores, as Harlowe compares them. */
  name: string;
  code: string;
  source: string;
  line: number;
}

const BRACKETS = new RegExp(`${STRING}|[()"]|(?<![\\w)])'`, "g");
const LINK = /\[\[(?!\[)([^\]\n]{1,1000})\]\]/y;
const VARIABLE = new RegExp(`[$_][${LETTERS}]{0,200}`, "y");
const COMMANDS =
  /^(set|put|move|print|display|goto|redirect|linkgoto|linkundo|undo|stop|cyclinglink|seqlink|dropdown)$/;
const TEXT_STYLES = new Map(
  Object.entries({ bold: "b", italic: "i", underline: "u", strike: "s", superscript: "sup", subscript: "sub" }),
);
/** Their hooks run at some other time, or many times. */
const DEFERRED = /^(for|loop|event|more|hidden|macro|mouse.*)$/;

export class HarloweReader extends Reader {
  protected readonly styles = { "''": "b", "//": "i", "**": "b", "*": "i", "~~": "s", "^^": "sup" };
  /** The `if` that an `(else:)` in each run would continue. */
  private readonly lastIfs = new Map<Run, { clauses: Clause[]; end: number }>();

  all(): Piece[] {
    return this.until(() => false);
  }

  protected special(run: Run): Piece[] | undefined {
    const { at: from, line, scene } = this;
    if (from === 0 || this.text[from - 1] === "\n") {
      if (this.take(/[ \t]*#{1,6}/y)) return this.heading(run);
      if (this.take(/[ \t]*-{3,}[ \t]*(?=\n|$)/y)) return [];
      if (this.take(/[ \t]*\*+ /y)) return ["• "];
      const layout = this.take(/[ \t]*(?:=+><=+|={2,}>|<={2,}>?|=+\|+=*|\|+=+\|?)[ \t]*(?=\n|$)/y);
      if (layout) return [effect(todo(layout[0].trim(), line, "Yarn has no alignment or columns."))];
    }
    const ticks = this.take(/`+/y)?.[0];
    if (ticks) return [this.upTo(ticks)];
    if (this.take(/\{/y)) {
      this.collapsing += 1;
      const isOpen = this.take(/=+/y);
      const pieces = this.until(() => this.text[this.at] === (isOpen ? "]" : "}"));
      this.collapsing -= 1;
      return isOpen || this.take(/\}/y) ? pieces : ["{", ...pieces];
    }
    const macro = this.macro();
    if (macro) return COMMANDS.test(macro.name) ? this.command(macro, from) : this.changers(macro, run, from);
    const name = this.peek(VARIABLE)?.[0] ?? "";
    if (!/^\$\d*\D/.test(name) && !scene.temporaries.has(name)) return this.hook();
    this.at += name.length;
    const source = name + (this.take(/(?:'s \w+)+/y)?.[0] ?? "");
    const isChanger = scene.book.changers.has(name);
    if (this.peek(/\[/y))
      return this.changers({ name: isChanger ? "changer" : "if", code: source, source, line }, run, from);
    return this.printed(expression(scene, source, line), source, line);
  }

  private macro(): Macro | undefined {
    const { at: from, line, text } = this;
    const opening = this.take(/\((\$?[a-z][\w-]*):(?!\/\/)/iy);
    if (!opening) return undefined;
    let [depth, token]: [number, string | undefined] = [1, ""];
    BRACKETS.lastIndex = this.at;
    while (depth > 0 && (token = BRACKETS.exec(text)?.[0]) && token !== '"' && token !== "'")
      depth += token === "(" ? 1 : token === ")" ? -1 : 0;
    if (depth > 0) {
      this.scene.spend(text.length - from, line);
      this.take(/.*/y);
      return { name: "", code: "", source: text.slice(from, this.at), line };
    }
    const code = text.slice(this.at, BRACKETS.lastIndex - 1);
    this.at = BRACKETS.lastIndex;
    return {
      name: (opening[1] ?? "").toLowerCase().replace(/[-_]/g, ""),
      code,
      source: text.slice(from, this.at),
      line,
    };
  }

  /** A hook or a link, either of which a changer can be attached to. */
  private hook(): Piece[] | undefined {
    const { at: from, line, scene } = this;
    const link = this.take(LINK);
    if (link) {
      const [text, title] = linkParts(link[1] ?? "");
      const isComputed = /^\$\w+$/.test(title) && !scene.book.passages.has(title);
      const target = isComputed
        ? expression(scene, title, line)
        : literal(scene.book.passages.has(title) ? title : title.trim());
      return [{ kind: "link", text: this.markup(text, line), body: scene.goTo(target, line) }];
    }
    const opening = this.take(/(?:\|[\w-]+([>)]))?\[(=*)/y);
    if (!opening) return undefined;
    const pieces = this.until(() => this.text[this.at] === "]");
    const closing = opening[2] ? [] : this.take(/\](?:([<(])[\w-]+\|)?/y);
    if (!closing) return [opening[0], ...pieces];
    if (opening[1] !== ")" && closing[1] !== "(") return pieces;
    return [effect(todo(this.text.slice(from, this.at), line, "Yarn cannot reveal hidden text later."))];
  }

  private args({ code, line }: Macro): Expr[] {
    return splitCode(code).map((arg) => expression(this.scene, arg, line));
  }

  private unknown({ name, source, line }: Macro): Piece {
    return effect(
      todo(shortened(source), line, name ? "Yarn has nothing like this macro." : "This could not be read."),
    );
  }

  private command(macro: Macro, from: number): Piece[] {
    const { name, code, source, line } = macro;
    const { scene } = this;
    if (name === "set")
      return splitCode(code).flatMap((part) => prompted(scene, part, line) ?? assignments(scene, part, line));
    if (name === "cyclinglink" || name === "seqlink" || name === "dropdown") {
      const args = splitCode(code);
      const bound = /^2?bind (.+)/.exec(args[0] ?? "")?.[1];
      const value = args[bound ? 1 : 0] ?? '""';
      // A two-way binding starts at the value that the variable has.
      const lead = input(scene, source, line, args[0]?.startsWith("2") ? undefined : bound, value);
      return [...lead, ...this.printed(expression(scene, bound ?? value, line), source, line)];
    }
    if (name === "put")
      return splitCode(code).flatMap((part) => {
        const at = part.lastIndexOf(" into ");
        return at < 0 ? this.unknown(macro) : assignments(scene, `${part.slice(at + 6)} to ${part.slice(0, at)}`, line);
      });
    const [first, second] = this.args(macro);
    if (!first || name === "move") return [this.unknown(macro)];
    if (name === "print") return this.printed(first, source, line);
    if (name === "display") return scene.include(first, line, this.isAlone(from));
    if (!name.startsWith("link")) return scene.goTo(first, line);
    const caveat = name === "linkundo" ? [effect(todo(source, line, "This goes back, but undoes no variables."))] : [];
    const body = scene.goTo(caveat.length > 0 ? variable(PREVIOUS) : (second ?? first), line);
    return [...caveat, { kind: "link", text: this.printed(first, source, line), body }];
  }

  private changers(first: Macro, run: Run, from: number): Piece[] {
    const { scene } = this;
    const macros = [first];
    for (let next; this.take(/\s*\+\s*(?=\([\w-]+:)/y) && (next = this.macro());) macros.push(next);
    if (macros.length > 20) return macros.map((macro) => this.unknown(macro));
    const isValue = /^(either|cond|random|str|string|text|num|number|round|floor|ceil|min|max|abs)$/.test(first.name);
    if (isValue)
      return macros.flatMap(({ source, line }) => this.printed(expression(scene, source, line), source, line));
    let body = this.take(/\s*(?=\[|\|[\w-]+[>)]\[)/y) ? this.hook() : undefined;
    if (!body && this.take(/ ?(?=\((?:link-?goto|go-?to|print|display):)/iy))
      body = scene.nested(first.line, () => this.special(run));
    if (!body && first.name !== "linkrevealgoto") return macros.map((macro) => this.unknown(macro));
    if (macros.some(({ name }) => DEFERRED.test(name)))
      return [effect(todo(this.text.slice(from, this.at), first.line, "Yarn cannot repeat or put off a hook."))];
    const isTest = ({ name }: Macro): boolean => /^(if|unless|elseif|else)$/.test(name);
    const changed = macros.reduceRight((all, macro) => (isTest(macro) ? all : this.changed(macro, all)), body ?? []);
    return macros.filter(isTest).reduceRight((all, macro) => this.tested(macro, all, run, from), changed);
  }

  private changed(macro: Macro, body: Piece[]): Piece[] {
    const { name, code, source, line } = macro;
    if (/^(text)?colou?r$/.test(name) && /^\s*["']?#?\w+["']?\s*$/.test(code))
      return styled("color", body, code.replace(/["'\s]/g, ""));
    const args = this.args(macro);
    const [first, second] = args;
    if (name === "textstyle" && args.length < 20 && args.every(({ kind }) => kind === "literal"))
      return args.reduce((all, arg) => {
        const style = arg.kind === "literal" ? String(arg.value) : "";
        return styled(TEXT_STYLES.get(style) ?? style, all);
      }, body);
    if (name === "live" || name === "after") return [this.unknown(macro), ...untimed(body)];
    if (name.startsWith("click")) {
      const text = [first?.kind === "literal" ? String(first.value) : code.replace("?", "")];
      return [{ kind: "link", text, body, isSpent: true, isApart: true }];
    }
    if (!first || !/^link(replace|reveal|repeat|rerun|revealgoto)?$/.test(name)) return [this.unknown(macro), ...body];
    const leaves = name === "linkrevealgoto" && !holds(body, (piece) => is(piece, "goto"));
    const then = leaves ? [...body, ...this.scene.goTo(second ?? first, line)] : body;
    return [{ kind: "link", text: this.printed(first, source, line), body: then, isSpent: !/repeat|rerun/.test(name) }];
  }

  private tested(macro: Macro, body: Piece[], run: Run, from: number): Piece[] {
    const { name, code, line } = macro;
    const test = name === "else" ? undefined : expression(this.scene, code, line);
    const clause = { when: test && name === "unless" ? not(test) : test, body };
    const lead = this.scene.prepared(test);
    const last = this.lastIfs.get(run);
    const clauses = [clause];
    this.lastIfs.set(run, { clauses, end: this.at });
    if (!name.startsWith("else")) return [...lead, { kind: "if", clauses }];
    if (!last?.clauses.at(-1)?.when)
      return [this.unknown(macro), { kind: "if", clauses: [{ when: literal(false), body }] }];
    if (lead.length === 0 && !/[^\s\\]/.test(this.text.slice(last.end, from))) {
      last.clauses.push(clause);
      this.lastIfs.set(run, { clauses: last.clauses, end: this.at });
      return [];
    }
    // Text may stand between an (if:) and its (else:), so the outcome has to be remembered.
    const shown = this.scene.fresh("shown");
    for (const each of last.clauses) each.body.push(effect(set(shown, literal(true))));
    last.clauses.push({ body: [effect(set(shown, literal(false)))] });
    clauses.unshift({ when: variable(shown), body: [] });
    return [...lead, { kind: "if", clauses }];
  }
}
