import { expect, test } from "vitest";
import { checkMutations, converted } from "../../testing/importing.ts";
import { svelteTree } from "./index.ts";

const BAKERY = `<script lang="ts">
  import { Dialogue, type DialogueTree } from "svelte-dialogue-tree";
  type Key = "shop" | "street";
  const wren = { name: "Wren Baker", avatarSrc: "wren.png" } as const
  const characters = { wren };
  const BYE = "Mind " + \`the step.\`;
  const tree: DialogueTree<Key, "wren"> = {
    shop: [
      // The bell rings first.
      "** A bell rings. **",
      { text: "Fresh: rye! ** She points. ** Or <b>buns</b> &amp; jam.", character: "wren" },
      [
        { label: "Rye", text: "One loaf.", next: "street", titleTag: "Costs 2" },
        { label: "Cake", text: "Cake!", next: "street", disabled: true },
        { label: "Ask", text: "Is it warm?", disabled: false, next: [
          "Very.",
          [{ label: "Go", text: "Bye.", next: [BYE] }, { label: "Stay", text: "Hm.", next: "shop" as Key }],
        ] },
      ],
    ],
    street: ["It rains."],
  } satisfies DialogueTree<Key, "wren">;
</script>

<p>It's open.</p>
<Dialogue {tree} {characters} />
`;
const OPENING = [
  "A bell rings.",
  "Wren Baker: Fresh: rye!",
  "She points.",
  "Wren Baker: Or buns & jam.",
  "[Rye|(Cake)|Ask]",
];
const JSON_TREE = JSON.stringify(
  { a: [{ text: "Hi", character: "jo" }, [{ label: "L", text: "T", next: "b" }]], b: ["End"] },
  null,
  1,
);
const read = (text) => () => svelteTree.read({ path: "a", text }, []);

test("a choice shows its label, says its text, and goes to a key or a nested branch", () => {
  const { play, todos } = converted(svelteTree, BAKERY);
  expect(play(0)).toEqual([...OPENING, "One loaf.", "It rains."]);
  expect(play(2, 0).slice(5)).toEqual(["Is it warm?", "Very.", "[Go|Stay]", "Bye.", "Mind the step."]);
  expect(play(2, 1).slice(8)).toEqual(["Hm.", ...OPENING]);
  expect(todos).toEqual([]);
});

test("characters, narration, comments and HTML are kept", () => {
  const { yarn, drafts } = converted(svelteTree, BAKERY);
  expect(drafts[0].characters).toEqual([{ name: "Wren Baker", portraitPath: "wren.png" }]);
  for (const kept of [
    "She points. #narration",
    "One loaf. #player",
    "[b]buns[/b]",
    '[title="Costs 2"]Rye',
    "// The bell",
  ])
    expect(yarn).toContain(kept);
});

test.each([
  JSON_TREE,
  `{ "tree": ${JSON_TREE}, "characters": {} }`,
  `export default ${JSON_TREE} as const;`,
  `module.exports = ${JSON_TREE}`,
  `const sizes = { all: ["s"] }, talk = ${JSON_TREE}\nrun(talk)`,
  `let talk: Tree<A, B<C>>= $state(${JSON_TREE});`,
  `export function make(): Tree { const rest = ${JSON_TREE}; return { ...rest }; }`,
])("a tree is found however it is declared (%#)", (text) => {
  expect(svelteTree.recognises(text)).toBe("sure");
  expect(converted(svelteTree, text).play(0)).toEqual(["jo: Hi", "[L]", "T", "End"]);
});

test("functions and components are reported with their lines, and never run", () => {
  const { todos, play } = converted(
    svelteTree,
    `function fall(): void { globalThis.wasRun = true; }
     const tree = { a: [
       { text: "Oops", onSpawn: fall },
       { component: Dice, args: { sides: 6 } },
       (): Pick<A, B> => (globalThis.wasRun = /[)'"]/),
       [{ label: "On", text: \`\${name}!\`,
          disabled: () => hp < 1,
          next: () => pick("a") }],
     ] };`,
  );
  expect(todos.map(({ line, text }) => [line, text]).sort()).toEqual([
    [3, "onSpawn: fall\nfunction fall(): void { globalThis.wasRun = true; }"],
    [4, "{ component: Dice, args: { sides: 6 } }"],
    [5, `(): Pick<A, B> => (globalThis.wasRun = /[)'"]/)`],
    [6, "`${name}!`"],
    [7, "() => hp < 1"],
    [8, '() => pick("a")'],
  ]);
  expect(play(0)).toEqual(["Oops", "[On]"]);
  expect(globalThis.wasRun).toBeUndefined();
});

test("two trees in a file keep their own branches", () => {
  const tree = (word) => `{ a: [[{ label: "L", text: "T", next: "b" }]], b: ["${word}"] }`;
  const { play, yarn } = converted(svelteTree, `const one = ${tree("One")}; const two = ${tree("Two")};`);
  expect(play(0).at(-1)).toBe("One");
  expect(yarn).toContain("<<jump two_b>>");
});

test("broken and oversized files are refused with the cause", () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `const k${n + 1} = [...k${n}, ...k${n}];`).join("\n");
  expect(read(`const k0 = ["${"ha".repeat(500)}"];\n${doubling}\nconst tree = { a: k40 };`)).toThrow("20 times");
  expect(read('const a = [[{ label: "L", next: a }]]; const tree = { a };')).toThrow("contains itself");
  expect(read(`const tree = ${"[".repeat(9000)}`)).toThrow("more than 80 deep");
  expect(read('const tree = {\n a: ["b]\n};')).toThrow("Line 2");
  expect(read("const a = 1;")).toThrow("no dialogue tree");
});

test("other JSON and code are not taken for it", () => {
  for (const text of [
    '{ "name": "a", "dependencies": { "svelte-dialogue-tree": "1" } }',
    '{ "include": ["src"] }',
    '{ "nodes": [{ "title": "A", "body": "label: a" }] }',
    'const menu = { items: [{ label: "Open", text: "a", next: 1 }] };',
  ])
    expect(svelteTree.recognises(text)).toBe("no");
});

test.each([BAKERY, JSON_TREE])("no mutation crashes it (%#)", (sample) => checkMutations(svelteTree, sample));

test("reads functions that only return what is written out, and the early name for a character", () => {
  const source = `const characters = { ann: { name: "Ann" } };
function ways(): Array<Choice<Key, Who>> {
  return [{ label: "Stay", text: "No.", next: "start", disabled: () => true }, { label: "Go", text: "Yes.", next: () => "gate" }];
}
const knock = function () { return { text: "Knock.", characterID: "ann" } };
const tree = {
  start: [(): string => "Ready?", knock, ways],
  gate: [() => ({ text: "Out." }), () => { count(); return "Counted."; }, () => "a" + name, (who) => "Hi."],
};`;
  const { play, todos } = converted(svelteTree, source);
  expect(play(1)).toEqual(["Ready?", "Ann: Knock.", "[(Stay)|Go]", "Yes.", "Out."]);
  expect(todos.map(({ text }) => text)).toEqual([
    '() => { count(); return "Counted."; }',
    '() => "a" + name',
    '(who) => "Hi."',
  ]);
});
