import fc from "fast-check";
import { expect, test } from "vitest";
import { Dialogue, FormatError } from "../index.ts";
import { node, started, storyOf, transcript } from "../testing/scripts.ts";
import { runs, TOUR } from "../testing/tour.ts";

/** Picks among the available options by number, and starts again at the end. */
function answer(dialogue, event, pick) {
  if (event.type === "end") dialogue.start("Start");
  if (event.type !== "options") return;
  const available = event.options.flatMap((option, index) => (option.available ? index : []));
  dialogue.choose(available[pick % available.length] ?? null);
}

test("a restored snapshot plays on identically, from any event", () => {
  const story = storyOf(TOUR);
  const picks = fc.array(fc.nat(5), { minLength: 1, maxLength: 50, size: "max" });
  fc.assert(
    fc.property(fc.nat(), picks, picks, (seed, before, after) => {
      const original = new Dialogue(story, { seed });
      original.start("Start");
      let event = original.next();
      for (const pick of before) {
        answer(original, event, pick);
        event = original.next();
      }
      const copy = new Dialogue(story);
      copy.variables.set("$gold", 99);
      copy.restore(JSON.parse(JSON.stringify(original.snapshot())));
      for (const pick of after) {
        for (const dialogue of [original, copy]) answer(dialogue, event, pick);
        event = original.next();
        expect(copy.next()).toEqual(event);
      }
      expect(copy.snapshot()).toEqual(original.snapshot());
    }),
    runs(200),
  );
});

test("one snapshot can be restored many times, and shows its options again", () => {
  const dialogue = started("-> A\n    a\n-> B\n    b");
  const options = dialogue.next();
  const snapshot = dialogue.snapshot();
  for (const [choice, line] of ["a", "b"].entries()) {
    dialogue.restore(snapshot);
    expect(dialogue.next()).toEqual(options);
    dialogue.choose(choice);
    expect(transcript(dialogue)).toEqual([line]);
  }
});

test("refuses a damaged snapshot by cause, and changes nothing", () => {
  const dialogue = started("<<set $n to 1>>\nOne.\nTwo {$n}.");
  dialogue.next();
  const good = dialogue.snapshot();
  const [frame] = good.frames;
  const damaged = [
    [null, "not a snapshot"],
    [{ ...good, version: 9 }, "format version 9"],
    [{ ...good, stack: [null] }, '"stack" cannot be read'],
    [{ ...good, variables: undefined }, '"variables" cannot be read'],
    [{ ...good, variables: [["$n", "one"]] }, "$n is not a number"],
    [{ ...good, frames: [{ ...frame, node: "Gone" }] }, "the node Gone"],
    [{ ...good, frames: [{ ...frame, index: 99 }] }, "past the end of Start"],
    [{ ...good, awaitsChoice: true }, "its options do not belong"],
  ];
  for (const [snapshot, cause] of damaged) {
    expect(() => dialogue.restore(snapshot)).toThrow(cause);
    expect(() => dialogue.restore(snapshot)).toThrow(FormatError);
  }
  expect(transcript(dialogue)).toEqual(["Two 1."]);
});

test("survives a reworded line and a change to another node, but not a line added to its own", () => {
  const dialogue = started("One.\nTwo.");
  dialogue.next();
  const reworded = started(node("Start", "One!\nTwo!") + node("New", "A"));
  reworded.restore(dialogue.snapshot());
  expect(transcript(reworded)).toEqual(["Two!"]);
  expect(() => started("Zero.\nOne.\nTwo.").restore(dialogue.snapshot())).toThrow("Start has changed");
});
