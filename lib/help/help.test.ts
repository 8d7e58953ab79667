import { walkTokens } from "marked";
import { expect, test } from "vitest";
import { indexOf, node, storyOf } from "../../engine/src/testing/scripts";
import { SYNONYMS } from "../palette/words";
import { followLink, readManual } from "./manual";
import { searchCard, searchFor, searchManual, splitAtWords } from "./search";
import { SYNTAX_CARD } from "./syntax-card";

test("the syntax card's examples compile as one story, without a warning", () => {
  const text = SYNTAX_CARD.map(({ yarn }, at) =>
    yarn.startsWith("title:") ? `${yarn}\n` : node(at ? `Example${at}` : "Start", yarn),
  ).join("");
  expect(indexOf(text).diagnostics.filter(({ severity }) => severity !== "info")).toEqual([]);
  expect(storyOf(text)).toBeDefined();
});

test("every link within the manual leads to a page and a heading that it has", () => {
  const pages = readManual(import.meta.glob("../../docs/*.md", { query: "?raw", import: "default", eager: true }));
  const addresses = pages.flatMap(({ name, sections }) => [name, ...sections.map(({ anchor }) => `${name}#${anchor}`)]);
  const links = [];
  for (const { name, sections } of pages)
    walkTokens(
      sections.flatMap(({ blocks }) => blocks),
      ({ type, href }) => void (type === "link" && !/^(https?:|mailto:|\.\.\/)/.test(href) && links.push([name, href])),
    );
  expect(links.length).toBeGreaterThan(40);
  expect(links.filter(([from, href]) => !addresses.includes(followLink(pages, from, href)?.address))).toEqual([]);
});

const asked = (query) => searchFor(query, SYNONYMS);

const PAGES = readManual({
  "docs/hosting.md": "# Hosting\n\n## Backup\n\nCopy the folder.\n\n## Backup\n\nAgain.",
  "docs/new.md": "No heading, but a **backup** &amp; `a<b>`.",
  "docs/writing.md": `# Writing\n\n## The \`graph\`, it's big\n\n| To | Do |\n|-|-|\n| Move | Drag |\n\n${"word ".repeat(90)}needle`,
});

test("pages come in reading order, and headings get GitHub's anchors", () => {
  expect(PAGES.map(({ title, sections }) => [title, ...sections.map(({ anchor }) => anchor)])).toEqual([
    ["Writing", "writing", "the-graph-its-big"],
    ["new", "new"],
    ["Hosting", "hosting", "backup", "backup-1"],
  ]);
});

test.each([
  ["hosting.md#backup", { address: "hosting#backup" }],
  ["./new.md", { address: "new" }],
  ["#writing", { address: "writing#writing" }],
  ["https://example.org/a.md", { url: "https://example.org/a.md" }],
  ["gone.md", undefined],
  ["../README.md", undefined],
  ["javascript:alert(1)", undefined],
  ["//example.org", undefined],
])("the link %s leads to %j", (href, target) => expect(followLink(PAGES, "writing", href)).toEqual(target));

test("search ranks by the words matched, reads tables, puts headings first, and shows the place", () => {
  const addresses = (query) => searchManual(PAGES, asked(query)).map(({ address }) => address);
  expect(addresses("BACKUP")).toEqual(["hosting#backup", "hosting#backup-1", "new#new"]);
  expect(addresses("folder backup")).toEqual(["hosting#backup", "hosting#backup-1", "new#new"]);
  expect(addresses("a backup, again")[0]).toBe("hosting#backup-1");
  expect(addresses("it’s drag")).toEqual(["writing#the-graph-its-big"]);
  expect([addresses(" "), addresses(".*")]).toEqual([[], []]);
  expect(searchManual(PAGES, asked("needle"))[0].excerpt).toMatch(/^…(word )+needle$/);
  expect(searchManual(PAGES, asked("a<b>"))[0].excerpt).toBe("No heading, but a backup & a<b>.");
});

test.each([
  ["hide a choice", "Only if"],
  ["How do I disable an option?", "Only if"],
  ["hiding choices", "Only if"],
  ["choice", "Choice"],
  ["nested choice", "Choice inside"],
  ["go to", "Go to"],
  ["shuffle", "Random line"],
  ["flag", "Remember"],
  ["=>", "Random line"],
  ["zzqq", undefined],
])("%s finds the card's %s first", (query, name) => expect(searchCard(asked(query))[0]?.name).toBe(name));

test("a writer's question finds its section, and only the words that matter are marked", () => {
  const pages = readManual(import.meta.glob("../../docs/*.md", { query: "?raw", import: "default", eager: true }));
  for (const query of ["hide a choice", "how can I disable an option?"])
    expect(searchManual(pages, asked(query))[0].heading).toBe("Lock or hide a choice");
  const pieces = splitAtWords("A cat hides a hideous map of choices.", asked("hide a choice"));
  expect(pieces.filter((_, at) => at % 2)).toEqual(["hides", "choices"]);
});
