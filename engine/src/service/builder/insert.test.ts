import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyEdits, insert, readDefinitions, situationAt, vocabularyAt } from "../../index.ts";
import { splitCommand } from "../../runtime/commands.ts";
import { contextOf, indexOf, node, play } from "../../testing/scripts.ts";

const PATH = "story.yarn";
const W = "Write something here.";
const C = "-> «Write the choice here»";
const REST = node("Shop", "<<declare $gold = 3>>\nTam: Wares! {$gold}");
const rich = {
  once: false,
  join: "and",
  tests: [{ kind: "variable", variable: "$gold", comparison: ">=", value: { kind: "number", text: "5" } }],
};
const LINE = { kind: "line", speaker: "Mara" };
const [BESIDE, INSIDE] = ["beside", "inside"].map((where) => ({ kind: "choice", where }));
const GO = { kind: "goTo", title: "Shop" };
const KEY = {
  kind: "remember",
  effects: [{ variable: "has key", isNew: true, action: "set", value: { kind: "bool", value: true } }],
};

/** A script with ‸ for the caret, or two for a selection, after an insertion. «» mark what is then selected. */
function after(marked, insertion, { slash, context = {}, others = { "rest.yarn": REST } } = {}) {
  const text = marked.replaceAll("‸", "");
  const start = marked.indexOf("‸");
  const caret = { path: PATH, start, end: Math.max(start, marked.lastIndexOf("‸") - 1), slash };
  const { edits, selection } = insert(indexOf({ [PATH]: text, ...others }), contextOf(context), caret, insertion);
  const result = applyEdits(
    text,
    edits.filter(({ path }) => path === PATH),
  );
  return `${result.slice(0, selection.start)}«${result.slice(selection.start, selection.end)}»${result.slice(selection.end)}`;
}
const body = (source, insertion, options) =>
  after(node("Start", source), insertion, options).replace(/^title: Start\n---\n|\n===\n$/g, "");

test.each([
  ["A‸a #line:1 // note\nB", LINE, `Aa #line:1 // note\nMara: «${W}»\nB`],
  ["A\n‸\nB", { kind: "line" }, `A\n«${W}»\nB`],
  [`‸${W}`, LINE, `Mara: «${W}»`],
  ["-> A‸\n-> B", LINE, `-> A\n    Mara: «${W}»\n-> B`],
  ["-> A\n\ta\n-> B‸", LINE, `-> A\n\ta\n-> B\n\tMara: «${W}»`],
  ["-> A\n  ‸", LINE, `-> A\n  Mara: «${W}»`],
  ["A\n<<jump Shop>>‸", LINE, `A\nMara: «${W}»\n<<jump Shop>>`],
  ["<<if true>>‸\na\n<<endif>>", LINE, `<<if true>>\nMara: «${W}»\na\n<<endif>>`],
  ["<<if true>>\n  a\n‸\n<<endif>>", LINE, `<<if true>>\n  a\n  Mara: «${W}»\n<<endif>>`],
  ["<<if true>>\n  a // <<endif>>\n<<endif>>‸", LINE, `<<if true>>\n  a // <<endif>>\n<<endif>>\nMara: «${W}»`],
  ["<<enum E>>‸\n<<case A>>\n<<endenum>>", LINE, `<<enum E>>\n<<case A>>\n<<endenum>>\nMara: «${W}»`],
  ["/// Doc‸\n<<declare $a = 1>>", LINE, `/// Doc\n<<declare $a = 1>>\nMara: «${W}»`],
  ["=> a‸\n=> b", LINE, `=> a\n=> b\nMara: «${W}»`],
  ["-> A‸\n    a\n    // why\n-> B", BESIDE, `-> A\n    a\n    // why\n${C}\n-> B`],
  ["-> A\n    -> B\n        b‸\n-> D", BESIDE, `-> A\n    -> B\n        b\n    ${C}\n-> D`],
  ["-> A\n    a\n    ‸", BESIDE, `-> A\n    a\n    ${C}`],
  ["-> A\n    ‸", BESIDE, `-> A\n${C}`],
  ["-> A\n    a\n‸", BESIDE, `-> A\n    a\n${C}`],
  ["-> A\n    -> B\n    ‸\n-> D", BESIDE, `-> A\n    -> B\n    ${C}\n-> D`],
  ["-> A\n    <<jump Shop>>\n    ‸", BESIDE, `-> A\n    <<jump Shop>>\n${C}`],
  ["-> A\n    a\n‸", INSIDE, `-> A\n    a\n    ${C}`],
  ["-> A\n    ‸", INSIDE, `-> A\n    ${C}`],
  ["-> A\n    -> B\n    ‸", INSIDE, `-> A\n    -> B\n        ${C}`],
  ["A‸", INSIDE, `A\n${C}`],
  ["-> A‸\n    a\n    <<jump Shop>>", INSIDE, `-> A\n    a\n    ${C}\n    <<jump Shop>>`],
  ["-> A‸\n    -> B\n        b", INSIDE, `-> A\n    -> B\n        b\n    ${C}`],
  ["A‸\n  B", BESIDE, `A\n  ${C}\n  B`],
  ["-> A‸\n    a\n-> B", GO, "-> A\n    a\n    <<jump Shop>>«»\n-> B"],
  ["A‸\nB", GO, "A\nB\n<<jump Shop>>«»"],
  ["A\n‸\n<<jump Start>> // on", GO, "A\n\n<<jump Shop>>«» // on"],
  ["A‸", { kind: "random" }, "A\n=> «Write one way to say it.»\n=> Write another way to say it."],
  ["=> a‸\n=> b", { kind: "random" }, "=> a\n=> «Write another way to say it.»\n=> b"],
  ["A‸", { kind: "once" }, `A\n<<once>>\n    «${W}»\n<<endonce>>`],
  [
    "‸A #line:1\n-> B\n  b‸\n-> D\nE",
    { kind: "once" },
    "<<once>>\n  A #line:1\n  -> B\n    b\n  -> D\n<<endonce>>«»\nE",
  ],
  ["A‸", { kind: "ifElse", condition: rich }, `A\n<<if $gold >= 5>>\n    «${W}»\n<<else>>\n    ${W}\n<<endif>>`],
  [
    "-> A\n  <<jump Shop>>‸",
    { kind: "onlyIf", condition: rich },
    "-> A\n  <<if $gold >= 5>>\n    <<jump Shop>>\n  <<endif>>«»",
  ],
])("%j with %j", (source, insertion, expected) => {
  expect(body(source, insertion)).toBe(expected);
});

test("what was typed for the menu makes way, also where the insertion goes elsewhere", () => {
  expect(body("-> A\n    /li‸", LINE, { slash: "/li" })).toBe(`-> A\n    Mara: «${W}»`);
  expect(body("-> A\n    /‸\n    a", BESIDE, { slash: "/" })).toBe(`-> A\n    a\n${C}`);
  expect(body("-> A\n    /‸\n    a", GO, { slash: "/" })).toBe("-> A\n    a\n    <<jump Shop>>«»");
  expect(body("/usr‸", LINE, { slash: "/" })).toBe(`/usr\nMara: «${W}»`);
});

test.each([
  ["ti‸tle: A\n---\na\n<<stop>>\n===\n", `title: A\n---\na\nMara: «${W}»\n<<stop>>\n===\n`],
  ["title: A\n---\na\n=‸==\n", `title: A\n---\na\nMara: «${W}»\n===\n`],
  ["title: A\n---‸\n===", `title: A\n---\nMara: «${W}»\n===`],
  [`‸${node("A", W)}`, node("A", `Mara: «${W}»`)],
  [`${node("A", "a")}‸\n${node("B", "b")}`, `${node("A", `a\nMara: «${W}»`)}\n${node("B", "b")}`],
  [`${node("A", "a")}// end\n‸`, `${node("A", `a\nMara: «${W}»`)}// end\n`],
  ["title: A\n---\na‸", `title: A\n---\na\nMara: «${W}»`],
  ["‸", node("Start", `Mara: «${W}»`)],
  ["// soon‸", `// soon\n\n${node("Start", `Mara: «${W}»`)}`],
])("finds a place from outside a body: %j", (source, expected) => {
  expect(after(source, LINE)).toBe(expected);
});

test("a new node is made at once, named from the writer's words, and clear of other cards", () => {
  const start = (text) => node("Start", text, "position: 0,0") + node("B", "b", "position: 280,0");
  expect(after(start("-> Down‸"), { kind: "goTo", title: "Mara's cellar" })).toBe(
    `${start("-> Down\n    <<jump Maras_cellar>>")}\n${node("Maras_cellar", `«${W}»`, "position: 280,160")}`,
  );
  expect(after("‸", { kind: "node", title: "2nd act" })).toBe(node("_2nd_act", `«${W}»`));
  expect(() => body("a‸", { kind: "node", title: "Shop" })).toThrow("already a node called Shop");
  expect(() => body("a‸", { kind: "goTo", title: "?" })).toThrow("needs a name");
});

test("a new variable is declared beside the others, or else at the top of the node", () => {
  expect(body("‸", KEY, { others: {} })).toBe("<<declare $has_key = false>>\n<<set $has_key to true>>«»");
  expect(body("a‸\n<<declare $a = 1>> /// A.\nb", KEY)).toBe(
    "a\n<<set $has_key to true>>«»\n<<declare $a = 1>> /// A.\n<<declare $has_key = false>>\nb",
  );
  expect(body("<<declare $Has_key = true>>‸", KEY)).toBe("<<declare $Has_key = true>>\n<<set $Has_key to true>>«»");
  expect(() => body("<<declare $has_key = 1>>‸", KEY)).toThrow("which is a number");
});

test("a speaker's name stays a name", () => {
  expect(() => body("a‸", { kind: "line", speaker: "A#1" })).toThrow("cannot hold #");
  expect(body("No\\#1: Hi‸", { kind: "line", speaker: "No#1" })).toBe(`No\\#1: Hi\nNo\\#1: «${W}»`);
});

describe("a game command", () => {
  const parameters = [
    { name: "who", type: "string" },
    { name: "seconds", type: "number", defaultValue: "1" },
    { name: "hard", type: "bool", defaultValue: "false" },
  ];
  const context = { definitions: readDefinitions(JSON.stringify({ commands: [{ yarnName: "shake", parameters }] })) };
  const command = (name, ...values) => body("‸", { kind: "command", name, values }, { context }).replace("«»", "");

  test("follows its definition", () => {
    expect(command("shake", "Old Tam", ".5", "true")).toBe('<<shake "Old Tam" 0.5 true>>');
    expect(command("shake", "Tam", "{$gold}")).toBe("<<shake Tam {$gold}>>");
    expect(command("fade", 'out "very slowly"')).toBe('<<fade out "very slowly">>');
  });

  test.each([
    [["shake"], "Fill in who"],
    [["shake", "Tam", "", "true"], "Fill in seconds too"],
    [["shake", "Tam", "soon"], "soon is not a number"],
    [["shake", "{$nobody}"], "no variable called $nobody"],
    [["stop"], "Yarn's own words"],
    [["set"], "Yarn's own words"],
    [["fade out"], "one word"],
  ])("refuses %j", (typed, message) => {
    expect(() => command(...typed)).toThrow(message);
  });

  test.each(['say "hi"', "a > b", "x>>y", "{", "back\\slash here", "http://a.b", "#1"])(
    "gives the game %j as typed",
    (value) => {
      const [played] = play(command("shake", value));
      expect(splitCommand(played.slice(2, -2)).map(({ text }) => text)).toEqual(["shake", value]);
    },
  );
});

test("says what is at a caret, and what a form can offer", () => {
  const source = node("Start", "Mara: Hi\n-> Pay {$gold}\n    <<jump Shop>>\n    \n<<set $gold to>>") + REST;
  const project = indexOf(source);
  const at = (words) => situationAt(project, { path: PATH, start: source.indexOf(words), end: source.indexOf(words) });
  expect(at("Pay")).toMatchObject({
    row: "choice",
    choice: "Pay …",
    exit: "Shop",
    logic: { holder: "choice", source: "" },
  });
  expect([at("title"), at("Hi"), at("\n<<set"), at("to>>")].map(({ row }) => row)).toEqual([
    "outside",
    "other",
    "indentedBlank",
    "faulty",
  ]);
  expect(
    vocabularyAt(project, contextOf({ characters: [{ name: "Nia" }] }), PATH, source.indexOf("Wares")),
  ).toMatchObject({
    speakers: ["Tam", "Mara", "Nia"],
    nodes: ["Start", "Shop"],
    commands: [{ name: "wait" }],
  });
});

test.each([
  ["<<declare $found_key = false>>", "Makes the variable “found key”, which starts as no."],
  ["<<declare $debt = -5>>", "Makes the variable “debt”, which starts as -5."],
  ['<<declare $name = "Al">>', "Makes the variable “name”, which starts as “Al”."],
  ["<<declare $rich = $gold > 9>>", "Makes the variable “rich”, which is always worked out as $gold > 9."],
  ["<<set $gold to 1>>", undefined],
  ["<<declare $a = >>", undefined],
])("says what %s declares", (line, words) => {
  const source = node("Start", `Hi.\n${line}`) + REST;
  const at = (start) => situationAt(indexOf(source), { path: PATH, start, end: start }).declaration;
  expect([at(source.indexOf(line)), at(source.indexOf("Hi."))]).toEqual([words, undefined]);
});

test("anywhere in any story, an insertion brings no error, and loses no line", () => {
  const indent = (rows, step) => rows.map((row) => row && step + row);
  const storyWith = (step) =>
    fc.letrec((tie) => ({
      rows: fc.array(tie("part"), { minLength: 1, maxLength: 3 }).map((parts) => parts.flat()),
      part: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(
          ["Tam: Hi #tag // note"],
          ["// note"],
          ["<<set $gold += 1>>"],
          ["<<jump Shop>>"],
          ["-> Bare"],
          ["=> Maybe"],
        ),
        tie("rows").map((rows) => ["-> Pick <<if true>>", ...indent(rows, step)]),
        tie("rows").map((rows) => ["<<once>>", ...rows, "<<endonce>>"]),
        fc
          .tuple(tie("rows"), tie("rows"))
          .map(([a, b]) => ["<<if true>>", ...indent(a, step), "<<else>>", ...indent(b, step), "<<endif>>"]),
      ),
    })).rows;
  const stories = fc
    .constantFrom("  ", "    ", "\t")
    .chain((step) => fc.array(storyWith(step), { minLength: 1, maxLength: 2 }));
  const insertions = fc.constantFrom(
    ...[LINE, BESIDE, INSIDE, GO, KEY, { kind: "goTo", title: "New one" }, { kind: "node", title: "Other" }],
    ...["onlyIf", "ifElse", "once", "random"].map((kind) => ({ kind, condition: rich })),
    { kind: "command", name: "wait", values: ["1"] },
  );
  fc.assert(
    fc.property(stories, fc.nat(), fc.oneof(fc.constant(0), fc.nat(60)), insertions, (parts, at, length, insertion) => {
      const text = `${node("Start", parts.map((rows) => rows.join("\n")).join("\n\n"))}\n${REST}`;
      const start = at % (text.length + 1);
      const caret = { path: PATH, start, end: Math.min(text.length, start + length) };
      const { edits, selection } = insert(indexOf(text), contextOf(), caret, insertion);
      const result = applyEdits(text, edits);
      expect(indexOf(result).diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
      expect(result.slice(selection.start, selection.end)).toMatch(/^(Write [a-z .]+)?$/);
      const rest = result.split("\n").map((row) => row.trim());
      for (const row of text
        .split("\n")
        .filter((each) => each && !(insertion.kind === "goTo" && each.includes("<<jump")))) {
        expect(rest).toContain(row.trim());
        rest.splice(0, rest.indexOf(row.trim()) + 1);
      }
    }),
    { seed: 17, numRuns: 150 * Number(process.env.SKEIN_RUNS ?? 1) },
  );
});
