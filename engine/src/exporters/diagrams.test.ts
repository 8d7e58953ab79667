import { expect, test } from "vitest";
import { exported } from "../testing/exporting.ts";
import { node } from "../testing/scripts.ts";

const STORY = {
  "a.yarn":
    node("end", "-> Go\n    <<jump Bark>>\n<<if $a>>\n<<detour Gone>>\n<<endif>>\n<<jump {$next}>>\n<<set") +
    node("Memo", "Mend this.", "style: note"),
  "b.yarn": node("Bark", "Hm.", "when: once"),
};
const rows = (source, format) => exported(source, format).text.split(/\s*\n\s*/);

test("Mermaid shows files, groups, labels, detours and unknown targets, despite errors", () => {
  expect(rows(STORY, "mermaid").slice(0, -2)).toEqual([
    "flowchart TD",
    ...['subgraph f1["a.yarn"]', 'n1["end"]', "end"],
    ...['subgraph f2["b.yarn"]', 'n2{{"Bark"}}', 'n3["Bark"]', "end"],
    ...['n4["Gone"]:::unknown', 'n5["#123;#36;next#125;"]:::unknown'],
    ...['n2 -->|"when once"| n3', 'n1 -->|"Go"| n2', 'n1 -.->|"if #36;a"| n4', "n1 --> n5"],
  ]);
});

test("DOT shows the same", () => {
  expect(rows(STORY, "dot")).toEqual(
    expect.arrayContaining([
      ...['label="b.yarn";', 'n2 [label="Bark", shape=hexagon];', 'n4 [label="Gone", style=dashed];'],
      ...['n1 -> n2 [label="Go"];', 'n1 -> n4 [label="if $a", style=dotted];', "n1 -> n5;"],
    ]),
  );
});

test("a writer's text stays text", () => {
  const story = '-> "a" <b> &lt; `c` \\\\N %%\n    <<jump Start>>';
  expect(rows(story, "mermaid")).toContain('n1 -->|"#34;a#34; #60;b#62; #38;lt#59; #96;c#96; #92;N #37;#37;"| n1');
  expect(rows(story, "dot")).toContain('n1 -> n1 [label="\\"a\\" <b> &amp;lt; `c` \\\\N %%"];');
});
