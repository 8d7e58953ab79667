import fc from "fast-check";
import { expect, test } from "vitest";
import { converted } from "../testing/importing.ts";
import { command, literal, set, variable } from "./build.ts";
import { readAssignments, readExpression } from "./expressions.ts";

const printed = (...nodes) =>
  converted(
    {
      read: () => ({
        nodes: nodes.map((node) => (Array.isArray(node) ? { title: "Start", body: node } : node)),
        enums,
      }),
    },
    "",
  );
const enums = [{ name: "Mood", cases: ["calm", "is"] }];
const expr = (text) => readExpression(text, {}, 3);
const show = (text) => ({ kind: "line", text: [{ kind: "value", value: expr(text) }] });
const runs = { seed: 3, numRuns: 300 * Number(process.env.SKEIN_RUNS ?? 1) };
const awkward = fc
  .array(fc.constantFrom(...'<>{}[]#/:-=$" a', "===", "->", "if ", "é😀"), { maxLength: 8 })
  .map((parts) => parts.join(""));

test("any text is shown exactly as it was, in a line, an option and a command", () => {
  fc.assert(
    fc.property(
      awkward.filter((text) => text.trim() !== ""),
      (text) => {
        const { play } = printed([
          { kind: "line", text: [text] },
          { kind: "command", text: [`say ${text}`] },
          { kind: "options", branches: [{ text: [text], body: [] }] },
        ]);
        expect(play()).toEqual([text.trim(), `<<${`say ${text}`.trim()}>>`, `[${text.trim()}]`]);
      },
    ),
    runs,
  );
});

test("whatever an importer describes compiles", () => {
  const name = fc.oneof(fc.constantFrom("a", "b", "dice", "visited", "set", "1 x"), awkward);
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const list = (arbitrary, maxLength = 3) => fc.array(arbitrary, { maxLength });
  const kind = (kinds, fields = {}) =>
    fc.record({ kind: fc.constantFrom(...kinds.split(" ")), ...fields }, { noNullPrototype: true });
  const todo = kind("todo", { text: awkward, line: fc.constant(1), reason: fc.constant("No.") });
  const { body } = fc.letrec((tie) => {
    const speech = {
      speaker: maybe(tie("parts")),
      text: tie("parts"),
      id: maybe(name),
      tags: list(name),
      when: maybe(tie("expr")),
      once: fc.boolean(),
    };
    return {
      expr: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(awkward, fc.boolean(), fc.constantFrom(0, -2, 1e21, 1e-9)).map(literal),
        name.map(variable),
        kind("null"),
        todo,
        kind("case", { enumName: fc.constantFrom("Mood", "Gone"), name: fc.constantFrom("calm", "is", "gone") }),
        kind("visits", { target: fc.record({ title: name }) }),
        kind("call", { name, args: list(tie("expr"), 2) }),
        kind("unary", { operator: fc.constantFrom("-", "not"), operand: tie("expr") }),
        kind("binary", {
          operator: fc.constantFrom("+", "-", "==", "<", "and", "or"),
          left: tie("expr"),
          right: tie("expr"),
        }),
      ),
      parts: list(
        fc.oneof(
          { maxDepth: 2 },
          awkward,
          fc.constant("a\nb\\"),
          todo,
          kind("value", { value: tie("expr") }),
          kind("markup", {
            form: fc.constantFrom("open", "close", "point"),
            name,
            properties: fc.dictionary(name, fc.oneof(awkward, tie("expr")), { maxKeys: 1 }),
          }),
          kind("either", { clauses: list(fc.record({ when: maybe(tie("expr")), text: tie("parts") }), 2) }),
        ),
      ),
      body: list(
        fc.oneof(
          { maxDepth: 2 },
          kind("line", speech),
          kind("set", { name, value: tie("expr") }),
          kind("command", { text: tie("parts") }),
          kind("jump detour", { target: fc.oneof(fc.record({ title: name }), tie("expr")) }),
          kind("comment", { text: awkward }),
          kind("options group", { branches: list(fc.record({ ...speech, body: tie("body") }), 2) }),
          kind("if", { clauses: list(fc.record({ when: maybe(tie("expr")), body: tie("body") })) }),
          kind("once", { when: maybe(tie("expr")), body: tie("body"), otherwise: tie("body") }),
        ),
      ),
    };
  });
  fc.assert(
    fc.property(
      list(fc.record({ title: name, body, tags: list(name), headers: list(fc.tuple(name, awkward), 1) }), 2),
      (nodes) => void printed(...nodes),
    ),
    runs,
  );
});

test("untyped values keep their meaning", () => {
  const { play } = printed([
    ...readAssignments('n = 2; s = "x", n += 1; flag = true', {}, 1),
    ...[
      "s + n",
      "n + flag",
      "true or false and false",
      "not n",
      "unset == null",
      "-(n - 5) * 2",
      "10 - (4 - 1)",
      "n > x + y",
    ].map(show),
    command("walk", literal("a b"), variable("s"), variable("n")),
  ]);
  expect(play()).toEqual(["x3", "4", "True", "False", "True", "4", "7", "True", '<<walk "a b" "x" 3>>']);
});

test("titles become valid and unique, links follow, and two groups of options stay two", () => {
  const options = (text) => ({ kind: "options", branches: [{ text: [text], body: [] }] });
  const { play, yarn } = printed(
    [options("A"), options("B"), { kind: "jump", target: { title: "Act 1.2" } }],
    { title: "Act 1.2", body: [{ kind: "line", speaker: ["Ann"], text: ["Time: up"] }] },
    { title: "Act_1_2", body: [] },
  );
  expect(play(0, 0)).toEqual(["[A]", "[B]", "Ann: Time: up"]);
  expect(yarn).toContain("title: Act_1_2_2\noriginal_title: Act 1.2\n");
});

test("what cannot be expressed is kept as a comment, and reported with its line", () => {
  const { yarn, todos } = printed([set("a", expr("items[0]"))]);
  expect(yarn).toContain("// TODO: Yarn has nothing like [ here.\n// a = items[0]\n");
  expect(todos).toMatchObject([{ path: "story", line: 3, text: "a = items[0]" }]);
});

test("alternatives within a line or an option", () => {
  const either = (test) => ({ kind: "either", clauses: [{ when: expr(test), text: ["[yes]"] }, { text: ["no"] }] });
  const text = [either("1 < 2"), " ", either("false")];
  expect(
    printed([
      { kind: "line", text: text.slice(0, 1) },
      { kind: "options", branches: [{ text, body: [] }] },
    ]).play(),
  ).toEqual(["[yes]", "[[yes] no]"]);
});
