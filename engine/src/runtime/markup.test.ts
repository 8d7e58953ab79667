import { expect, test } from "vitest";
import { deleteRange, findAttribute, parseMarkup, textOfAttribute } from "../index.ts";

const ranges = (marked) =>
  marked.attributes.map((attribute) => `${attribute.name}=${textOfAttribute(marked, attribute)}`);

test.each([
  ["[a]one [b]two[/a] three[/b]", "one two three", ["a=one two", "b=two three"]],
  ["[a]x[b]y[/] z", "xy z", ["a=xy", "b=y"]],
  ["[a]x[a]y[/a]z[/a]", "xyz", ["a=xyz", "a=y"]],
  ["A [pause/] B", "A B", ["pause="]],
  ["A [pause trimwhitespace=false /] B", "A  B", ["pause="]],
  ["[nomarkup][b]x[/b][/nomarkup] y", "[b]x[/b] y", ["nomarkup=[b]x[/b]"]],
  ["\\[aside\\] 5\\:30", "[aside] 5:30", []],
  ["😀 [é]e\u0301[/é]", "😀 é", ["é=é"]],
  ["[b]Tam[/b]:  Hi: you", "Tam:  Hi: you", ["character=Tam:  ", "b=Tam"]],
  ['[select value=f m="he" f="she"/] is [ordinal value=23 one="%st" few="%rd" other="%th"/]', "she is 23rd", []],
  ['[b][plural value=1.5 one="% pie" other="% pies"/][/b]!', "1.5 pies!", ["b=1.5 pies"]],
])("%s", (source, text, attributes) => {
  const marked = parseMarkup(source);
  expect([marked.text, ranges(marked), marked.markupError]).toEqual([text, attributes, undefined]);
});

test("types its properties", () => {
  const marked = parseMarkup('[wave=2 depth=-0.5 loop=true mode=slow say="a \\"b\\" ]" id="7"]x[/wave]');
  expect(findAttribute(marked, "wave").properties).toEqual({
    wave: 2,
    depth: -0.5,
    loop: true,
    mode: "slow",
    say: 'a "b" ]',
    id: "7",
  });
  expect(findAttribute(marked, "other")).toBeUndefined();
});

test("takes a speaker from an explicit marker, and none from text that a marker makes", () => {
  expect(parseMarkup('[character name="Tam"]The smith: [/character]Hi')).toMatchObject({
    character: "Tam",
    speech: "Hi",
  });
  expect(parseMarkup('[select value=a a="Note\\: x"/]')).toMatchObject({ character: undefined, speech: "Note: x" });
});

test.each([
  "[a]open",
  "shut[/a]",
  "[a b]x[/a]",
  "[ ]",
  "[nomarkup]x",
  '[select value=z a="1"/]',
  '[plural value=many other="x"/]',
])("%s is broken, and is said as typed", (speech) => {
  expect(parseMarkup(speech)).toMatchObject({ text: speech, speech, attributes: [], markupError: expect.any(String) });
});

test("a broken line with a speaker has the text that Yarn Spinner gives it", () => {
  expect(parseMarkup("Tam: [a]x")).toMatchObject({
    text: '[character name="Tam"]Tam: [/character][a]x',
    character: "Tam",
    speech: "[a]x",
  });
});

test("a game's marker replaces its text, and the attributes in and around it follow", () => {
  const markers = {
    quote: ({ contents, language, properties }) => (language === "fr" ? `« ${contents} »` : contents) + properties.end,
  };
  const marked = parseMarkup('[i]Say [quote end="!"]a [b]b[/b][/quote][/i] [u]c[/u]', { markers, language: "fr" });
  expect([marked.text, ranges(marked)]).toEqual(["Say « a b »! c", ["i=Say « a b »!", "b=b", "u=c"]]);
});

test("deleting a range moves, shrinks or drops the other attributes", () => {
  const marked = parseMarkup(
    "[before]a[/before][into]b[cut][same]c[/into][inside]d[/inside][out]e[/same][/cut]f[/out][after]g[/after]",
  );
  const result = deleteRange(marked, findAttribute(marked, "cut"));
  expect([result.text, ranges(result)]).toEqual(["abfg", ["before=a", "into=b", "out=f", "after=g"]]);
  expect(marked.text).toBe("abcdefg");
});
