import { isSound, polished, targetOf } from "./commands.ts";
import { commandTail, partsOf, proseOf } from "./rows.ts";
import type { Names } from "./slip.ts";
import { assignment, closerOf, readLink, twinePattern, valuesOf } from "./twine-syntax.ts";

interface Macro {
  name: string;
  values: string[];
  /** What stands in the square brackets after it. */
  hook: string | undefined;
  end: number;
}

interface Option {
  label: string;
  conditions: string[];
  tail: string;
  body: string[];
}

const DEEPEST = 20;
const TOKEN = twinePattern("g");
const LINK_HERE = twinePattern("y");
/** Stand around a link's words in a line, until it is known whether they are part of a sentence. */
const [OPEN, CLOSE] = ["\uFFF9", "\uFFFB"];
const LAST_LINKS = new RegExp(`(^|[.!?:…。！？"”」])(?:[\\s|/,*•-]*(?:or\\s+)?${OPEN}[^${CLOSE}]*${CLOSE})+[\\s.]*$`);

const unquoted = (value: string): string => /^"(.*)"$/.exec(value)?.[1] ?? `{${value}}`;
const escaped = (label: string): string => label.replace(/(?<!\\)(?:[#:]|\/(?=\/))/g, "\\$&");
const spaced = (tail: string): string => tail.trim() && ` ${tail.trim()}`;
const bracketed = (condition: string): string => (/^\S+$/.test(condition) ? condition : `(${condition})`);

/** Writes a stretch of Twine as Yarn. Twine shows a whole passage before any link is clicked, so the options come last. */
class Rewriter {
  private readonly rows: string[] = [];
  readonly options: Option[] = [];
  private words = "";
  private optionsBefore = 0;

  constructor(
    private readonly names: Names,
    private readonly step: string,
    private readonly depth = 0,
  ) {}

  read(text: string): this {
    for (let at = 0; at < text.length;) {
      const feed = text.indexOf("\n", at);
      const end = feed < 0 ? text.length : feed;
      const { indent, words, tail } = partsOf(text.slice(at, end));
      TOKEN.lastIndex = 0;
      const token = TOKEN.exec(indent + proseOf(words));
      if (!token) {
        this.words += indent + words;
        this.endRow(tail);
        at = end + 1;
        continue;
      }
      this.words += text.slice(at, at + token.index);
      at += token.index;
      if (token[1] === undefined) at = this.macro(text, at);
      else {
        const inside = text.slice(at + 2, at + 2 + token[1].length);
        const setter = text.slice(at + inside.length + 4, at + token[0].length - 2);
        const { label, target } = readLink(inside);
        this.link(label, [...this.sets(valuesOf(setter.replaceAll(";", ","), this.names)), this.jump("jump", target)]);
        at += token[0].length;
      }
    }
    this.endRow("");
    return this;
  }

  /** The rows, with the options after them. */
  all(): string[] {
    const options = this.options.flatMap(({ label, conditions, tail, body }) => {
      const condition = conditions.length > 1 ? conditions.map(bracketed).join(" and ") : conditions[0];
      return [`-> ${label}${condition ? ` <<if ${condition}>>` : ""}${tail}`, ...this.indented(body)];
    });
    return [...this.rows, ...options];
  }

  private endRow(tags: string): void {
    const tail = spaced(tags);
    const [, arrow, rest = ""] = /^(->\s*)?(.*)$/s.exec(this.words.trim()) ?? [];
    const own = this.options[this.optionsBefore];
    const withoutMarks = (text: string): string => text.replaceAll(OPEN, "").replaceAll(CLOSE, "").trim();
    const [, said = "", condition] = /^(.*?)\s*(?:<<if\s+(.*)>>)?$/s.exec(rest) ?? [];
    if (own && condition)
      for (const option of this.options.slice(this.optionsBefore)) option.conditions.push(condition);
    if (own && arrow) own.label = withoutMarks(said);
    const words = own ? (arrow ? "" : withoutMarks(said.replace(LAST_LINKS, "$1"))) : this.words.trim();
    if (words) this.rows.push(words + (own && condition ? ` <<if ${condition}>>` : "") + tail);
    else if (own) own.tail ||= tail;
    else if (commandTail(tail)) this.rows.push(commandTail(tail).trim());
    [this.words, this.optionsBefore] = ["", this.options.length];
  }

  private link(label: string, body: string[]): void {
    this.words += OPEN + escaped(label) + CLOSE;
    this.options.push({ label: escaped(label), conditions: [], tail: "", body });
  }

  private indented(rows: readonly string[]): string[] {
    return rows.map((row) => this.step + row);
  }

  private jump(keyword: string, target: string): string {
    return `<<${keyword} ${/^[$"]/.test(target) ? targetOf(target, this.names) : this.names.title(target)}>>`;
  }

  private sets(values: readonly string[]): string[] {
    return values.map((value) => assignment(value, this.names)).map((set) => (isSound(set) ? set : `// TODO: ${set}`));
  }

  private inner(text: string): Rewriter {
    return new Rewriter(this.names, this.step, this.depth + 1).read(text);
  }

  private macroAt(text: string, at: number): Macro | undefined {
    const [lead, name = ""] = /^\(([\w-]+):/.exec(text.slice(at, at + 20)) ?? [];
    const close = lead ? closerOf(text, at) : -1;
    if (!lead || close < 0) return undefined;
    const macro = {
      name: name.toLowerCase().replaceAll("-", ""),
      values: valuesOf(text.slice(at + lead.length, close), this.names),
      hook: undefined,
      end: close + 1,
    };
    const open = macro.end + text.slice(macro.end).search(/[^ \t]|$/);
    if (!/^(?:if|else|elseif|unless|link|linkreveal|linkrepeat)$/.test(macro.name)) return macro;
    const end = text[open] === "[" ? closerOf(text, open) : -1;
    if (end < 0) {
      // Without brackets, it holds for the rest of the row.
      const rest = /^\[?(.*)/.exec(text.slice(open));
      return { ...macro, hook: rest?.[1], end: open + (rest?.[0].length ?? 0) };
    }
    LINK_HERE.lastIndex = open;
    const isLink = LINK_HERE.exec(text)?.[0].length === end + 1 - open;
    return { ...macro, hook: isLink ? text.slice(open, end + 1) : text.slice(open + 1, end), end: end + 1 };
  }

  /** Returns the offset after it. What Yarn cannot say is kept as a comment. */
  private macro(text: string, at: number): number {
    const macro = this.macroAt(text, at);
    const end = macro && this.depth < DEEPEST ? this.translate(text, macro) : undefined;
    if (end !== undefined) return end;
    const stop = macro?.end ?? at + text.slice(at).search(/\n|$/);
    this.rows.push(
      ...text
        .slice(at, stop)
        .split("\n")
        .map((row) => `// TODO: ${row.trim()}`),
    );
    return stop;
  }

  private translate(text: string, macro: Macro): number | undefined {
    const { name, values, hook, end } = macro;
    const [first = "", second = first] = values;
    if (name === "if" || name === "unless") return this.branches(text, macro);
    if (name === "set" || name === "put") this.rows.push(...this.sets(values));
    else if (first === "" || name.startsWith("else")) return undefined;
    else if (name === "goto" || name === "display") {
      const [rest = ""] = /^[ \t]*#.*/.exec(text.slice(end)) ?? [];
      this.endRow(rest);
      this.rows.push(this.jump(name === "goto" ? "jump" : "detour", first));
      return end + rest.length;
    } else if (!values.every((value) => isSound(`{${value}}`))) return undefined;
    else if (name === "print") this.words += `{${first}}`;
    else if (name === "linkgoto") this.link(unquoted(first), [this.jump("jump", second)]);
    else if (name !== "either") this.link(unquoted(first), this.inner(hook ?? "").all());
    else {
      const [rest = ""] = /^.*/.exec(text.slice(end)) ?? [];
      const { indent, words, tail } = partsOf(rest);
      if (twinePattern("").test(rest) || this.options.length > this.optionsBefore) return undefined;
      const before = this.words.trimStart();
      this.rows.push(
        ...values.map(
          (value, index) =>
            `=> ${before}${escaped(unquoted(value))}${words && indent}${words}${index ? "" : spaced(tail)}`,
        ),
      );
      this.words = "";
      return end + rest.length;
    }
    return end;
  }

  private branches(text: string, opener: Macro): number | undefined {
    const arms = [opener];
    for (let last = opener; last.name !== "else"; arms.push(last)) {
      const next = this.macroAt(text, last.end + text.slice(last.end).search(/\S|$/));
      if (!next?.name.startsWith("else")) break;
      last = next;
    }
    const tests = arms.map(({ name, values: [value = ""] }) =>
      name === "else"
        ? ""
        : polished(`<<if ${name === "unless" ? `not ${bracketed(value)}` : value}>>`, this.names).slice(5, -2),
    );
    if (arms.some(({ name }, index) => name !== "else" && !isSound(`<<if ${tests[index]}>>`))) return undefined;
    const end = arms.at(-1)?.end ?? opener.end;
    const [rest = ""] = /^.*/.exec(text.slice(end)) ?? [];
    const { indent, words, tail } = partsOf(rest);
    // In mid-sentence, each arm gets the whole sentence, and the first its ID.
    const isInline =
      !twinePattern("").test(rest) && !this.words.includes(OPEN) && !arms.some(({ hook }) => hook?.includes("\n"));
    const [before, after] = isInline ? [this.words, indent + words] : ["", ""];
    if (isInline) this.words = "";
    else this.endRow("");
    const hooks = arms.map(({ hook }) => hook ?? "");
    if ((before + after).trim() && tests.at(-1) !== "") [hooks[hooks.length], tests[tests.length]] = ["", ""];
    const rows = hooks.flatMap((hook, index) => {
      const arm = this.inner(
        (before + hook + after).replace(/(?<=\S) {2,}/g, " ") + (isInline && index === 0 ? spaced(tail) : ""),
      );
      const test = tests[index] ?? "";
      const head = index === 0 ? `<<if ${test}>>` : test ? `<<elseif ${test}>>` : "<<else>>";
      // An arm that changes a variable may change what its own test gives, so its options stay in it.
      if (arm.rows.some((row) => row.includes("<<set "))) return [head, ...this.indented(arm.all())];
      const conditions = [...tests.slice(0, index).map((each) => `not ${bracketed(each)}`), ...(test ? [test] : [])];
      for (const option of arm.options)
        this.options.push({ ...option, conditions: [...conditions, ...option.conditions] });
      return [head, ...this.indented(arm.rows)];
    });
    if (rows.length > hooks.length) this.rows.push(...rows, "<<endif>>");
    this.optionsBefore = this.options.length;
    return isInline ? end + rest.length : end;
  }
}

/** The rows of Yarn that do what some rows with Twine in them were meant to, without their indentation. */
export const fromTwine = (text: string, names: Names, step: string): string[] =>
  new Rewriter(names, step).read(text).all();
