import { binary, joined, literal, set, todo, variable } from "../build.ts";
import type { Expr } from "../form.ts";
import { assignments, expression } from "./code.ts";
import { input } from "./inputs.ts";
import { codeTodo, shortened } from "./passages.ts";
import { effect, silenced, styled, untimed, type Clause, type Link, type Piece } from "./pieces.ts";
import { linkParts, Reader, type Run } from "./reader.ts";
import { PREVIOUS } from "./scene.ts";

interface Macro {
  name: string;
  code: string;
  source: string;
  line: number;
}

const QUOTED = /"(?:[^"\\\n]|\\.){0,4000}"|'(?:[^'\\\n]|\\.){0,4000}'|`[^`]{0,4000}`/.source;
const LINK = /\[(?:[<>]?img)?\[((?:(?!\]\]|\[\[)[^\n]){1,1000}\]*)\]\]/.source;
const [LINK_HERE, MACRO_END] = [new RegExp(LINK, "y"), new RegExp(`${QUOTED}|${LINK}|>>`, "g")];
const ARGUMENT = new RegExp(`${QUOTED}|${LINK}|\\S+`, "g");
const NAKED = /[$_][a-z]\w{0,200}(?:\.[a-z_]\w*|\[(?:\d+|["'$_][^\]\n]{0,80})\])*/iy;

export class SugarCubeReader extends Reader {
  protected readonly styles = { "''": "b", "//": "i", __: "u", "==": "s", "^^": "sup", "~~": "sub" };
  /** Macros that were reported, whose closing tags need no report of their own. */
  private readonly reported = new Set<string>();

  all(isCollapsed = false): Piece[] {
    this.collapsing = Number(isCollapsed);
    return this.until(() => false);
  }

  protected special(run: Run): Piece[] | undefined {
    const { at: from, line, scene } = this;
    if (from === 0 || this.text[from - 1] === "\n") {
      if (this.take(/!{1,6}/y)) return this.heading(run);
      if (this.take(/-{4,}[ \t]*(?=\n|$)|>+/y)) return [];
      if (this.take(/[*#]+ /y)) return ["• "];
    }
    const macro = this.macro();
    if (macro) return this.expand(macro, from);
    const link = this.take(LINK_HERE);
    if (link) return this.link(link[0], line);
    const opening = this.take(/\/[*%]|"""|<nowiki>|\{\{\{|<%|\$\$|@@(?:[.#][\w.#-]+;|[\w-]+:[^;\n@]{1,80};)*/y)?.[0];
    if (opening) return this.enclosed(opening, line);
    const name = this.peek(NAKED)?.[0];
    if (!name || (name.startsWith("_") && !scene.temporaries.has(name))) return undefined;
    this.at += name.length;
    return this.printed(expression(scene, name, line), name, line);
  }

  private enclosed(opening: string, line: number): Piece[] {
    if (opening === "$$") return ["$"];
    if (opening === "<%") return [effect(codeTodo("script", this.upTo("%>"), line))];
    if (opening === "{{{") return styled("code", [this.upTo("}}}")]);
    if (opening.startsWith("/")) return [effect({ kind: "comment", text: this.upTo(`${opening.charAt(1)}/`).trim() })];
    if (!opening.startsWith("@@")) return [this.upTo(opening === '"""' ? opening : "</nowiki>")];
    const body = this.until(() => this.take(/@@/y) !== null);
    const color = /^@@color:([^;]*);$/.exec(opening)?.[1];
    if (opening === "@@") return styled("mark", body);
    return color ? styled("color", body, color.trim()) : styled("style", body, opening.slice(2, -1));
  }

  private macro(): Macro | undefined {
    const { at: from, line, text } = this;
    const name = this.take(/<<(\/?[a-z][\w-]*|[=-])/iy)?.[1];
    if (!name) return undefined;
    let end;
    MACRO_END.lastIndex = this.at;
    do end = MACRO_END.exec(text);
    while (end && end[0] !== ">>");
    if (!end) this.scene.spend(text.length - from, line);
    const code = end ? text.slice(this.at, end.index).trim() : "";
    this.at = end ? end.index + 2 : this.at;
    return { name: end ? name : "", code, source: text.slice(from, this.at), line };
  }

  /** Reads up to a macro's closing tag, or one of the tags that divide it, and returns the latter too. */
  private body({ name }: Macro, dividers = ""): [Piece[], Macro | undefined] {
    const end = new RegExp(`<<(?:/${name}|end${name}${dividers})(?![\\w-])`, "y");
    const pieces = this.until(() => this.text[this.at] === "<" && this.peek(end) !== null);
    const tag = this.macro();
    return [pieces, tag && /^(else|case|default)/.test(tag.name) ? tag : undefined];
  }

  /** Takes a macro's body as it is written, and its closing tag. */
  private unread(name: string): string {
    const [from, opening, closing] = [this.at, new RegExp(`<<${name}(?![\\w-])`), `<</${name}>>`];
    for (let depth = 1; depth > 0 && this.at < this.text.length;) depth += this.upTo(closing).split(opening).length - 2;
    const taken = this.text.slice(from, this.at);
    return taken.endsWith(closing) ? taken.slice(0, -closing.length) : taken;
  }

  /** Part of a link is a passage's name if there is such a passage, and otherwise code if it looks like code. */
  private linkValue(text: string, line: number): Expr {
    const isCode = /^(?:\$[a-z_]|_[a-z]\w*$|(?:previous|passage|either)\(|"[^"]*"\s*\+)/i.test(text);
    return isCode && !this.scene.book.passages.has(text) ? expression(this.scene, text, line) : literal(text);
  }

  private link(source: string, line: number, first: Piece[] = []): Piece[] {
    const isImage = !source.startsWith("[[");
    const parts = source.slice(source.indexOf("[", 1) + 1, -2).split("][");
    const image = isImage ? parts.shift() : undefined;
    const lead = isImage ? [effect(todo(shortened(source), line, "Yarn has no images."))] : [];
    const [inside, ...setter] = parts;
    if (inside === undefined) return lead;
    const [label, title] = linkParts(inside);
    const shown = this.linkValue(image?.includes("|") ? linkParts(image)[0] : label.trim(), line);
    const text = shown.kind === "todo" ? this.inner(label, line) : this.printed(shown, label, line);
    const jump = this.scene.goTo(this.linkValue(title.trim(), line), line);
    return [
      ...lead,
      { kind: "link", text, body: [...first, ...assignments(this.scene, setter.join("]["), line), ...jump] },
    ];
  }

  private args({ code, line }: Macro): Expr[] {
    return (code.match(ARGUMENT) ?? []).map((arg) => {
      if (arg.startsWith("[[")) return this.linkValue(linkParts(arg.slice(2, -2))[1].trim(), line);
      const isCode = /^(?:["'`$_]|-?[\d.]+$|(?:true|false|null)$)/.test(arg);
      return isCode ? expression(this.scene, arg.replace(/^`|`$/g, ""), line) : literal(arg);
    });
  }

  private expand(macro: Macro, from: number): Piece[] {
    const { name, code, source, line } = macro;
    const { scene } = this;
    switch (name) {
      case "set":
      case "run":
      case "remember":
        return assignments(scene, code, line);
      case "unset":
        return (code.match(/[^\s,]+/g) ?? []).flatMap((each) => assignments(scene, `${each} = null`, line));
      case "print":
      case "=":
      case "-":
        return this.printed(expression(scene, code, line), source, line);
      case "if":
      case "switch":
        return this.branches(macro);
      case "goto":
        return scene.goTo(this.args(macro)[0] ?? literal(""), line);
      case "include":
      case "display":
        return scene.include(this.args(macro)[0] ?? literal(""), line, this.isAlone(from));
      case "silent":
      case "silently":
        return silenced(this.body(macro)[0]);
      case "timed":
        return [effect(todo(source, line, "Yarn has no timers.")), ...untimed(this.body(macro)[0])];
      case "next":
        return [effect(todo(source, line, "Yarn has no timers.")), "\n"];
      case "replace":
      case "append":
      case "prepend": {
        const shown = [...this.body(macro)[0], "\n"];
        const statement = todo(source, line, "Yarn cannot change what it has shown, so this text comes after it.");
        return [{ kind: "do", statement, shows: shown.length }, ...shown];
      }
      case "textbox":
      case "textarea":
      case "numberbox":
      case "checkbox":
      case "radiobutton":
      case "cycle":
      case "listbox":
        return this.field(macro, from);
      case "capture":
        return this.body(macro)[0];
      case "nobr": {
        this.collapsing += 1;
        const [pieces] = this.body(macro);
        this.collapsing -= 1;
        return pieces;
      }
      case "script":
        return [effect(codeTodo(name, this.upTo("<</script>>"), line))];
      case "for":
        this.unread(name);
        return [effect(todo(this.text.slice(from, this.at), line, "Yarn has no loops."))];
      default:
        return this.control(macro) ?? this.widget(macro);
    }
  }

  private branches(macro: Macro): Piece[] {
    const { scene } = this;
    const subject = macro.name === "switch" ? expression(scene, macro.code, macro.line) : undefined;
    const held = subject && subject.kind !== "variable" ? scene.fresh("value") : undefined;
    const lead =
      subject && held ? scene.using(subject, (value) => [effect(set(held, value))]) : scene.prepared(subject);
    const dividers = subject ? "|case|default" : "|elseif|else";
    const clauses: Clause[] = [];
    for (let tag = subject ? this.body(macro, dividers)[1] : macro; tag;) {
      const code = tag.name === "else" ? tag.code.replace(/^if\b/, "") : tag.code;
      const when = subject
        ? joined(
            "or",
            this.args(tag)
              .slice(0, 60)
              .map((value) => binary(held ? variable(held) : subject, "==", value)),
          )
        : code || tag.name !== "else"
          ? expression(scene, code, tag.line)
          : undefined;
      lead.push(...scene.prepared(when));
      const [body, next] = this.body(macro, dividers);
      clauses.push({ when, body });
      tag = next;
    }
    return [...lead, { kind: "if", clauses }];
  }

  /** The macros that ask for a value. A text field that names a passage goes there when it is filled in. */
  private field({ name, code, line }: Macro, from: number): Piece[] {
    const wordsIn = (text: string): string[] => text.match(ARGUMENT) ?? [];
    const [receiver = "", first, second, ...flags] = wordsIn(code);
    const isList = name === "cycle" || name === "listbox";
    const hasOptions = isList && this.text.includes(`<</${name}>>`, this.at);
    if (isList && !hasOptions) this.scene.spend(this.text.length - from, line);
    const options = hasOptions
      ? Array.from(this.unread(name).matchAll(/<<option ([^<>]*)>>/g), ([, inside = ""]) => wordsIn(inside))
      : [];
    const [label, own = label] = (options.find((words) => words.includes("selected")) ?? options[0] ?? []).filter(
      (word) => word !== "selected",
    );
    const isChecked = [second, ...flags].includes("checked");
    const values: Record<string, string | undefined> = {
      checkbox: isChecked ? second : first,
      radiobutton: isChecked ? first : undefined,
      cycle: own,
      listbox: own,
    };
    const isText = !Object.hasOwn(values, name);
    // These words keep the value that the variable has.
    const isKept = /\bauto(?:check|select)\b/.test(code);
    const value = isKept ? undefined : isText ? first : values[name];
    const [source, target] = [this.text.slice(from, this.at), receiver.replace(/["']/g, "")];
    const pieces = input(this.scene, source, line, target, value?.replace(/^`|`$/g, ""));
    if (!isText || !second || second === "autofocus") return pieces;
    const [passage = literal("")] = this.args({ name, code: second, source, line });
    return [...pieces, { kind: "link", text: ["Enter"], body: this.scene.goTo(passage, line), isApart: true }];
  }

  /** The macros that make links. */
  private control(macro: Macro): Piece[] | undefined {
    const { name, code, source, line } = macro;
    const { scene } = this;
    const isBack = name === "back" || name === "return";
    const isOnce = /^link(append|prepend|replace)$/.test(name);
    const hasBody = /^(link|button|click)$/.test(name);
    if (!isBack && !isOnce && !hasBody && name !== "choice" && name !== "actions") return undefined;
    const body = isOnce ? this.body(macro)[0] : hasBody ? silenced(this.body(macro)[0]) : [];
    const words = code.match(ARGUMENT) ?? [];
    const args = this.args(macro);
    const made = (text: Expr, target: Expr | undefined): Link => ({
      kind: "link",
      text: this.printed(text, source, line),
      body: [...body, ...(target ? scene.goTo(target, line) : [])],
      isSpent: isOnce,
    });
    const bracketed = (at: number): Piece[] | undefined =>
      words[at]?.startsWith("[") && words[at].endsWith("]]") ? this.link(words[at], line, body) : undefined;
    const caveat = name === "back" ? "This goes back, but undoes no variables." : "These links are not used up here.";
    const lead = /^(back|choice|actions)$/.test(name) ? [effect(todo(source, line, caveat))] : [];
    const [first = literal(name === "back" ? "Back" : "Return"), second] = args;
    if (name === "actions") return [...lead, ...args.flatMap((arg, at) => bracketed(at) ?? made(arg, arg))];
    if (name === "choice") return [...lead, ...(bracketed(0) ?? [made(second ?? first, first)])];
    return [
      ...lead,
      ...(bracketed(0) ?? [made(first, isOnce ? undefined : (second ?? (isBack ? variable(PREVIOUS) : undefined)))]),
    ];
  }

  private widget(macro: Macro): Piece[] {
    const { name, source, line } = macro;
    const { scene } = this;
    const widget = scene.book.widgets.get(name) ?? scene.book.passages.get(name);
    if (!widget) {
      if (name.startsWith("/") && this.reported.has(name.slice(1))) return [];
      this.reported.add(name);
      return [
        effect(todo(shortened(source), line, name ? "Yarn has nothing like this macro." : "This macro is not closed.")),
      ];
    }
    // Each call has arguments of its own, whose types may differ from another's.
    const call = scene.fresh(name).replace(/.* /s, "");
    const own = widget.text.replace(/[$_]args\[(\d+)\]/g, `_arg${call}_$1`);
    const around = widget.isContainer ? own.split(/<<(?:print|[=-]) *_contents *>>|\b_contents\b/) : [own];
    const contents = widget.isContainer ? this.unread(name) : "";
    scene.spend(contents.length * around.length, line);
    const text = around.join(contents);
    const given = this.args(macro).flatMap((arg, at) => {
      scene.temporaries.add(`_arg${call}_${at}`);
      return scene.using(arg, (value) => [effect(set(scene.own(`arg${call}_${at}`), value))]);
    });
    return [...given, ...scene.copy(widget, line, text)];
  }
}
