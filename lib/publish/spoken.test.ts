import { parseMarkup } from "@skein/engine";
import { expect, test } from "vitest";
import { asNarration, billingOf } from "./spoken";
import { styledParts } from "./styled";

const line = (text) => ({ id: "line:a", tags: [], ...parseMarkup(text) });

test.each([
  ["He had [b]one[/b] rule: never", "He had one rule: never"],
  ["It is 10:30", "It is 10:30"],
  ["He had one rule: [b]never", "He had one rule: [b]never"],
  ["No colon", "No colon"],
])("shows %s whole", (text, shown) => {
  expect(
    styledParts(asNarration(line(text)))
      .map((part) => part.text)
      .join(""),
  ).toBe(shown);
});

test("finds a speaker's name and entry, whether it is written out or comes from a variable", () => {
  const cast = [{ name: "{$bird}" }, { name: "{$cat}", displayName: "Cat" }, { name: "Al", displayName: "Alan" }];
  const billed = (speaker, text, translated = text) => {
    const { name, member } = billingOf(speaker, line(text), line(translated), cast);
    return [name, member?.name];
  };
  expect(billed("{$bird}", "Alfie: Hi")).toEqual(["Alfie", "{$bird}"]);
  expect(billed("{$cat}", "Gnarp: Hi")).toEqual(["Cat", "{$cat}"]);
  expect(billed("{$cat}", "Al: Hi")).toEqual(["Alan", "Al"]);
  expect(billed("Al", "[b]Al[/b]: Hi")).toEqual(["Alan", "Al"]);
  expect(billed("Bo", "<b>Bo</b>: Hi")).toEqual(["Bo", undefined]);
  expect(billed("Al", "Al: Hi", "アル: やあ")).toEqual(["アル", "Al"]);
});
