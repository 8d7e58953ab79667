import { parseMarkup, type ParsedLine } from "../runtime/markup-parser.ts";
import { BUILT_IN_FUNCTIONS } from "../syntax/built-in-functions.ts";
import { replaceChoices, styledHtml, STYLES } from "./markup.ts";
import type { Notes, Place } from "./notes.ts";
import type { Wording } from "./steps.ts";
import { binary, call, literal, writeTerm, type Spelling, type Term } from "./terms.ts";

/** A JavaScript string with nothing in it that could end a macro or a link, or look like an assignment. */
export const quoted = (text: string): string =>
  JSON.stringify(text).replace(
    /[<>[\]|=`\u2028\u2029]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

const SPELLING: Spelling = {
  literal: (value) =>
    typeof value === "string"
      ? quoted(value)
      : String(typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(7)) : value),
  operators: { "==": "is", "!=": "isnot", "<": "lt", "<=": "lte", ">": "gt", ">=": "gte" },
};

/** Whatever starts SugarCube markup, or a new passage. */
const MARKUP = /[&<>[\]$_\\{@]|(['"/=^~-])(?=\1)|\/(?=[*%])|\?(?=[A-Za-z])|^[!*#|:]/g;
const inert = (text: string): string => text.replace(MARKUP, (sign) => `&#${sign.charCodeAt(0)};`);

/** SugarCube tries a link's text as code first. This is text that cannot pass for any. */
const PLAIN_LABEL = /^\p{L}[\p{L}\p{M}\p{N} .,!?'’…:;—-]*$/u;
const SCRIPT_NAME = /^(?:Infinity|NaN|typeof|length|origin|name|status|location|[a-z]+[A-Z]\w*|\w+\.\w+)\b/;

const SLOT = /\{(\d+)\}/;
const yarn = (name: string, ...args: Term[]): Term => call(`setup.yarn.${name}`, ...args);

/** Writes expressions and text for SugarCube. */
export class TweeText {
  constructor(
    private readonly language: string,
    private readonly notes: Notes,
  ) {}

  term(term: Term, at: Place): string {
    return writeTerm(this.fit(term, at), SPELLING);
  }

  line(wording: Wording, at: Place): string {
    const { parsed, values } = this.parse(wording, STYLES, at);
    return styledHtml(parsed, 0, (run) =>
      pieces(run, values)
        .map((piece) =>
          typeof piece === "string" ? inert(piece) : `<<= ${writeTerm(yarn("show", piece), SPELLING)}>>`,
        )
        .join(""),
    );
  }

  label(wording: Wording, at: Place): string {
    const { parsed, values } = this.parse(wording, [], at);
    const { text } = parsed;
    return PLAIN_LABEL.test(text) && !SCRIPT_NAME.test(text) ? text : writeTerm(spliced(text || "…", values), SPELLING);
  }

  command({ text, values }: Wording, at: Place): string {
    const terms = values.map(({ term }) => this.fit(term, at));
    return writeTerm(spliced(text, terms), SPELLING);
  }

  private parse(wording: Wording, kept: readonly string[], at: Place): { parsed: ParsedLine; values: Term[] } {
    const values = wording.values.map(({ term }) => this.fit(term, at));
    const text = replaceChoices(wording.text, this.language, ({ name, value, cases }) => {
      const texts = [...cases].flatMap(([key, each]) => [literal(key), spliced(each, values)]);
      return `{${values.push(yarn(name, values[value] ?? literal(""), ...texts)) - 1}}`;
    });
    const parsed = parseMarkup(text, { language: this.language });
    for (const { name } of parsed.attributes) {
      if (name !== "character" && name !== "nomarkup" && !kept.includes(name))
        this.notes.addOnce(at, `[${name}] is left out of ${kept.length > 0 ? "lines" : "links"}; its text stays.`);
    }
    if (!parsed.markupError) return { parsed, values };
    this.notes.add(at, "This line's markup cannot be read ahead of play, so it is shown as typed.");
    return { parsed: { ...parsed, text }, values };
  }

  private fit(term: Term, at: Place): Term {
    if (term.kind === "unary") return { ...term, operand: this.fit(term.operand, at) };
    if (term.kind === "binary") {
      const [left, right] = [this.fit(term.left, at), this.fit(term.right, at)];
      if (term.operator === "%") return yarn("modulo", left, right);
      return binary(left, term.operator === "xor" ? "!=" : term.operator, right);
    }
    if (term.kind !== "call") return term;
    const { name } = term;
    const args = term.args.map((arg) => this.fit(arg, at));
    if (name === "format") this.notes.add(at, "format() puts its value in, but leaves out patterns such as :F2.");
    if (BUILT_IN_FUNCTIONS.has(name)) return yarn(name, ...args);
    this.notes.addOnce(
      at,
      `${name}() is the game's. It gives a fixed value until you write it in setup.game.functions.`,
    );
    return yarn("call", literal(name), ...args);
  }
}

function pieces(text: string, values: readonly Term[]): (string | Term)[] {
  return text
    .split(SLOT)
    .map((piece, index) => (index % 2 === 0 ? piece : (values[Number(piece)] ?? `{${piece}}`)))
    .filter((piece) => piece !== "");
}

/** One term for a text and the values in it. */
function spliced(text: string, values: readonly Term[]): Term {
  const [first = literal(""), ...rest] = pieces(text, values).map((piece) =>
    typeof piece === "string" ? literal(piece) : yarn("string", piece),
  );
  return rest.reduce((left, right) => binary(left, "+", right), first);
}
