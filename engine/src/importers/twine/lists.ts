// Yarn has no lists. But a list of names that a story asks about, such as an inventory, is a variable for each name.
import { literal, set } from "../build.ts";
import type { Statement } from "../form.ts";
import type { Passage } from "./passages.ts";

/** The items that the story asks each such list about, by the list's variable. */
export type Lists = ReadonlyMap<string, ReadonlySet<string>>;

const NAME = String.raw`\$[\w.]{1,80}`;
const ITEM = String.raw`"[^"\\\n]{0,80}"|'[^'\\\n]{0,80}'`;
const ITEMS = String.raw`(?<items>(?:\s*(?:${ITEM})(?:\s*,)?){0,100})\s*`;
/** Each has the groups `name` and `items`, and `verb` unless it replaces the whole list. */
const CHANGES = [
  String.raw`(?<name>${NAME}) *(?:to *(?:(?:it|\k<name>) *(?<verb>[-+]))?|(?<sign>[-+])=) *\((?:a|array|ds|dataset):${ITEMS}\)`,
  String.raw`(?<name>${NAME}) *(?:to|=) *\[${ITEMS}\]`,
  String.raw`(?<name>${NAME})\.(?<verb>push|pushUnique|unshift|delete|deleteAll)\(${ITEMS}\)`,
];
const [ANYWHERE, WHOLE] = [
  CHANGES.map((each) => new RegExp(each, "g")),
  CHANGES.map((each) => new RegExp(`^${each}$`)),
];
const TESTS = [
  String.raw`(?<name>${NAME}) (?:contains|(?<no>does not) contain) (?<item>${ITEM})`,
  String.raw`(?<item>${ITEM}) is (?<no>not )?in (?<name>${NAME})`,
  String.raw`(?<name>${NAME})\.(?:includes|contains)\( *(?<item>${ITEM}) *\)`,
].map((each) => new RegExp(each, "g"));
/** A list as a field of a datamap or an object that is written out. */
const FIELDS = [/["'](?<key>\w+)["'], *\((?:a|array|ds|dataset):/g, /(?<![\w$])(?<key>\w+)["']? *: *\[(?!\[)/g];
const MAY_TEST = /contain|\.includes\(| in \$/;

const itemsOf = (items = ""): string[] =>
  Array.from(items.matchAll(new RegExp(ITEM, "g")), ([item]) => item.slice(1, -1));

export const itemVariable = (list: string, item: string): string => `${list.slice(1)} has ${item}`;

/** `plain` writes a passage's paths as the code that is later given to the functions below has them. */
export function listsOf(passages: readonly Passage[], plain: (text: string) => string): Lists {
  const lists = new Map<string, Set<string>>();
  const matches = (patterns: RegExp[], among: readonly Passage[]): Record<string, string | undefined>[] =>
    among.flatMap(({ text }) =>
      patterns.flatMap((each) => Array.from(plain(text).matchAll(each), ({ groups = {} }) => groups)),
    );
  const tests = matches(
    TESTS,
    passages.filter(({ text }) => MAY_TEST.test(text)),
  );
  const asking = tests.length > 0 ? passages : [];
  const changed = new Set(matches(ANYWHERE, asking).map(({ name }) => name));
  const keys = new Set(matches(FIELDS, asking).map(({ key }) => key));
  for (const { name = "", item = "" } of tests)
    if (changed.has(name) || keys.has(name.split(".").at(-1)))
      lists.set(name, (lists.get(name) ?? new Set<string>()).add(item.slice(1, -1)));
  return lists;
}

/** Writes each question to a list as `inlist(list, item)`. */
export function withListTests(code: string, lists: Lists): string {
  if (lists.size === 0) return code;
  return TESTS.reduce(
    (all, pattern) =>
      all.replace(pattern, (whole, ...rest: unknown[]) => {
        const { name = "", item, no } = rest.at(-1) as Record<string, string | undefined>;
        return lists.has(name) ? ` ${no ? "not " : ""}inlist("${name}", ${item})` : whole;
      }),
    code,
  );
}

/** Undefined unless the code fills, adds to or takes from one of the lists. */
export function listChange(code: string, lists: Lists): Statement[] | undefined {
  const groups = lists.size > 0 ? WHOLE.map((each) => each.exec(code)?.groups).find(Boolean) : undefined;
  const { name = "", items, sign, verb = sign } = groups ?? {};
  const known = lists.get(name);
  if (!known) return undefined;
  const [given, removes] = [new Set(itemsOf(items)), /^(?:-|delete)/.test(verb ?? "")];
  return Array.from(verb ? given : new Set([...known, ...given]), (item) =>
    set(itemVariable(name, item), literal(given.has(item) && !removes)),
  );
}
