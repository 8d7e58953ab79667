import { expect, test } from "vitest";
import { findLanguages } from "./language-search";

test.each([
  ["German", "de"],
  ["deutsch", "de"],
  ["francais", "fr"],
  ["日本語", "ja"],
  ["العربية", "ar"],
  ["Русский", "ru"],
  ["한국어", "ko"],
  ["हिन्दी", "hi"],
  ["welsh", "cy"],
  ["rom", "ro"],
  ["brazil", "pt-BR"],
  ["Portuguese (Brazil)", "pt-BR"],
  ["português brasil", "pt-BR"],
  ["canada french", "fr-CA"],
  ["traditional", "zh-Hant"],
  ["Spanish Chile", "es-CL"],
  ["de", "de"],
  ["es", "es"],
  ["fil", "fil"],
  [" pt_br ", "pt-BR"],
  ["es-CO", "es-CO"],
  ["tlh", "tlh"],
])("%s finds %s first", (typed, code) => {
  expect(findLanguages(typed)[0].code).toBe(code);
});

test.each(["Elvish", "qq", "(", "German Atlantis"])("%s finds nothing", (typed) => {
  expect(findLanguages(typed)).toEqual([]);
});

test("with nothing typed, each language is listed once, with its own name", () => {
  const all = findLanguages("");
  expect(new Set(all.map(({ code }) => code)).size).toBe(all.length);
  expect(all.length).toBeGreaterThan(180);
  expect(all).toContainEqual(expect.objectContaining({ code: "fi", name: "Finnish", ownName: "suomi" }));
});
