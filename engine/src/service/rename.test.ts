import { expect, test } from "vitest";
import { renameCharacter, renameNode, renameVariable } from "../index.ts";
import { edited, indexOf, node } from "../testing/scripts.ts";

/** Each ‹name› is to change; every other mention of it is to stay. */
function expectRename(files, from, to, rename) {
  const fill = (name) =>
    Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replaceAll(`‹${from}›`, name)]));
  expect(edited(fill(from), (project) => rename(project, from, to))).toEqual(fill(to));
}

test("renames a node wherever code names it, and leaves prose and longer names", () => {
  const a = node(
    "Start",
    'The Shop // Shop\n<<jump ‹Shop›>>\n<<detour {"‹Shop›"}>>\n<<jump Shop2>>\n{visited("‹Shop›")} {visited_count("‹Shop›.x")} {has_any_content("‹Shop›")} {"Shop"}\n<<open Shop>>',
  );
  const b =
    node("‹Shop›", "a", 'when: not visited("‹Shop›")') +
    node("‹Shop›", "b", "when: always", "subtitle: x") +
    node("Shop2", "c");
  expectRename({ "a.yarn": a, "b.yarn": b }, "Shop", "Märkt", renameNode);
});

test("renames a variable wherever it is code", () => {
  const a = node(
    "Start",
    '<<declare ‹$x› = 1>>\n<<set ‹$x› += ‹$x›>>\nPay $x or {‹$x›}, not {$xy + 1} <<if ‹$x› > 1>> // $x\n<<give {‹$x›} $x>>\n[plural value={‹$x›} other="$x"/] {"$x"}',
  );
  expectRename({ "a.yarn": a, "b.yarn": node("B", "b", "when: ‹$x› > 0") }, "$x", "$gold", renameVariable);
});

test("renames a character only where they speak", () => {
  const a = node(
    "Start",
    '‹Al›: Hi, Al: you.\nAlice: Al?\n-> ‹Al›: Go\n=> ‹Al› : Hm\n[character name="‹Al›"]He: [/character]x\nAl\\: no\n<<wave Al>>',
    "Al: header",
  );
  expectRename({ "a.yarn": a }, "Al", "Old Tam", renameCharacter);
});

test("refuses an invalid or taken name with the reason", () => {
  const project = indexOf(node("A", "<<set $a to $b + 1>>\nAl: x\nBo: y") + node("B", "b"));
  expect(() => renameNode(project, "A", "B")).toThrow("already a node called B");
  expect(() => renameNode(project, "A", "a-b")).toThrow("Try a_b");
  expect(() => renameVariable(project, "$a", "b")).toThrow("already a variable called $b");
  expect(() => renameVariable(project, "$a", "$1")).toThrow("does not start with a digit");
  expect(() => renameCharacter(project, "Al", "Bo")).toThrow("already a character called Bo");
  expect(() => renameCharacter(project, "Al", "Cy", ["Cy"])).toThrow("already a character called Cy");
  expect(() => renameCharacter(project, "Al", "No #1")).toThrow("cannot hold #");
  expect(renameNode(project, "A", "A")).toEqual([]);
});
