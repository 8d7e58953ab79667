import fc from "fast-check";
import { expect, test } from "vitest";
import { applyEdits, parseMarkup, toggleStyle } from "../../index.ts";
import { node } from "../../testing/scripts.ts";

/** A body after a toggle. «» mark the selections before and after. */
function toggled(body, style = "b") {
  const marked = node("Start", body);
  const offsets = [...marked.matchAll(/[«»]/g)].map(({ index }, count) => index - count);
  const spans = offsets.flatMap((start, index) => (index % 2 ? [] : { start, end: offsets[index + 1] }));
  const text = marked.replace(/[«»]/g, "");
  const result = toggleStyle(text, spans, style);
  if (!result) return undefined;
  const marks = result.selections.flatMap(({ start, end }) => [
    { start, end: start, text: "«" },
    { start: end, end, text: "»" },
  ]);
  return applyEdits(applyEdits(text, result.edits), marks).replace(/^title: Start\n---\n|\n===\n$/g, "");
}

test.each([
  ["Mara: I said «no».", "Mara: I said [b]«no»[/b]."],
  ["Mara: I sa«»id no.", "Mara: I [b]sa«»id[/b] no."],
  ["Mara: I don«»’t.", "Mara: I [b]don«»’t[/b]."],
  ["Mara: I said «»", "Mara: I said [b]«»[/b]"],
  ["Mara: «»", "Mara: [b]«»[/b]"],
  ["a\n«»\nb", "a\n[b]«»[/b]\nb"],
  ["«One» and «two»", "[b]«One»[/b] and [b]«two»[/b]"],
  ["[i]«x»[/i]", "[i][b]«x»[/b][/i]"],
  [
    "«-> Mara: Go {$a} <<if $b>> #line:1 // c\n    <<jump X>>\n    Gone.»",
    "«-> Mara: [b]Go {$a}[/b] <<if $b>> #line:1 // c\n    <<jump X>>\n    [b]Gone.»[/b]",
  ],
  ['«[character name="A"]A: [/character]Hi»', '«[character name="A"]A: [/character][b]Hi»[/b]'],
  ["«{$who}: Hi»", "«{$who}: [b]Hi»[/b]"],
])("%j gives %j, and back", (before, after) => {
  expect(toggled(before)).toBe(after);
  expect(toggled(after)).toBe(before);
});

test.each([
  ["[b]no«»[/b] more", "[b]no[/b]«» more"],
  ["«[b]no[/b]»", "«no»"],
  ["[b]one «two» three[/b]", "[b]one[/b] «two» [b]three[/b]"],
  ["«one [b]two» three[/b]", "[b]«one two» three[/b]"],
  ["a {$g«ol»d} \\«#»", "a [b]{$g«ol»d}[/b] [b]\\«#»[/b]"],
  ["«a [i]b[/] c»", "[b]«a [i]b[/][b] c»[/b]"],
])("%j gives %j", (before, after) => {
  expect(toggled(before)).toBe(after);
});

test.each(["Ma«»ra: Hi", "«Mara:» Hi", "-«»> Go", "<<jump «X»>>", "Hi #li«»ne:1", "// a «note»", "Hi <<if «$a»>>"])(
  "leaves %j alone",
  (body) => expect(toggled(body)).toBeUndefined(),
);

test("never changes what is said or who says it, nor breaks the markup", () => {
  const plain = fc.constantFrom("word", " ", "é", "🙂", "\\[", "[pause/] ", "[nomarkup][b][/nomarkup]", ", ");
  const { speech } = fc.letrec((tie) => ({
    speech: fc.array(tie("piece"), { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join("")),
    piece: fc.oneof(
      { maxDepth: 2 },
      plain,
      fc.tuple(fc.constantFrom("b", "i"), tie("speech")).map(([name, inner]) => `[${name}]${inner}[/${name}]`),
    ),
  }));
  fc.assert(
    fc.property(speech, fc.nat(), fc.nat(30), fc.constantFrom("b", "i"), (said, at, length, style) => {
      const line = `Mara: a${said}z`;
      const text = node("A", `${line} #line:1`);
      const start = text.indexOf(line) + (at % line.length);
      const result = applyEdits(text, toggleStyle(text, [{ start, end: start + length }], style)?.edits ?? []);
      const read = (source) =>
        (({ character, speech: words, markupError }) => [character, words, markupError])(parseMarkup(source));
      expect(read(/^(.*) #line:1$/m.exec(result)[1])).toEqual(read(line));
    }),
    { seed: 17, numRuns: 200 * Number(process.env.SKEIN_RUNS ?? 1) },
  );
});
