import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  applyEdits,
  changeCondition,
  changeEffect,
  conditionWords,
  effectWords,
  LogicWriter,
  nameFromWords,
  situationAt,
} from "../../index.ts";
import { parseNode } from "../../syntax/node.ts";
import { indexOf, node, play } from "../../testing/scripts.ts";
import { LogicReader } from "./read-logic.ts";
import { variablesOf } from "./vocabulary.ts";

const PATH = "story.yarn";
const runs = { seed: 17, numRuns: 100 * Number(process.env.SKEIN_RUNS ?? 1) };
const REST = node(
  "Cellar",
  '<<enum Mood>>\n<<case Calm>>\n<<case Cross>>\n<<endenum>>\n<<declare $gold = 3>>\n<<declare $trust = 0>>\n<<declare $has_key = false>>\n<<declare $lit = true>>\n<<declare $name = "Mara">>\n<<declare $mood = Mood.Calm>>\n<<declare $rich = $gold > 9>>\nDark.',
  "tags: entry",
);
const number = (text) => ({ kind: "number", text });
const YES = { kind: "bool", value: true };
const hasKey = { kind: "variable", variable: "$has_key", comparison: "==", value: YES };
const all = (...tests) => ({ once: false, join: "and", tests });

/** The logic at the ‸ of a body, and a function that gives the body with other logic there. */
function opened(marked) {
  const source = (marked.startsWith("title") ? marked : node("Start", marked)) + REST;
  const text = source.replace("‸", "");
  const project = indexOf(text);
  const caret = { path: PATH, start: source.indexOf("‸"), end: source.indexOf("‸") };
  const { logic } = situationAt(project, caret);
  const change = (to, was = logic) =>
    applyEdits(text, (Array.isArray(to) ? changeEffect : changeCondition)(project, caret, was, to).edits)
      .replace(REST, "")
      .replace(/^title: Start\n---\n|\n===\n$/g, "");
  return { logic, change };
}

test.each([
  ['a‸ <<if $gold >= 5 and visited("Cellar")>>', "only if gold is at least 5 and Cellar was visited"],
  ["a‸ <<if 5 lt $gold || !$has_key>>", "only if gold is more than 5 or has key is no"],
  ["a‸ <<if $has_key != false && ($mood is .Cross)>>", "only if has key is yes and mood is Cross"],
  ["a‸ <<if $lit or $has_key and $rich>>", "only if ($lit or $has_key) and rich is yes"],
  ["a‸ <<if not ($gold > 1)>>", "only if not ($gold > 1)"],
  ["a‸ <<if $lit xor $rich>>", "only if $lit xor $rich"],
  ['a‸ <<if $name == "a\\"b">>', 'only if name is "a\\"b"'],
  [
    '-> a‸ <<once if visited_count("Cellar") < 2>>',
    "only once, and only if the number of visits to Cellar is less than 2",
  ],
  ["<<if true>>\n<<elseif dice(6) == 1>>‸\n<<endif>>", "only if a 1 in 6 chance comes up"],
  ["title: G\nwhen: ‸$gold > $trust\n---\na\n===\n", "only if gold is more than trust"],
  ["<<set $trust += 1>>‸", "add 1 to trust"],
  ["<<set $trust to $trust - 0.1>>‸", "take 0.1 from trust"],
  ["<<set $trust to $trust - 1 - 2>>‸", "trust is $trust - 1 - 2"],
  ["<<set $has_key = true>>‸", "has key is yes"],
])("reads %j as %j", (source, words) => {
  const { logic } = opened(source);
  expect(logic.kind === "effect" ? effectWords(logic.sentence) : conditionWords(logic.sentence)).toBe(words);
});

test.each([
  ["-> Open‸ #line:a #x // c", all(hasKey), "-> Open <<if $has_key>> #line:a #x // c"],
  ["Op‸en#line:a", all(hasKey), "Open <<if $has_key>> #line:a"],
  ["Open‸ <<if $lit >> #line:a", { ...all(hasKey), once: true }, "Open <<once if $has_key>> #line:a"],
  ['Open‸ <<if $name == ">>">> #line:a', all(), "Open #line:a"],
  ["<<if $lit>>\n<<elseif $rich>>‸ // c\n<<endif>>", all(hasKey), "<<if $lit>>\n<<elseif $has_key>> // c\n<<endif>>"],
  ["<<once>>‸\na\n<<endonce>>", all(hasKey), "<<once if $has_key>>\na\n<<endonce>>"],
  ["title: G\nwhen: ‸always\n---\na\n===\n", all(hasKey), "title: G\nwhen: $has_key\n---\na"],
  ["a‸", all({ kind: "written", source: "$lit or $rich" }, hasKey), "a <<if ($lit or $rich) and $has_key>>"],
  [
    "a‸",
    all({ ...hasKey, value: { kind: "written", source: "$lit and $rich" } }),
    "a <<if $has_key == ($lit and $rich)>>",
  ],
  [
    "  <<set $gold = 1>>‸ // c",
    [
      { variable: "$gold", action: "add", value: number("2") },
      { variable: "$lit", action: "set", value: YES },
    ],
    "  <<set $gold += 2>> // c\n  <<set $lit to true>>",
  ],
])("changes %j", (source, to, expected) => {
  expect(opened(source).change(to)).toBe(expected);
});

test("leaves what was not changed as it is written, and does not overwrite what someone else has changed", () => {
  const { logic, change } = opened("a‸ <<if 5 lt $gold>>");
  expect(change(logic.sentence)).toBe("a <<if 5 lt $gold>>");
  expect(() => opened("a‸ <<if 6 lt $gold>>").change(all(hasKey), logic)).toThrow("Someone has changed this line");
});

test.each([
  [{ kind: "written", source: "$gold + 1" }, "A condition has to be true or false"],
  [{ kind: "written", source: "$lit>> <<stop" }, "one expression"],
  [{ kind: "written", source: "$nothing" }, "no variable called $nothing"],
  [{ kind: "chance", oneIn: "0" }, "whole number"],
  [{ ...hasKey, variable: "$gold", value: number("1,5") }, "1,5 is not a number"],
  [{ ...hasKey, variable: "$name", value: { kind: "text", text: 'a"b' } }, "cannot hold"],
  [{ ...hasKey, variable: " ? ", isNew: true }, "Name the new variable"],
])("refuses %j", (faulty, message) => {
  expect(() => opened("a‸").change(all(faulty))).toThrow(message);
});

test("makes a valid name of any words", () => {
  expect(["has key", " Mara’s  trust! ", "2nd try", "$gold", "_x", "鍵 あり", "?"].map(nameFromWords)).toEqual([
    "has_key",
    "Maras_trust",
    "_2nd_try",
    "gold",
    "_x",
    "鍵_あり",
    "",
  ]);
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), (words) => {
      const name = nameFromWords(words);
      expect(name && parseNode(node("A", `<<declare $${name} = 1>>`)).declarations[0].variable.name).toBe(
        name && `$${name}`,
      );
    }),
    runs,
  );
});

describe("any sentence", () => {
  const numbers = fc
    .integer({ min: -500, max: 500 })
    .filter(Boolean)
    .map((n) => number(String(n / 10)));
  const comparison = fc.constantFrom("==", "!=", "<", "<=", ">", ">=");
  const equality = fc.constantFrom("==", "!=");
  const constant = (fields) =>
    Object.fromEntries(
      Object.entries(fields).map(([key, value]) => [key, value instanceof fc.Arbitrary ? value : fc.constant(value)]),
    );
  const record = (fields) => fc.record(constant(fields), { noNullPrototype: true });
  const subjects = {
    $gold: fc.oneof(
      numbers,
      fc.constantFrom({ kind: "variable", name: "$trust" }, { kind: "written", source: "dice(6) + 1" }),
    ),
    $has_key: record({ kind: "bool", value: fc.boolean() }),
    $name: record({ kind: "text", text: fc.string().filter((text) => !/["\\]/.test(text)) }),
    $mood: record({ kind: "case", enumName: "Mood", name: fc.constantFrom("Calm", "Cross") }),
  };
  const comparisons = { $gold: comparison, $has_key: "==", $name: equality, $mood: equality };
  const tests = fc.oneof(
    ...Object.entries(subjects).map(([variable, value]) =>
      record({ kind: "variable", variable, comparison: comparisons[variable], value }),
    ),
    record({ kind: "visited", node: "Cellar", isVisited: fc.boolean() }),
    record({ kind: "visits", node: "Cellar", comparison, count: fc.nat(9).map(String) }),
    record({ kind: "chance", oneIn: fc.integer({ min: 1, max: 99 }).map(String) }),
    record({ kind: "written", source: fc.constantFrom("$lit xor $rich", "$gold + 1 > 2", "not ($lit and $rich)") }),
  );

  test("for a condition compiles, and reads back the same", () => {
    const sentences = record({
      once: fc.boolean(),
      join: fc.constantFrom("and", "or"),
      tests: fc.array(tests, { minLength: 1, maxLength: 4 }),
    });
    fc.assert(
      fc.property(sentences, (sentence) => {
        const written = opened("-> a‸ #line:a").change(sentence);
        expect(
          indexOf(node("Start", written) + REST).diagnostics.filter(({ severity }) => severity !== "info"),
        ).toEqual([]);
        expect(opened(`‸${written}`).logic.sentence).toEqual({
          ...sentence,
          join: sentence.tests.length > 1 ? sentence.join : "and",
        });
      }),
      runs,
    );
  });

  test("for an effect compiles, and reads back the same", () => {
    const actions = fc.constantFrom("set", "add", "subtract", "multiply", "divide", "remainder");
    const effects = Object.entries(subjects).map(([variable, value]) =>
      record({ variable, action: variable === "$gold" ? actions : "set", value }),
    );
    fc.assert(
      fc.property(fc.oneof(...effects), (effect) => {
        const written = opened("<<set $lit to false>>‸").change([effect]);
        expect(
          indexOf(node("Start", written) + REST).diagnostics.filter(({ severity }) => severity === "error"),
        ).toEqual([]);
        expect(opened(`‸${written}`).logic.sentence).toEqual(effect);
      }),
      runs,
    );
  });
});

test("any condition plays the same once it has been read and written again", () => {
  const { condition } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(
        "$lit",
        "$has_key",
        "true",
        "3 <= $gold",
        "$gold lt 3",
        "(4 > $gold)",
        'visited("Cellar")',
        "$mood != .Calm",
      ),
      tie("condition").map((inner) => `not (${inner})`),
      tie("condition").map((inner) => `(${inner})`),
      fc
        .tuple(tie("condition"), fc.constantFrom("and", "or", "&&", "||", "xor"), tie("condition"))
        .map((parts) => parts.join(" ")),
      fc
        .tuple(tie("condition"), fc.constantFrom("==", "!="), fc.boolean())
        .map(([a, sign, b]) => `(${a}) ${sign} ${b}`),
    ),
  }));
  const variables = variablesOf(indexOf(REST));
  fc.assert(
    fc.property(condition, (source) => {
      const again = new LogicWriter(variables).expression(opened(`a‸ <<if ${source}>>`).logic.sentence);
      const states = [
        "",
        "<<set $lit to false>>",
        "<<set $has_key to true>>",
        "<<set $gold to 4>><<set $lit to true>>",
        "<<detour Cellar>>",
      ];
      const played = (expression) =>
        play(node("Start", states.map((state) => `${state}\n{${expression}}`).join("\n")) + REST);
      expect(played(again)).toEqual(played(source));
    }),
    runs,
  );
});

const GAMES = fileURLToPath(new URL("../../../../../shared/cases/games", import.meta.url));

/** An expression's value, where each variable and call has a value that depends on its name and the seed. */
function valueOf(part, types, seed) {
  const inner = (each) => valueOf(each, types, seed);
  const sample = (name, type) => {
    const hash = [...name].reduce((sum, char) => Math.imul(sum ^ char.charCodeAt(0), 0x9e3779b1) >>> 3, seed * 7919);
    const known = types.enums.get(type?.replace("enum ", ""));
    const pool =
      known?.cases.map((each) => each.name) ??
      (type === "bool" ? [true, false] : types.literals[type === "string" ? "string" : "number"]);
    return pool[hash % pool.length];
  };
  if (part.kind === "literal") return part.value;
  if (part.kind === "case") return part.name;
  if (part.kind === "group") return inner(part.inner);
  if (part.kind === "variable") return sample(part.name, types.variables.get(part.name)?.type);
  if (part.kind === "call")
    return sample(`${part.name}${part.args.map(inner)}`, types.functions.get(part.name)?.returns);
  if (part.kind === "unary") return part.operator === "not" ? !inner(part.operand) : -inner(part.operand);
  const [a, b] = [inner(part.left), inner(part.right)];
  return {
    "+": a + b,
    "-": a - b,
    "*": a * b,
    "/": a / b,
    "%": a % b,
    "<": a < b,
    "<=": a <= b,
    ">": a > b,
    ">=": a >= b,
    "==": a === b,
    "!=": a !== b,
    and: a && b,
    or: a || b,
    xor: a !== b,
  }[part.operator];
}

test.skipIf(!existsSync(GAMES))(
  "every condition and set of the real games means the same once read and written again",
  () => {
    const counts = { sentences: 0, partlyWritten: 0 };
    for (const game of readdirSync(GAMES)) {
      const paths = readdirSync(`${GAMES}/${game}`, { recursive: true }).filter((path) => path.endsWith(".yarn"));
      const project = indexOf(
        Object.fromEntries(paths.map((path) => [path, readFileSync(`${GAMES}/${game}/${path}`, "utf8")])),
      );
      const writer = new LogicWriter(variablesOf(project));
      const meaning = ({ kind, variable, operator, value, expression }) =>
        kind !== "set" ? expression : operator ? { kind: "binary", operator, left: variable, right: value } : value;
      for (const { syntax } of project.nodes) {
        const reader = new LogicReader(syntax.text, project.scope);
        for (const use of syntax.uses.filter(
          ({ kind, role, value }) => (kind === "set" && value.kind !== "invalid") || role === "condition",
        )) {
          const sentence =
            use.kind === "set" ? reader.effect(use) : reader.condition({ once: false, expression: use.expression });
          const written = use.kind === "set" ? writer.effect(sentence) : `a <<${writer.condition(sentence)}>>`;
          const { uses, problems } = parseNode(node("A", written));
          expect([problems, uses[0].variable?.name], written).toEqual([[], use.variable?.name]);
          const numbers = (written.match(/-?\d+(\.\d+)?/g) ?? []).flatMap((text) =>
            [-1, 0, 1].map((step) => Math.fround(Number(text)) + step),
          );
          const literals = {
            number: [0, 7, ...numbers],
            string: ["", ...(written.match(/"[^"]*"/g) ?? []).map((text) => text.slice(1, -1))],
          };
          const values = (each) =>
            Array.from({ length: 24 }, (_, seed) => valueOf(meaning(each), { ...project.scope, literals }, seed));
          expect(values(uses[0]), written).toEqual(values(use));
          counts[JSON.stringify(sentence).includes('"kind":"written"') ? "partlyWritten" : "sentences"] += 1;
        }
      }
    }
    expect(counts.sentences).toBeGreaterThan(4 * counts.partlyWritten);
  },
);
