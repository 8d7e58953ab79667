import type { Value } from "../runtime/story.ts";
import { toName } from "../syntax/names.ts";
import type { Expr, Markup, Part } from "./form.ts";
import { KEYWORDS } from "./names.ts";
import { literalText, type ExpressionPrinter, type Surroundings } from "./print-expressions.ts";

/** A part that is no `either`. Those are settled before a line is written. */
export type PlainPart = Exclude<Part, { kind: "either" }>;

const SPECIAL = /[\\{}#[\]]|<(?=<|$)|(?<=^|>)>|\/(?=\/|$)/g;
/** Most text has nothing to escape, and this is much quicker to find out. */
const MAY_BE_SPECIAL = /[^ -"$-.0-9;=?-Z^-z|~\xA0-\uFEFE]/;
const oneLine = (text: string): string => text.replace(/[\r\n\p{Cc}\uFEFF]/gu, " ");

function escaped(text: string, escapesColons: boolean): string {
  if (!MAY_BE_SPECIAL.test(text)) return text;
  const plain = oneLine(text).replace(SPECIAL, "\\$&");
  return escapesColons ? plain.replaceAll(":", "\\:") : plain;
}

/** Writes the text of lines and commands. */
export class TextPrinter {
  constructor(
    private readonly expressions: ExpressionPrinter,
    private readonly around: Surroundings,
  ) {}

  /** Empty if there is nothing to show. */
  line(speaker: readonly PlainPart[] | undefined, text: readonly PlainPart[]): string {
    const name = speaker ? this.parts(speaker, true).trim() : "";
    const said = this.parts(text, name === "").trim();
    const whole = name && said ? `${name}: ${said}` : said;
    if (!/^[-=]/.test(name || said)) return whole;
    // Nothing escapes the marks that open an option or end a node, but an expression can hold them.
    return whole.replace(/^(?:[-=]>|===|---)/, (mark) => (mark.endsWith(">") ? `${mark.charAt(0)}\\>` : `{"${mark}"}`));
  }

  /** What goes between `<<` and `>>`. A command has no escapes either. */
  command(text: readonly PlainPart[]): string {
    const written = text.map((part) => {
      if (typeof part !== "string" && part.kind !== "value")
        return this.parts([part], false).replace(/[^]+/, (all) => `{${literalText(all)}}`);
      if (typeof part === "string") return oneLine(part).replace(/[{}>]+|<</g, (mark) => `{"${mark}"}`);
      const { text: value, type } = this.expressions.print(part.value);
      return part.isQuoted && type === "string" ? `"{${value}}"` : `{${value}}`;
    });
    const whole = written.join("").trim();
    return KEYWORDS.has(/^\w*/.exec(whole)?.[0] ?? "") && /^\w+(\s|$)/.test(whole) ? `do_${whole}` : whole;
  }

  /** A string expression that shows as these parts do. Markup is read after it has been filled in. */
  stringOf(text: readonly PlainPart[]): string {
    const terms = text.map((part) => {
      if (typeof part !== "string" && part.kind === "value") {
        const { text: value, level } = this.expressions.print(part.value, "string");
        return level < 5 ? `(${value})` : value;
      }
      if (typeof part !== "string" && part.kind === "markup") return literalText(this.marker(part).replaceAll('"', ""));
      if (typeof part !== "string") this.around.note(part);
      // A string cannot hold the backslash that would escape a bracket.
      return literalText((typeof part === "string" ? part : part.text).replace(/[[\]]/g, "[nomarkup]$&[/nomarkup]"));
    });
    return terms.join(" + ") || '""';
  }

  private parts(parts: readonly PlainPart[], escapesColons: boolean): string {
    let written = "";
    let plain = "";
    for (const part of parts) {
      if (typeof part !== "string" && part.kind === "todo") this.around.note(part);
      if (typeof part === "string" || part.kind === "todo") plain += typeof part === "string" ? part : part.text;
      else {
        written += escaped(plain, escapesColons);
        written += part.kind === "value" ? `{${this.expressions.print(part.value).text}}` : this.marker(part);
        plain = "";
      }
    }
    return written + escaped(plain, escapesColons);
  }

  private marker({ form, name, properties = {} }: Markup): string {
    const tag = toName(name);
    if (form === "close") return `[/${tag}]`;
    const valueOf = (value: Value | Expr): string => {
      if (typeof value === "string")
        return `"${escaped(value.replace(/["\\]/g, "\\$&"), false).replace(/\\([[\]])/g, "$1")}"`;
      if (typeof value !== "object") return literalText(value);
      const { text, type } = this.expressions.print(value);
      return type === "string" ? `"{${text}}"` : `{${text}}`;
    };
    const own = Object.hasOwn(properties, name) ? `=${valueOf(properties[name] ?? "")}` : "";
    const others = Object.entries(properties).flatMap(([key, value]) =>
      key === name ? [] : ` ${toName(key)}=${valueOf(value)}`,
    );
    return `[${tag}${own}${others.join("")}${form === "point" ? " /" : ""}]`;
  }
}

/** A tag or line ID, without the characters that would end it. */
export const tagText = (tag: string): string =>
  /^[\w:-]*$/.test(tag) ? tag : tag.trim().replace(/[\s#$<\p{Cc}]+|\/(?=\/|$)/gu, "_");

export const headerText = (value: string): string =>
  oneLine(value)
    .replace(/\/(?=\/)/g, "/ ")
    .trim();

export const commentLines = (text: string): string[] =>
  text.split(/\r\n?|\n/).map((line) => `// ${oneLine(line)}`.trimEnd());
