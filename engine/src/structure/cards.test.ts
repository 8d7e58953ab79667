import { expect, test } from "vitest";
import { fileGraph } from "../index.ts";
import { indexOf, node } from "../testing/scripts.ts";

test.each([
  ["Click… <i>*bzzt*</i> panel", "Click… *bzzt* panel"],
  ["<B>The end</B><br><color=\\#FF8888>Red</color>", "The end Red"],
  ["Well <sigh> 1 < 2 > 0", "Well <sigh> 1 < 2 > 0"],
  ["Type \\<i\\> here", "Type <i> here"],
  [`${"a".repeat(158)}<i>bcd</i>`, `${"a".repeat(158)}bc`],
])("a card shows %s without its styles", (written, shown) => {
  const [card] = fileGraph(indexOf({ "a.yarn": node("Start", `-> ${written}\n    <<jump Start>>`) }), "a.yarn");
  expect(card.preview).toEqual([shown]);
});
