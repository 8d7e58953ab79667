import { isEither, isMarkup, RESERVED_MARKER, todo } from "../build.ts";
import { readExpression } from "../expressions.ts";
import type { Either, Expr, Markup, Part, Statement } from "../form.ts";
import { contentOf, unescaped, type Action, type Cue, type Phrase, type Scope } from "./scope.ts";
import type { Token } from "./tokens.ts";

const PIECE = /\\[^]|\{((?:"[^"{}]*"|[^{}"])*)\}/g;
/** How often a line may be written out, to keep the events of its branches. */
const MOST_VARIANTS = 64;
const hasEvents = (part: Part): part is Either =>
  isEither(part) && part.clauses.some(({ text }) => text.some(isMarkup));

function marker({ name: own, args }: Action, scope: Scope, more: Markup["properties"]): Markup {
  const name = RESERVED_MARKER.test(own) ? `event_${own}` : own;
  const keyOf = (at: number): string =>
    args.length === 1 ? name : (scope.functions.get(own)?.parameters[at] ?? `arg${at + 1}`);
  const values = args.map((arg, at) => [keyOf(at), arg.kind === "literal" ? arg.value : arg] as const);
  return { kind: "markup", form: "point", name, properties: { ...more, ...Object.fromEntries(values) } };
}

/**
 * Puts a marker before the character that each cue names. Placeholders take up no indexes. An index that a place
 * cannot show (a fraction, one past the end, a variable) is kept in the property `at`.
 */
export function withCues(parts: readonly Part[], cues: readonly Cue[], scope: Scope): Part[] {
  if (cues.length === 0) return [...parts];
  const units = parts.flatMap((part): Part[] => (typeof part === "string" ? [...part] : [part]));
  const places = units.flatMap((unit, at) => (typeof unit === "string" ? at : []));
  const markers = new Map<number, Markup[]>();
  for (const { index, actions } of cues) {
    const whole = typeof index === "number" ? Math.min(Math.floor(index), places.length) : 0;
    const place = whole <= 0 ? 0 : (places[whole] ?? units.length);
    // A self-closing marker would swallow a space that follows it.
    const after = units[place];
    const keepsSpace = typeof after === "string" && after.trim() === "";
    const more = { ...(whole === index ? {} : { at: index }), ...(keepsSpace ? { trimwhitespace: false } : {}) };
    const here = markers.get(place) ?? [];
    for (const action of actions) here.push(marker(action, scope, more));
    markers.set(place, here);
  }
  const result: Part[] = [];
  for (let at = 0; at <= units.length; at += 1) {
    for (const each of markers.get(at) ?? []) result.push(each);
    const [unit = "", last] = [units[at], result.at(-1)];
    if (typeof unit === "string" && typeof last === "string") result[result.length - 1] = last + unit;
    else result.push(unit);
  }
  return result;
}

/** A string's words and placeholders. `local` are the branches that its node defines. */
export function partsOf(token: Token, scope: Scope, local: ReadonlyMap<string, Phrase>): Part[] {
  const content = contentOf(token);
  if (token.kind !== "template") return [unescaped(content)];
  const parts: Part[] = [];
  let from = 0;
  for (const { 0: whole, 1: inner, index } of content.matchAll(PIECE)) {
    if (inner === undefined) continue;
    parts.push(unescaped(content.slice(from, index)));
    from = index + whole.length;
    const phrase = local.get(inner.trim()) ?? scope.phrases.get(inner.trim());
    if (phrase) {
      scope.copy(phrase.size + phrase.cases.length * content.length, token.line);
      const clauses = phrase.cases.map(({ when, text, cues }) => ({ when, text: withCues([text], cues, scope) }));
      parts.push({ kind: "either", clauses: phrase.isComplete ? lastAsElse(clauses) : clauses });
    } else {
      const value = readExpression(inner, scope.dialect, token.line);
      parts.push(value.kind === "todo" ? { ...value, text: whole } : { kind: "value", value: scope.typed(value) });
    }
  }
  return [...parts, unescaped(content.slice(from))];
}

const lastAsElse = (clauses: Either["clauses"]): Either["clauses"] =>
  clauses.map((clause, at) => (at > 0 && at === clauses.length - 1 ? { text: clause.text } : clause));

/** A text variable cannot hold a marker's quoted values, so a line is written out for each case that has events. */
export function lineOf(text: Part[], token: Token, scope: Scope): Statement[] {
  const { line } = token;
  if (!text.some(isEither)) return [{ kind: "line", text, line }];
  const tests = new Map<Part, string>(
    text.filter(isEither).map((part) => [part, JSON.stringify(part.clauses.map(({ when }) => when))]),
  );
  const sizes = new Map(text.filter(hasEvents).map((part) => [tests.get(part), part.clauses.length + 1]));
  if (sizes.size > 1 && [...sizes.values()].reduce((product, size) => product * size) > MOST_VARIANTS) {
    const plain = text.map((part): Part => {
      if (!isEither(part)) return part;
      const clauses = part.clauses.map((clause) => ({
        ...clause,
        text: clause.text.filter((each) => !isMarkup(each)),
      }));
      return { ...part, clauses };
    });
    const reason = "The branches of this text combine in too many ways, so their events are left out.";
    return [todo(token.text, line, reason), { kind: "line", text: plain, line }];
  }
  const variants = (parts: Part[]): Statement => {
    const either = parts.find(hasEvents) ?? (new Set(tests.values()).size === 1 ? parts.find(isEither) : undefined);
    scope.copy(
      parts.reduce((size, part) => size + (typeof part === "string" ? part.length : 10), 0),
      line,
    );
    if (!either) return { kind: "line", text: parts, line };
    const all: { when?: Expr | undefined; text: Part[] }[] = [...either.clauses];
    if (all.at(-1)?.when) all.push({ text: [] });
    // Branches that make the same tests take the same case.
    const follows = (part: Part): part is Either => tests.get(part) === tests.get(either);
    const clauses = all.map(({ when }, at) => ({
      when,
      body: [variants(parts.flatMap((part) => (follows(part) ? (part.clauses[at]?.text ?? []) : [part as Part])))],
    }));
    return { kind: "if", clauses };
  };
  return [variants(text)];
}
