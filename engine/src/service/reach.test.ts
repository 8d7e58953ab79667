import { expect, test } from "vitest";
import { indexOf, node } from "../testing/scripts.ts";

const unreached = (source) =>
  indexOf(source).diagnostics.flatMap(({ code, message }) => (code === "YS0009" ? message.split(/[.:]/)[0] : []));

test.each([
  node("Start", "<<jump Cellar"),
  node("Start", "Hello <<jump Cellar>>"),
  node("Start", "<<if >> <<jump Cellar>>"),
  node("Start", "<jump Cellar>"),
  node("Start", "<<stop>>\n<<jump Cellar>>"),
  node("Start", "[[Go|cellar]]"),
  node("Start", "-> Go -> Cellar"),
  node("Start", "« jump Cellar »"),
  node("Start", '<<jump {"Cellar.Damp"}>>'),
  node("Start", "a", "<<jump Cellar>>"),
  "title: Start\n<<jump Cellar>>\n===\n",
  `${node("Start", "a")}---\n<<jump Cellar>>\n===\n`,
])("%j leads to its node", (source) => {
  expect(unreached(source + node("Cellar", "Dark."))).toEqual([]);
});

test("a jump in a comment leads nowhere", () => {
  expect(unreached(node("Start", "{\n// <<jump Cellar>>") + node("Cellar", "Dark."))).toEqual([
    "Nothing leads to Cellar",
  ]);
});

test("a loop with no way in is named as one, and what hangs from it is not named", () => {
  const source =
    node("Start", "a") +
    node("Attic", "b") +
    node("Loop1", "<<jump Loop2>>") +
    node("Loop2", "<<detour Attic>>\n<<jump Loop1>>") +
    node("Self", "<<jump Self>>");
  expect(unreached(source)).toEqual(["The story never gets to Loop1", "The story never gets to Self"]);
});
