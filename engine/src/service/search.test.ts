import { expect, test } from "vitest";
import { looseMatcher, looseSource, replaceMatches, search } from "../index.ts";
import { edited, indexOf, node } from "../testing/scripts.ts";

const query = (text, more) => ({ text, matchCase: false, wholeWords: false, dialogueOnly: false, ...more });
const replaced = (body, text, more) =>
  edited(body, (project) => replaceMatches(project, query(text, more), "X")).split("\n")[2];

test.each([
  ["It's", "It’s", "Itʼs", "IT‘S"],
  ['"no"', "“no”", "„no“", "«no»", "「no」"],
  ["café", "cafe\u0301", "CAFE\u0301"],
  ["Việt", "Vie\u0323\u0302t", "Vie\u0302\u0323t", "Viê\u0323t", "Viẹ\u0302t"],
  ["がっこう", "か\u3099っこう"],
  ["한글", "한글".normalize("NFD")],
  ["a b", "a\u00A0b", "a\u202Fb", "a\u3000b", "a\u2009b"],
  ["(a.*)+ \\- [b]", "(A.*)+\u00A0\\- [B]"],
])("each form of %j finds and replaces the others, and nothing around them", (...forms) => {
  for (const typed of forms)
    for (const stored of forms) {
      expect(replaced(`😀e\u0301 ${stored}!`, typed)).toBe("😀e\u0301 X!");
      expect(looseMatcher(typed)(`so ${stored}`)).toBe(true);
    }
});

test("an accent makes another letter, however it is stored", () => {
  expect(replaced("cafe café cafe\u0301", "cafe")).toBe("X café cafe\u0301");
  expect(replaced("か が か\u3099", "か")).toBe("X が か\u3099");
  expect(replaced("하 한".normalize("NFD"), "하")).toBe(`X ${"한".normalize("NFD")}`);
  expect(replaced("É E\u0301 é", "É", { matchCase: true })).toBe("X X é");
});

test("a special quote or space by itself finds only itself", () => {
  expect(replaced('“a” {"b"}', "“")).toBe('Xa” {"b"}');
  expect(replaced("a\u00A0b c", "\u00A0")).toBe("aXb c");
});

test.each([
  ["東京に行く。東京都", "京", "東京に行く。東京都"],
  ["私は猫が好きです", "猫", "私はXが好きです"],
  ["我喜欢学习中文", "学习", "我喜欢X中文"],
  ["我喜欢学习中文", "学", "我喜欢学习中文"],
  ["ฉันชอบแมวมาก", "แมว", "ฉันชอบXมาก"],
  ["そのBPMを", "bpm", "そのXを"],
  ["cat cats cat’s", "cat", "X cats X’s"],
  ["ba a a", "a a", "ba X"],
  ["x𠮷 𠮷y", "𠮷z", "x𠮷 𠮷y"],
])("whole words in %j: %j", (body, text, result) => {
  expect(replaced(body, text, { wholeWords: true })).toBe(result);
  expect(replaced(body, text, { wholeWords: true, dialogueOnly: true })).toBe(result);
});

test("a match shows the text as it is stored", () => {
  expect(search(indexOf(node("Start", "So It’s e\u0301.")), query("it's é")).matches).toMatchObject([
    { match: "It’s e\u0301", range: { start: { character: 3 }, end: { character: 10 } } },
  ]);
});

test("any character gives a source that finds it", () => {
  for (let code = 0; code < 0x3100; code += 1) {
    const text = `a${String.fromCodePoint(code)}`;
    if (new RegExp(looseSource(text), "u").exec(text)?.[0] !== text) expect.fail(`U+${code.toString(16)}`);
  }
});
