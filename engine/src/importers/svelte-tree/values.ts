import type { Span } from "../../diagnostics.ts";
import type { Token } from "./tokens.ts";

/** A value as it is written. Whatever would have to be run is `code`. */
export type Written = Span &
  (
    | { kind: "plain"; value: string | number | boolean | null }
    | { kind: "array"; items: Written[] }
    /** A spread has no key. */
    | { kind: "object"; properties: { key: Written | undefined; value: Written }[] }
    | { kind: "reference"; path: string[] }
    | { kind: "spread"; of: Written }
    /** `returns` is what a function gives that does no more than return something written out. */
    | { kind: "code"; returns?: Written | undefined }
  );

export interface Declaration {
  /** Empty for a value that is exported by default, returned, or the whole file. */
  name: string;
  /** Whether the program may give the name another value. */
  canChange: boolean;
  value: Written;
}

const CONSTANTS = new Map(Object.entries({ true: true, false: false, null: null, undefined: null }));
const STATEMENT = /^(?:const|let|var|export|import|function|type|interface|enum|class|return|if|for|\$)$/;
/** How many tokens a type may have. */
const LONGEST_TYPE = 200;

const is = (token: Token | undefined, text: string): boolean => token?.text === text && token.kind !== "string";
const isCast = (token: Token | undefined): boolean => is(token, "as") || is(token, "satisfies");

/** The index of the `>` that ends type arguments such as `Tree<A, B>`; or `at`, if none begin there. */
function pastTypeArguments(tokens: readonly Token[], at: number): number {
  const before = tokens[at - 1];
  if (!is(tokens[at], "<") || before?.kind !== "word" || before.end !== tokens[at]?.start) return at;
  for (let next = at, depth = 0; next < at + LONGEST_TYPE; next += 1) {
    const token = tokens[next];
    if (!token || is(token, ":") || is(token, "=>") || is(token, "?")) break;
    if (token.kind === "mark") depth += token.text === "<" ? 1 : token.text.startsWith(">") ? -token.text.length : 0;
    if (depth <= 0) return next;
  }
  return at;
}

function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const runs: Token[][] = [];
  for (let at = 0, from = 0; at <= tokens.length; at = pastTypeArguments(tokens, at) + 1) {
    if (at < tokens.length && !is(tokens[at], ",")) continue;
    if (at > from) runs.push(tokens.slice(from, at));
    from = at + 1;
  }
  return runs;
}

function textOf({ kind, text, items }: Token): string | undefined {
  if (kind === "string") return text;
  return text === "`" && items.length === 1 ? items[0]?.text : undefined;
}

function property(run: Token[]): { key: Written | undefined; value: Written } {
  const first = run[0];
  if (!first || is(first, "...")) return { key: undefined, value: valueOf(run) };
  const { start, end } = first;
  const key: Written = is(first, "[") ? valueOf(first.items, first) : { kind: "plain", value: first.text, start, end };
  if (!is(run[1], ":")) return { key, value: valueOf(run) };
  return { key, value: run.length === 3 && run[2] ? valueOfToken(run[2]) : valueOf(run.slice(2), first) };
}

function valueOfToken(token: Token): Written {
  const { kind, text, items, start, end } = token;
  const value = textOf(token) ?? (kind === "number" ? Number(text) : CONSTANTS.get(text));
  if (value !== undefined) return { kind: "plain", value, start, end };
  if (text === "{") return { kind: "object", properties: splitAtCommas(items).map(property), start, end };
  if (text === "[") return { kind: "array", items: splitAtCommas(items).map((each) => valueOf(each)), start, end };
  if (text === "(") return valueOf(items, token);
  return kind === "word" ? { kind: "reference", path: [text], start, end } : { kind: "code", start, end };
}

/** The value in `() => value`, `() => { return value }` or `function name() { return value }`. */
function returnedBy(run: readonly Token[]): Written | undefined {
  const parameters = is(run[0], "function") ? run.find((token) => is(token, "(")) : run[0];
  if (!parameters || !is(parameters, "(") || parameters.items.length > 0) return undefined;
  const arrow = run.findIndex((token) => is(token, "=>"));
  if (arrow < 0 && parameters === run[0]) return undefined;
  const body = run.slice(arrow < 0 ? -1 : arrow + 1);
  const block = body.length === 1 && is(body[0], "{") ? body[0]?.items : undefined;
  if (block && !is(block[0], "return")) return undefined;
  const value = valueOf(block ? block.slice(1, is(block.at(-1), ";") ? -1 : undefined) : body);
  return /^(?:plain|array|object)$/.test(value.kind) ? value : undefined;
}

/** `fallback` is the place of an empty run. */
function valueOf(run: readonly Token[], fallback?: Span): Written {
  const first = run[0];
  if (first && (run.length === 1 || isCast(run[1]))) return valueOfToken(first);
  const [start, end] = [(first ?? fallback)?.start ?? 0, (run.at(-1) ?? fallback)?.end ?? 0];
  const cast = run.findIndex(isCast);
  const tokens = cast > 0 ? run.slice(0, cast) : run;
  if (!first) return { kind: "code", start, end };
  if (is(first, "...") && !is(run[1], "..."))
    return { kind: "spread", of: valueOf(tokens.slice(1), first), start, end };
  const joins = (mark: string, fits: (token: Token) => boolean): boolean =>
    tokens.length % 2 === 1 && tokens.every((token, at) => (at % 2 === 0 ? fits(token) : is(token, mark)));
  const terms = tokens.filter((_, at) => at % 2 === 0);
  if (joins(".", ({ kind }) => kind === "word"))
    return { kind: "reference", path: terms.map(({ text }) => text), start, end };
  if (joins("+", (token) => textOf(token) !== undefined))
    return { kind: "plain", value: terms.map(textOf).join(""), start, end };
  // Svelte's rune and Object.freeze hand back what they are given.
  const last = tokens.at(-1);
  const isWrapper = is(first, "$state") || (is(first, "Object") && is(tokens[2], "freeze"));
  return isWrapper && last && is(last, "(")
    ? valueOf(last.items, last)
    : { kind: "code", returns: returnedBy(run), start, end };
}

/** Where the expression that begins at `from` ends, with or without a semicolon. */
function endOfExpression(tokens: readonly Token[], from: number, code: string): number {
  for (let at = from; ; at = pastTypeArguments(tokens, at) + 1) {
    const [before, token] = [tokens[at - 1], tokens[at]];
    if (!token || is(token, ";") || is(token, ",")) return at;
    if (at === from || !before || token.kind !== "word" || (before.kind === "mark" && before.text !== ">")) continue;
    if (isCast(token) || isCast(before) || is(before, "async")) continue;
    if (STATEMENT.test(token.text) || code.slice(before.end, token.start).includes("\n")) return at;
  }
}

/** The index after the `=` that follows a declared name and its type, or -1. */
function startOfValue(tokens: readonly Token[], name: number): number {
  if (!is(tokens[name + 1], ":")) return is(tokens[name + 1], "=") ? name + 2 : -1;
  for (let at = name + 2; at < name + LONGEST_TYPE; at += 1) {
    const token = tokens[at];
    if (!token || is(token, ";") || (token.kind === "word" && STATEMENT.test(token.text))) break;
    if (token.kind === "mark" && /^>*=$/.test(token.text)) return at + 1;
  }
  return -1;
}

/** The values that a script names, exports or returns, outermost first. */
export function declarationsOf(top: readonly Token[], code: string): Declaration[] {
  if (is(top[0], "{") && top.length <= 2) return [{ name: "", canChange: false, value: valueOf(top.slice(0, 1)) }];
  const found: Declaration[] = [];
  const blocks = [top];
  for (const tokens of blocks) {
    for (let at = 0, keyword = ""; at < tokens.length; at += 1) {
      const [token, next] = [tokens[at], tokens[at + 1]];
      if (token?.kind === "group") blocks.push(token.items);
      if (!token || !next) continue;
      if (is(token, "function") && next.kind === "word") {
        const head = tokens.slice(at, at + LONGEST_TYPE);
        const whole = head.slice(
          0,
          Math.max(
            1,
            head.findIndex((each) => is(each, "{")),
          ) + 1,
        );
        found.push({ name: next.text, canChange: true, value: valueOf(whole) });
      }
      if (token.kind === "word" && /^(?:const|let|var|\$)$/.test(token.text)) keyword = token.text;
      else if (!is(token, ",")) keyword = "";
      const name = keyword === "$" && is(next, ":") ? at + 2 : at + 1;
      const isNameless =
        is(token, "default") || is(token, "return") || (is(token, "=") && is(tokens[at - 1], "exports"));
      const from = isNameless ? at + 1 : keyword && tokens[name]?.kind === "word" ? startOfValue(tokens, name) : -1;
      if (from < 0 || (isNameless && !is(next, "{"))) continue;
      const run = tokens.slice(from, endOfExpression(tokens, from, code));
      const value = valueOf(run, token);
      found.push({ name: isNameless ? "" : (tokens[name]?.text ?? ""), canChange: keyword !== "const", value });
      if (value.kind === "code") for (const { items } of run) if (items.length > 0) blocks.push(items);
      at = from + run.length - 1;
    }
  }
  return found;
}
