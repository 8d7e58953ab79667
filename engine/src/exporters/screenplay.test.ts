import { expect, test } from "vitest";
import { exported } from "../testing/exporting.ts";
import { node } from "../testing/scripts.ts";

/** Each paragraph as its class and its HTML. */
const paragraphs = (source, settings) =>
  Array.from(
    exported(source, "screenplay", settings).text.matchAll(/<p class="(\w+)"[^>]*>(.*)<\/p>/g),
    ([, style, html]) => `${style}: ${html.replace(/<\/?span[^>]*>/g, "")}`,
  );

test("speech, action, choices, conditions and transitions are set apart", () => {
  const body = `// Slowly
Fog. #line:a
Ada: [i]Only[/i] {$n} [plural value={$n} one="coin" other="coins"/]? <<once>>
-> Pay <<if $a>>
    <<ring bell>>
    <<jump Mill>>
<<if $a>>
<<stop>>
<<elseif $b>>
<<detour Gone>>
<<else>>
<<endif>>`;
  const characters = [{ name: "Ada", displayName: "Captain Ada" }];
  expect(
    paragraphs(node("Start", body) + node("Mill", "") + node("Memo", "No.", "style: note"), { characters }),
  ).toEqual([
    ...["comment: Slowly", "action: Fog."],
    ...["speaker: Captain Ada", "logic: (once)", "words: <i>Only</i> {$n} (coin / coins)?"],
    ...["logic: The player chooses:", "option: 1) Pay (if $a)", "logic: [ring bell]"],
    'transition: Go to <a href="#scene-2">2. Mill</a>',
    ...["logic: If $a:", "transition: End", "logic: Otherwise, if $b:", "transition: Play Gone, then go on"],
    "logic: Otherwise:",
  ]);
});

test("a line with an error is shown as typed, among the rest", () => {
  expect(paragraphs("One.\nAda: two {\nThree.")).toEqual(["action: One.", "unread: Ada: two {", "action: Three."]);
});

test("the page needs no other file, and a writer's text stays text", () => {
  const tag = "<img src=x>";
  const story = {
    [tag]: node("Start", `${tag}: ${tag} {"${tag}"}\n-> ${tag}\n// ${tag}`, `subtitle: ${tag}`),
    b: node("B", "Hi."),
  };
  const settings = { name: tag, baseLanguage: `">${tag}`, characters: [{ name: tag, description: tag }] };
  const { text } = exported(story, "screenplay", settings);
  expect(text).not.toMatch(/<img|<script|https?:|url\(/);
  expect(text).toContain('<p class="speaker" dir="auto">&#60;img src=x&#62;</p>');
  expect(text).toContain("@media print");
});
