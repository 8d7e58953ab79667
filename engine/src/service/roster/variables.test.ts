import fc from "fast-check";
import { expect, test } from "vitest";
import {
  addVariable,
  changeVariable,
  deleteVariable,
  EditRefused,
  listVariables,
  variablePlaces,
} from "../../index.ts";
import { edited, indexOf, node, storyOf } from "../../testing/scripts.ts";

const MOOD = "<<enum Mood>>\n<<case Calm>>\n<<case Cross>>\n<<endenum>>\n";
const start = (body) => node("Start", body);
const changed = (body, change, name = "$x") => edited(body, (project) => changeVariable(project, name, change));
const deleted = (source) => edited(source, (project) => deleteVariable(project, "$x"));

test("lists each variable with its type, first value, description and counts", () => {
  const { variables, enums } = listVariables(
    indexOf(`${MOOD}/// How much
/// is left
<<declare $gold = 2.50>>
<<declare $mood = .Cross>> /// Tam's
<<declare $name = "Al // Bo">>
<<declare $rich = $gold > 9>>
<<declare $broken = >>
<<set $gold to $gold + 1>>
<<set $met to true>>
{$gold} or {$gold} <<if $rich>>`),
  );
  expect(variables.map(Object.values)).toEqual([
    ["$broken", undefined, "faulty", "<<declare $broken = >>", "", 0, 0],
    ["$gold", "number", "declared", "2.50", "How much is left", 1, 2],
    ["$met", "bool", "undeclared", "false", "", 1, 0],
    ["$mood", "enum Mood", "declared", "Cross", "Tam's", 0, 0],
    ["$name", "string", "declared", "Al // Bo", "", 0, 0],
    ["$rich", "bool", "smart", "$gold > 9", "", 0, 1],
  ]);
  expect(enums).toEqual([{ type: "enum Mood", name: "Mood", cases: ["Calm", "Cross"] }]);
});

test("gives the lines that declare, set and read a variable, with their errors", () => {
  const b = node("B", 'Al: {$x} #line:a\n<<set $x to "a">>', "when: $x > 1");
  const { declared, set, read } = variablePlaces(indexOf({ a: start("<<declare $x = 1>>"), b }), "$x");
  expect(declared).toMatchObject([{ path: "a", node: "Start", range: { start: { line: 2, character: 10 } } }]);
  expect(set).toMatchObject([{ path: "b", text: '<<set $x to "a">>', error: expect.stringContaining("number") }]);
  expect(read.map(({ text, error }) => error ?? text)).toEqual(["when: $x > 1", "Al: {$x}"]);
});

test.each([
  ["<<declare $x = 1>> // c", { value: " -,5 " }, "<<declare $x = -0.5>> // c"],
  ["<<declare $x to false as Bool>>", { value: "true" }, "<<declare $x to true as Bool>>"],
  ['<<declare $x = "">>', { value: " >> {$a} // #b " }, '<<declare $x = " >> {$a} // #b ">>'],
  ["<<declare $x = 5 as number>>", { type: "string" }, '<<declare $x = "5" as string>>'],
  ['<<declare $x = "5">>', { type: "number" }, "<<declare $x = 5>>"],
  ['<<declare $x = "Al">>', { type: "bool" }, "<<declare $x = false>>"],
  ["<<declare $x = false>>", { type: "string" }, '<<declare $x = "">>'],
  [`${MOOD}<<declare $x = 1>>`, { type: "enum Mood" }, `${MOOD}<<declare $x = Mood.Calm>>`],
  [`${MOOD}<<declare $x = .Calm>>`, { value: "Cross" }, `${MOOD}<<declare $x = Mood.Cross>>`],
  ["<<declare $x = 1 > 2>>", { value: "1 < 2 " }, "<<declare $x = 1 < 2>>"],
  ["-> a\n  <<declare $x = 1>>", { description: "One\ntwo" }, "-> a\n  /// One two\n  <<declare $x = 1>>"],
  ["// c\n/// a\n/// b\n<<declare $x = 1>>", { description: "d" }, "// c\n/// d\n<<declare $x = 1>>"],
  ["/// a\n<<declare $x = 1>>", { description: "" }, "<<declare $x = 1>>"],
  ["<<declare $x = 1>> /// a", { description: "b" }, "<<declare $x = 1>> /// b"],
  ["<<declare $x = 1>> /// a", { description: "" }, "<<declare $x = 1>>"],
  ["/// b\n<<declare $x = 1>> /// a", { description: "" }, "/// b\n<<declare $x = 1>> ///"],
  ["<<declare $a = 1>><<declare $x = 1>>", { description: "d" }, "/// d\n<<declare $x = 1>>\n<<declare $a = 1>>"],
  ["<<set $x to 2>>", { description: "d" }, "/// d\n<<declare $x = 0>>\n<<set $x to 2>>"],
  ["<<set $x to 2>>", { value: "3" }, "<<declare $x = 3>>\n<<set $x to 2>>"],
  ["Hi {$x}", { value: "Al" }, '<<declare $x = "Al">>\nHi {$x}'],
  ["Hi {$x}", { type: "number" }, "<<declare $x = 0>>\nHi {$x}"],
])("%j with %j becomes %j", (before, change, after) => expect(changed(before, change)).toBe(start(after)));

test("touches only what changes, so that others' words beside it stay", () => {
  const project = indexOf("/// How much gold is left\n<<declare $x = 1>>");
  const sizes = (change) => changeVariable(project, "$x", change).map(({ start, end, text }) => [end - start, text]);
  expect(sizes({ description: "How much silver is left" })).toEqual([[4, "silver"]]);
  expect(sizes({ value: "20" })).toEqual([[1, "20"]]);
  expect(sizes({ value: "1" })).toEqual([]);
});

test.each([
  ["<<declare $x = 1>>", { value: "many" }, "is not a number"],
  ["<<declare $x = 1>>", { value: "1,000" }, "1000 or 1.000"],
  ["<<declare $x = 1>>", { value: "16777217" }, "exactly"],
  ['<<declare $x = "">>', { value: 'a" + "b' }, "curly quotes"],
  ['<<declare $x = "">>', { value: "a\\b" }, "single \\"],
  ["<<declare $x = 1 > 2>>", { value: "1>><<jump A" }, "one formula"],
  ["<<declare $x = 1 > 2>>", { value: "gold > 2" }, "Write $gold"],
  ["<<declare $x = 1 > 2>>", { type: "number" }, "formula"],
  ["<<declare $x = >>", { value: "1" }, "has a mistake"],
  ["Hi", { value: "1" }, "no longer"],
])("%j refuses %j", (body, change, message) => expect(() => changed(body, change)).toThrow(message));

const unit = fc.constantFrom(...'a é"\\/{}[]<>#$:=😀\t\u2028', ">>", "//", "===", "\n", "\r");

test("any text is the story's value as typed, unless Yarn has no way to hold it", () => {
  fc.assert(
    fc.property(fc.string({ unit }), (value) => {
      let script;
      try {
        script = changed('<<declare $x = "-">>\n{$x}', { value });
      } catch (error) {
        expect(error).toBeInstanceOf(EditRefused);
        return void expect(value).toMatch(/["\\\n\r]/);
      }
      expect(storyOf(script).variables[0].initial).toBe(value);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("any description reads back as typed, on one line, and changes nothing that plays", () => {
  const bodies = fc.constantFrom(
    "<<declare $x = 1>>",
    "/// a b\n<<declare $x = 1>>",
    "<<declare $x = 1>> /// a 😀",
    "<<set $x to 1>>",
  );
  fc.assert(
    fc.property(bodies, fc.string({ unit }), (body, description) => {
      const script = changed(`${body}\nHi`, { description });
      const spaced = (text) => text.replace(/\s+/g, " ").trim();
      expect(spaced(listVariables(indexOf(script)).variables[0].description)).toBe(spaced(description));
      expect(storyOf(script).lines.map(({ text }) => text)).toEqual(["Hi"]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("adds a variable beside the others, or where the story starts", () => {
  const added = (source) => edited(source, (project) => addVariable(project, "x", "bool"));
  const x = "<<declare $x = false>>";
  expect(added(node("A", "a") + start("Hi"))).toBe(node("A", "a") + start(`${x}\nHi`));
  const mixed = start("<<declare $a = 1>>\n<<declare $b = 1>>\nHi");
  expect(added(mixed + node("V", "<<declare $c = 1>>"))).toBe(mixed + node("V", `<<declare $c = 1>>\n${x}`));
  expect(added({ a: "" })).toEqual({ a: node("Variables", x) });
  expect(() => added("<<set $x to 1>>")).toThrow("already a variable called $x");
  expect(() => added({})).toThrow("Start a file");
});

test("deletes a variable with its description and its sets, and keeps other comments", () => {
  expect(deleted("// c\n/// d\n<<declare $x = 1>>\n-> a\n  <<set $x to $x + 1>> // why\n<<set $x to 2>><<wave>>")).toBe(
    start("// c\n-> a\n  // why\n<<wave>>"),
  );
  expect(deleted(start("Hi") + node("V", "<<declare $x = 1>>"))).toBe(start("Hi"));
});

test("refuses to delete a variable that the story needs", () => {
  expect(() => deleted("<<declare $x = 1>>\n{$x}")).toThrow("1 line still reads $x");
  expect(() => deleted(start("<<detour B>>") + node("B", "<<set $x to 1>>"))).toThrow("B would be left empty");
  expect(() => deleted("-> a\n  <<set $x to 1>>\n  \n  b")).toThrow("would leave a mistake");
});
