import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../syntax/edits.ts";
import { lineStarts } from "../../syntax/text-lines.ts";
import {
  erasableParts,
  erasureAt,
  isInProse,
  isRightToLeft,
  keepLineIds,
  keyResult,
  lineIdIn,
  lineIdsIn,
  pageNodes,
  styledSpans,
} from "./index.ts";

const AROUND = { isUsedElsewhere: (id) => id === "line:far", areShown: false, carets: [], loose: [] };

/** Replaces what is between ‹ and › with a text, and then keeps the IDs. */
function replaced(marked, text, around = {}) {
  const [start, end] = [marked.indexOf("‹"), marked.indexOf("›") - 1];
  const before = marked.replace(/[‹›]/g, "");
  const edits = [{ start, end, text }];
  const kept = keepLineIds(before, edits, { ...AROUND, ...around });
  return { text: applyEdits(applyEdits(before, edits), kept.edits), loose: kept.loose };
}

describe("a line ID", () => {
  test.each([
    ["stays behind typed words", "Hi‹› #line:a", "!", "Hi! #line:a"],
    ["stays behind a typed space", "Hi‹› #line:a", " ", "Hi  #line:a"],
    ["stays on its line at Enter", "Hi‹› #line:a", "\n", "Hi #line:a\n"],
    ["stays with the first half", "Ann: One.‹ ›Two. #line:a", "\n", "Ann: One. #line:a\nTwo."],
    ["goes down with its words", "‹›Hi #line:a", "\n", "\nHi #line:a"],
    ["follows the speech, not the speaker", "Ann: ‹›Hi #line:a", "\n", "Ann: \nHi #line:a"],
    ["is not shortened", "Hi #line:ab‹c›", "", "Hi #line:abc"],
    ["is not changed by a replacement", "Hi #‹line›:a", "row", "Hi #line:a"],
    ["is not deleted unseen", "Hi‹ #line:a›", "", "Hi #line:a"],
    ["outlives the end of its line", "Hi‹ there #line:a›", "", "Hi #line:a"],
    ["outlives a rewording", "‹Hi› #line:a", "Yo", "Yo #line:a"],
    ["outlives a rewording that covers it", "‹Hi #line:a›", "Yo", "Yo #line:a"],
    ["goes with its last word", "  ‹Hi› #line:a", "", "  "],
    ["goes with its line", "‹Hi #line:a\n›Yo #line:b", "", "Yo #line:b"],
    ["is not handed to other words", "One‹\nTwo› #line:b", "", "One"],
    ["ends a joined line", "One #line:a‹\n›Two #line:b", "", "OneTwo #line:a"],
    ["survives the deletion of the next line", "One‹ #line:a\nTwo› #line:b", "", "One #line:a"],
    ["stays out of a comment", "Hi /‹› #line:a", "/", "Hi #line:a //"],
    ["waits in a web address", "See http:/‹› #line:a", "/", "See http:// #line:a"],
    ["is commented out with its line", "‹›Hi #line:a", "// ", "// Hi #line:a"],
    ["leaves a command", "‹Hi› #line:a", "<<stop>>", "<<stop>>"],
    ["keeps the tags behind it", "Hi‹› #line:a #sad // note", "!", "Hi! #line:a #sad // note"],
    ["is not on a copy above", "‹›Hi #line:a", "Hi #line:a\n", "Hi\nHi #line:a"],
    ["is not on a copy below", "Hi‹› #line:a", "\nHi #line:a", "Hi #line:a\nHi"],
    ["is not on a copy from another file", "‹›", "-> Go #line:far #sad", "-> Go #sad"],
    ["is on a line that was cut", "‹›Yo #line:b", "Hi #line:a\n", "Hi #line:a\nYo #line:b"],
    ["is on one of two pastes", "‹›", "Hi #line:a\nHi #line:a", "Hi #line:a\nHi"],
    ["of a pasted line beats that of the words it replaces", "‹Yo› #line:b", "Hi #line:a", "Hi #line:a"],
    ["of a line beats that of words pasted into it", "Yo ‹›there #line:b", "Hi #line:a", "Yo Hithere #line:b"],
  ])("%s", (_, marked, text, expected) => expect(replaced(marked, text).text).toBe(expected));

  test("comes back with words that were cut without it, and with a line that is split off again", () => {
    const { loose } = replaced("    ‹Ann: Hi› #line:a", "");
    expect(replaced("Yo‹› #line:b", "\nAnn: Hi", { loose }).text).toBe("Yo #line:b\nAnn: Hi #line:a");
    expect(replaced("‹›", "Ann: Hi", { loose, isUsedElsewhere: () => true }).text).toBe("Ann: Hi");
    const joined = replaced("One #line:a‹\n›Two #line:b", "");
    expect(replaced("One‹›Two #line:a", "\n", joined).text).toBe("One #line:a\nTwo #line:b");
    expect(replaced("‹›", "Y", { emptied: "line:a" }).text).toBe("Y #line:a");
  });

  test("can be typed by hand, and replaced or deleted whole where it is seen", () => {
    expect(replaced("Hi #line:a‹›", "b", { carets: [10] }).text).toBe("Hi #line:ab");
    expect(replaced("Hi‹ #line:a›", "", { areShown: true }).text).toBe("Hi");
    expect(replaced("Hi ‹#line:a›", "#line:b", { areShown: true }).text).toBe("Hi #line:b");
  });

  test("is not one in a comment, a string or after a backslash", () => {
    expect(lineIdsIn('a // #line:x\nb \\#line:y\n{"#line:z"} c#line:real// note')).toEqual(["line:real"]);
  });

  test("is whole, single and behind its own words after any edit", () => {
    const before = "Ivy: AAA #line:a\n-> BBB #line:b #sad\n    CCC #line:c\nDDD\n\nEEE #line:e";
    const offset = fc.nat(before.length);
    const pasted = fc.constantFrom("", "x", " ", "\n", "x\ny", "x #line:far\n", "x #line:new");
    const units = [...before.matchAll(/ #line:.( #sad)?/g)];
    // The caret cannot stand inside an ID.
    const stop = (at) => units.find(({ 0: unit, index }) => at > index && at <= index + unit.length)?.index ?? at;
    fc.assert(
      fc.property(offset, offset, pasted, (a, b, text) => {
        const edits = [{ start: stop(Math.min(a, b)), end: stop(Math.max(a, b)), text }];
        const after = applyEdits(applyEdits(before, edits), keepLineIds(before, edits, AROUND).edits);
        const ids = after.match(/#line:\S*/g) ?? [];
        expect(new Set(ids).size).toBe(ids.length);
        for (const id of ids) expect(id).toMatch(/^#line:([abce]|new)$/);
        for (const letter of "ABCE") {
          const line = after.split("\n").find((each) => each.includes(letter));
          if (line?.match(/[ABCE]/)[0] === letter) expect(lineIdIn(line).id).toBe(`line:${letter.toLowerCase()}`);
        }
        for (const line of after.split("\n")) expect(line.slice(lineIdIn(line)?.end ?? Infinity)).toMatch(/^\s*(#|$)/);
      }),
      { seed: 17, numRuns: 3000 },
    );
  });
});

const positionIn = (text, offset) => {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
};
const offsetIn = (text, { line, character }) => lineStarts(text)[line] + character;
const linesOf = (text) => (line) => text.split("\n")[line];

/** Types keys at the |, as an editor that neither indents nor completes would. */
function typed(marked, keys, hidesFrames = false) {
  let [text, at] = [marked.replace("|", ""), marked.indexOf("|")];
  for (const key of keys) {
    const result = keyResult(linesOf(text), positionIn(text, at), key, { hidesFrames, indentSize: 4 });
    const edits = (result?.edits ?? []).map(({ range, text: inserted }) => ({
      start: offsetIn(text, range.start),
      end: offsetIn(text, range.end),
      text: inserted,
    }));
    text = applyEdits(text, edits);
    if (result) at = offsetIn(text, result.caret);
    if (!result || result.isTyped) text = text.slice(0, at) + key + text.slice(at++);
  }
  return `${text.slice(0, at)}|${text.slice(at)}`;
}

describe("in a body", () => {
  test.each([
    ["an arrow straight after an option is its sibling", "-> A\n    |", "->", "-> A\n->|"],
    ["so it is in a nested group", "-> A\n\t-> B\n\t\t|", "->", "-> A\n\t-> B\n\t->|"],
    ["the option keeps its reply", "-> A\n    |\n    Yes\n-> C", "->", "-> A\n    Yes\n->|\n-> C"],
    ["an arrow after a jump is a sibling", "-> A\n    <<jump B>>\n    |", "->", "-> A\n    <<jump B>>\n->|"],
    ["an arrow after a reply is nested", "-> A\n    Well?\n    |", "->", "-> A\n    Well?\n    ->|"],
    ["an arrow after a Tab is nested", "-> A\n        |", "->", "-> A\n        ->|"],
    ["an arrow in an if stays", "<<if $a>>\n    |", "->", "<<if $a>>\n    ->|"],
    ["a closer is typed over", "<<jump A|>>", ">>", "<<jump A>>|"],
    ["so is one after a comparison", "<<if |>>", "$a > 1 and $b >= 2>>", "<<if $a > 1 and $b >= 2>>|"],
    ["a closer is not doubled", "<<jump A>>|", ">>", "<<jump A>>|"],
    ["a whole command can be typed", "|", "<<if $a > 1>>", "<<if $a > 1>>|"],
    ["Enter does not split a closer off", "<<jump A|>>", "\n", "<<jump A>>\n|"],
    ["nor half of one", "<<set $a to 1|>>", ">\n", "<<set $a to 1>>\n|"],
    ["nor a condition or tags", "-> A| <<if $a>> #line:a", "\n", "-> A <<if $a>> #line:a\n|"],
    ["Enter parts words from a command", "Hi.|<<jump A>>", "\n", "Hi.\n|<<jump A>>"],
    ["words take the placeholder's place", "Write something here.|", "Hi", "Hi|"],
    ["Enter splits words", "One|Two", "\n", "One\n|Two"],
    ["Enter on an empty reply goes out one level", "-> A\n    -> B\n        |", "\n", "-> A\n    -> B\n    |"],
  ])("%s", (_, marked, keys, expected) => {
    expect(typed(`title: T\n---\n${marked}\n===\n`, keys)).toBe(`title: T\n---\n${expected}\n===\n`);
  });

  test.each([
    ["-> No", true],
    ["Ann: <<", false],
    ["{$go", false],
    ["Hi [b", false],
    ["Hi [b]No", true],
    ["/cho", false],
    ["<<jump A", false],
  ])("the end of %s is prose: %s", (line, isProse) => {
    expect(isInProse(linesOf(`---\n${line}`), { line: 1, character: line.length })).toBe(isProse);
  });
});

describe("where frames are out of sight", () => {
  const A = "title: A\nposition: 0,0\n---\nOne\nTwo #line:a\n===\n";
  const B = "title: B\n---\nThree\n===\n";

  test("only sound nodes are dressed", () => {
    expect(pageNodes(linesOf(A + B), 4, 4)).toEqual([{ first: 0, title: 0, hidden: [1, 2], opener: 2, closer: 5 }]);
    for (const amiss of [
      "title: A\nHello\n---\nOne\n===",
      "title: A\n---\n===",
      `title: A\n---\nOne\n${B}`,
      `title: C\n${B}`,
    ])
      expect(pageNodes(linesOf(amiss), 0, 9)).toEqual([]);
  });

  test.each([
    ["-> Open <<if $key>>| #line:a", " it", "-> Open it| <<if $key>> #line:a"],
    ["-> Open <<if $key>>|", " #sad", "-> Open <<if $key>> #sad|"],
    ["<<set $a to 1>>|", "Hi", "<<set $a to 1>>\nHi|"],
    ["|<<set $a to 1>>", "Hi", "Hi|\n<<set $a to 1>>"],
    ["<<jump A>>|", " Hi", "Hi|\n<<jump A>>"],
    ["-> Go\n    <<jump A>>|", "Hi", "-> Go\n    <<jump A>>\nHi|"],
    ["<<jump A|>>", " b", "<<jump A_b|>>"],
    ["<<jump |A>>", "B", "<<jump B|A>>"],
    ["|<<jump A>>", "// ", "// |<<jump A>>"],
  ])("words typed at %j keep clear of the logic", (marked, keys, expected) => {
    expect(typed(B.replace("Three", marked), keys, true)).toBe(B.replace("Three", expected));
  });

  test.each([
    ["<<jump A>>|", true, "selects", [2, 0, 2, 10]],
    ["Go |<<if $a>>", false, "selects", [2, 3, 2, 12]],
    ["-> Go <<if $a>>|", true, "from", [2, 5]],
    ["a [b][/b]|", true, "deletes", [2, 2, 2, 9]],
    ["a [b]|[/b]", false, "deletes", [2, 2, 2, 9]],
    ["[b]a[/b]|", true, "from", [2, 4]],
    ["-> Go <<if $a>> #line:a\n|Yes", true, "selects", [2, 15, 2, 15]],
    ["Yes|\n<<jump A>>", false, "selects", [2, 3, 2, 3]],
    ["One\n|Two", true, undefined, []],
    ["<<jump A>>\n|", true, undefined, []],
  ])("erasing at %j, backwards: %s", (marked, isBackwards, kind, numbers) => {
    const text = B.replace("Three", marked);
    const erasure = erasureAt(linesOf(text.replace("|", "")), positionIn(text, text.indexOf("|")), isBackwards);
    expect([
      Object.keys(erasure ?? {})[0],
      JSON.stringify(erasure ?? {})
        .match(/\d+/g)
        ?.map(Number) ?? [],
    ]).toEqual([kind, numbers]);
  });

  test("a space in a title is an underscore, and styles are found", () => {
    expect(typed(B.replace("B", "B|"), " c", true)).toBe(B.replace("B", "B_c|"));
    expect(styledSpans("[b]a[/b] \\[i]b[/i]").filter(({ style }) => style !== "marker")).toEqual([
      { start: 3, end: 4, style: "b" },
    ]);
  });

  test("Enter on a title, and words below a node, go into its body", () => {
    expect(typed(B.replace("B", "B|"), "\nHi", true)).toBe(B.replace("Three", "Hi|\nThree"));
    expect(typed(`${B}|`, "Hi", true)).toBe(B.replace("Three", "Three\nHi|"));
    expect(typed(`${B}|`, A, true)).toBe(`${B}${A}|`);
  });

  test.each([
    ["Backspace at the start of a body", "title: B\n---‹\n›Three\n===\n", B],
    ["Delete at its end", "title: B\n---\nThree‹\n›===\n", B],
    ["Backspace before a title", "title:‹ ›B\n---\nThree\n===\n", B],
    ["Delete after it", "title: B‹\n›---\nThree\n===\n", B],
    ["a title's letter", "title: ‹B›\n---\nThree\n===\n", B.replace("B", "")],
    ["the only line", "title: B\n---\n‹Three\n›===\n", B.replace("Three", "")],
    ["the last line", A.replace("Two #line:a\n", "‹Two #line:a\n›"), A.replace("Two #line:a\n", "")],
    [
      "words in two nodes",
      (A + B).replace("ne\n", "‹ne\n").replace("ree", "›ree"),
      "title: A\nposition: 0,0\n---\nO\n===\ntitle: B\n---\nree\n===\n",
    ],
    ["a title and all its words", (A + B).replace("A", "‹A").replace("Two", "Two›"), B],
    ["everything", `‹${A + B}›`, ""],
    ["a blank line between nodes", `${A}‹\n›${B}`, A + B],
  ])("deleting %s leaves whole nodes", (_, marked, expected) => {
    const text = marked.replace(/[‹›]/g, "");
    const range = { start: positionIn(text, marked.indexOf("‹")), end: positionIn(text, marked.indexOf("›") - 1) };
    const parts = erasableParts(linesOf(text), range, []);
    const edits = parts.map(({ start, end }) => ({ start: offsetIn(text, start), end: offsetIn(text, end), text: "" }));
    expect(applyEdits(text, edits)).toBe(expected);
  });
});

test.each([
  ["דנה: שלום, עולם!", true],
  ["Nora: مرحبا {$player_name}! <<if $knows_the_way>> #line:abcdefg", true],
  ["-> OK, בוא נלך הביתה.", true],
  ["דנה: ", true],
  ["דנה: Hello there.", false],
  ["Nora: The word שלום means peace.", false],
  ['<<set $name to "דנה">>', false],
])("%s runs from right to left: %s", (line, expected) => expect(isRightToLeft(line)).toBe(expected));
