import { expect, test } from "vitest";
import { bestMatches } from "./matches";
import { LABELS_WITH_WORDS, writersWordsFor } from "./words";

const ITEMS = [
  ...LABELS_WITH_WORDS.map((label) => ({ label, words: writersWordsFor(label) })),
  ...["Café", "CellarDoor", "地下室", "Story.yarn"].map((label) => ({ label })),
];
const found = (typed) => bestMatches(ITEMS, typed).map(({ label }) => label);

test.each([
  ["choice", "Choice"],
  ["Choices", "Choice"],
  ["how do I add a choice?", "Choice"],
  ["option", "Choice"],
  ["actor", "Cast"],
  ["actors", "Cast"],
  ["charac", "Cast"],
  ["publish", "Publish a link that plays the story"],
  ["new scene", "New node"],
  ["passage", "New node"],
  ["jump", "Go to"],
  ["go to", "Go to"],
  ["go to node", "Go to node"],
  ["print", "Export: Screenplay (.html)"],
  ["dark mode", "Switch between light and dark"],
  ["dead ends", "Check story"],
  ["trash", "Recently deleted"],
  ["invite", "Share"],
  ["Translate", "Translate and voice"],
  ["inventory", "Variables"],
  ["cafe", "Café"],
  ["cdoor", "CellarDoor"],
  ["下室", "地下室"],
])("%s finds %s first", (typed, label) => expect(found(typed)[0]).toBe(label));

test("every label finds its own command first, and nonsense finds nothing", () => {
  expect(LABELS_WITH_WORDS.filter((label) => found(label)[0] !== label)).toEqual([]);
  expect([found("zzqq"), found("?!")]).toEqual([[], []]);
});
