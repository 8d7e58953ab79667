import { expect, test } from "vitest";
import { readDictionary } from "./dictionary";

const file = (name, text, encoding = "utf8") => ({ name, bytes: Buffer.from(text, encoding) });

test("reads a dictionary in the encoding that it names, and stores it as UTF-8", () => {
  const stored = [
    { path: "spelling/de_DE.aff", text: "SET UTF-8\n\nTRY ä\n" },
    { path: "spelling/de_DE.dic", text: "1\nBär\n" },
  ];
  expect(
    readDictionary([file("de_DE.dic", "1\nBär\n", "latin1"), file("de_DE.AFF", "SET ISO8859-1\nTRY ä\n", "latin1")]),
  ).toEqual(stored);
  expect(readDictionary([file("de_DE.dic", "\uFEFF1\nBär\n"), file("de_DE.aff", "\uFEFFSET UTF-8\nTRY ä\n")])).toEqual(
    stored,
  );
});

test("refuses what is no dictionary, by cause", () => {
  expect(() => readDictionary([file("a.dic", "1\na")])).toThrow("two files");
  expect(() => readDictionary([file("a.dic", "apple\n"), file("a.aff", "")])).toThrow("not a Hunspell word list");
  expect(() => readDictionary([file("a.dic", "1\nä", "latin1"), file("a.aff", "SET UTF-8")])).toThrow(
    "a.dic cannot be read as UTF-8",
  );
});
