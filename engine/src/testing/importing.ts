import fc from "fast-check";
import { expect } from "vitest";
import { printStory } from "../importers/print.ts";
import { compile, Dialogue, FormatError } from "../index.ts";
import { transcript } from "./scripts.ts";

/** Converts one text, or texts by path, and checks that the result compiles with no help from the game. */
export function converted(importer, source) {
  const files = Object.entries(typeof source === "string" ? { story: source } : source).map(([path, text]) => ({
    path,
    text,
  }));
  const drafts = files.map((file) => ({ ...importer.read(file, files), path: file.path }));
  const { texts, todos, start } = printStory(drafts);
  for (const text of texts) if (text instanceof Error) throw text;
  const yarn = texts.join("\n");
  const { story, diagnostics } = compile(texts.map((text, index) => ({ path: `${index}.yarn`, text })));
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  expect(
    errors.map(({ message, range }) => `${range.start.line + 1}: ${message}`),
    yarn,
  ).toEqual([]);
  const dialogue = (options = {}, node = start ?? "Start") => {
    const made = new Dialogue(story, { seed: 1, ...options });
    made.start(node);
    return made;
  };
  return { yarn, story, todos, start, drafts, dialogue, play: (...choices) => transcript(dialogue(), choices) };
}

/** Cuts, repeats, swaps and garbles a sample. Each result has to be refused with a cause, or to convert and compile. */
export function checkMutations(importer, sample) {
  const place = fc.nat(sample.length);
  const junk = fc.oneof(
    fc.string({ unit: "grapheme", maxLength: 3 }),
    fc.constantFrom(..."\n\t\\\"'`{}[]<>()|:#$%=-*/,", "    "),
  );
  const mutation = fc.tuple(fc.constantFrom("cut", "end", "copy", "insert"), place, place, fc.nat(30), junk);
  const mutate = (text, [kind, at, from, length, inserted]) =>
    text.slice(0, at) +
    {
      cut: text.slice(at + length),
      end: "",
      copy: text.slice(from, from + length) + text.slice(at),
      insert: inserted + text.slice(at),
    }[kind];
  expect(importer.recognises(sample)).toBe("sure");
  fc.assert(
    fc.property(fc.array(mutation, { minLength: 1, maxLength: 4 }), (mutations) => {
      const text = mutations.reduce(mutate, sample);
      importer.recognises(text);
      try {
        converted(importer, text);
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
      }
    }),
    { seed: 7, numRuns: 150 * Number(process.env.SKEIN_RUNS ?? 1) },
  );
}
