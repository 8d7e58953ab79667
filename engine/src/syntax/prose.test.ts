import { expect, test } from "vitest";
import { castOf, speakerIn } from "./prose.ts";

test.each([
  ...[
    "Mara",
    "mara",
    "You",
    "???",
    "？？？",
    "太郎",
    "שרה כהן",
    "Old Tam",
    "Old man",
    "the king",
    "Guard 2",
    "Mr. Smith",
  ],
  ...["Mrs. J. Doe", "Ferris & Clippy", "Captain of the Guard", "The old man", "Man in black", "Jeanne d'Arc", "R2-D2"],
  ...["Mara (to herself, quietly)", 'Jack "Ace" Doe', "Will Turner", "He Who Waits", "You and Mara", "Mara's mother"],
  ...["{$birdName}", "{$first} {$last}", "Old {$name}", '{name("a: b")}', "Tom/Anne"],
])("%s is a name", (name) => {
  expect(speakerIn(`${name}: Well: no.`)).toEqual({ name, start: 0, end: name.length, speechStart: name.length + 1 });
});

test.each([
  ["Al : Hm", "Al"],
  ["Al:Hm", "Al"],
  ["Al:", "Al"],
  ["Al:\\[sighs\\]", "Al"],
  ["{ $name }: Hi", "{$name}"],
  ["[b]Mara[/b]: Hi", "Mara"],
  ["<color=red>Mara:</color> Hi", "Mara"],
  ["No\\#1: Hi", "No#1"],
  ['[character name="Al"]He: [/character]x', "Al"],
  ['[character name="Al"/]x', "Al"],
])("%s is said by %s", (line, name) => expect(speakerIn(line)?.name).toBe(name));

test.each([
  "He had one rule: never look back",
  "It is 10:30",
  "10:30 already",
  "{$hour}:{$minute}",
  "If you lean out of the window you will see: nothing",
  "She said: no",
  "Mara whispered: no",
  "{$name} says: no",
  "The sign reads: closed",
  "Remember this: no",
  "It's simple: run",
  "I asked Mara: why?",
  "Mara turned around: nobody",
  "You have {$gold}: enough",
  "Well, Tom: no",
  "Wait! Listen: no",
  '"Listen: no"',
  "Il avait une règle : ne jamais se retourner",
  "Er sagte: nein",
  "彼には昔から守っているルールがあった: 振り返らない",
  "<b>ENDING 4/5: Saved by a friend</b>",
  "Hello :)",
  "http:\\/\\/example.org",
  '{format("{0:F2}", $gold)} coins',
  '[link to="a:b"]Go[/link]',
  "Al\\: no",
  ": no",
])("%s is narration", (line) => expect(speakerIn(line)).toBeUndefined());

test("a name in the cast is always a character", () => {
  const cast = castOf([{ name: "The one who was here" }, { name: "Unit 7" }]);
  expect(speakerIn("The one who was here: Hi")).toBeUndefined();
  expect(speakerIn("The one who was here: Hi", cast)?.name).toBe("The one who was here");
  expect(speakerIn("Unit 7:30 left", cast)?.name).toBe("Unit 7");
});
