import { setTimeout } from "node:timers/promises";
import { EditRefused, nodeFrames } from "@skein/engine";
import { create, int32, oneOf } from "lib0/prng";
import { expect, test } from "vitest";
import { node } from "../../engine/src/testing/scripts";
import {
  clickAfter,
  gesture,
  meet,
  press,
  problemsOf,
  rename,
  replaceAll,
  scriptsOf,
  settled,
} from "../testing/gestures";
import { twoWriters } from "../testing/writers";

const SEEDS = Array.from({ length: 6 * Number(process.env.SKEIN_RUNS ?? 1) }, (_, at) => at + 1);
const SCENES = [0, 1, 2, 3, 4, 5];
const PATHS = ["Story.yarn", "b.yarn", "c.yarn"];

/** A scene is known by its first line, whatever it is called. */
const scene = (n) => node(`n${n}`, `Scene ${n} is fine.\n<<jump n${(n + 1) % SCENES.length}>>`, `position: ${n},0`);

const nodesOf = (writer) =>
  Object.entries(scriptsOf(writer)).flatMap(([path, script]) =>
    nodeFrames(script).map(({ title, start, end }) => ({ path, title, text: script.slice(start, end) })),
  );
const wordsOf = (writer) =>
  Object.values(scriptsOf(writer))
    .join("")
    .match(/\bw\d+_\d\b|Scene \d/g) ?? [];

test.each(SEEDS)(
  "random gestures, renames and undo leave a sound story, or say what is wrong (seed %i)",
  async (seed) => {
    const random = create(seed);
    const { ada, ben } = await twoWriters(
      SCENES.slice(0, 4)
        .map(scene)
        .join(seed % 2 ? "" : "\n"),
      { "b.yarn": scene(4), "c.yarn": scene(5) },
    );
    const [written, removed, names, done] = [new Set(wordsOf(ada)), new Set(), new Set(SCENES.map((n) => `n${n}`)), []];
    const adjectives = new Set(["fine"]);
    const actions = {
      async write(writer, { text }, step) {
        const [line, n] = /Scene (\d) is \w+\./.exec(text) ?? [];
        if (!line) return;
        clickAfter(writer, line);
        await press(writer, `\nNora: w${step}_${n} here.`);
        written.add(`w${step}_${n}`);
      },
      move: (writer, { path, title }) => gesture(writer, "moveNodesToFile", path, [title], oneOf(random, PATHS)),
      remove: (writer, { path, title }) => gesture(writer, "deleteNodes", path, [title]),
      drag: (writer, { path, title }, step) => gesture(writer, "moveNodes", path, [{ id: title, x: step, y: 1 }]),
      rename(writer, { title }) {
        const name = oneOf(random, ["Market", "Bazaar", "Inn", "Quay", "Loft"]);
        return (names.add(name), rename(writer, title, name));
      },
      replace(writer, { text }) {
        const word = oneOf(random, ["good", "grand", "dull"]);
        return (adjectives.add(word), replaceAll(writer, /is (\w+)\./.exec(text)?.[1] ?? "fine", word));
      },
      undo: (writer) => writer.history.undo(),
      redo: (writer) => writer.history.redo(),
      part: ({ connection }) => connection.provider.disconnect(),
      meet: () => meet(ada, ben),
    };
    const deck =
      "write write write write move move remove drag rename rename replace undo undo redo part part meet meet".split(
        " ",
      );
    for (let step = 0; step < 24; step += 1) {
      const [writer, name] = [oneOf(random, [ada, ben]), oneOf(random, deck)];
      const [target, before] = [oneOf(random, nodesOf(writer)), wordsOf(writer)];
      if (!target) break;
      done.push(`${writer === ada ? "Ada" : "Ben"} ${name} ${target.title}`);
      writer.history.manager.stopCapturing();
      const release = name === "meet" ? undefined : writer.connection.hold();
      await Promise.resolve(actions[name](writer, target, step)).catch((error) =>
        expect(error.name).toBe(EditRefused.name),
      );
      // Only what a writer had in view, and took out, may be missing at the end.
      if (["remove", "undo", "redo"].includes(name))
        for (const word of before) if (!wordsOf(writer).includes(word)) removed.add(word);
      release?.();
      await setTimeout(int32(random, 0, 12));
    }
    await settled(ada, ben);

    const [nodes, words, problems] = [nodesOf(ada), wordsOf(ada), await problemsOf(ada)];
    const story = `${done.join(", ")}\n${Object.values(scriptsOf(ada)).join("§\n")}`;
    expect(scriptsOf(ben)).toEqual(scriptsOf(ada));
    expect(
      [...written].filter((word) => !words.includes(word) && !removed.has(word)),
      story,
    ).toEqual([]);
    // A node that both moved, or that one moved and the other brought back, is there twice, which is an error.
    const played = nodes.filter(({ title }, at) => nodes.findIndex((each) => each.title === title) === at);
    const spoken = played.flatMap(({ text }) => text.match(/^(Nora: w\d+|Scene \d)/gm) ?? []);
    expect(
      spoken.filter((line, at) => spoken.indexOf(line) !== at),
      story,
    ).toEqual([]);
    expect(
      problems.some(({ code }) => code === "YS0011"),
      story,
    ).toBe(played.length < nodes.length);
    // A jump can name a node that was deleted or renamed meanwhile, and two nodes can be given one name.
    expect(
      problems.filter(({ code }) => !["SK0015", "YS0012", "YS0011"].includes(code)),
      story,
    ).toEqual([]);
    for (const { title, text } of nodes) {
      const [, n, adjective] = /^Scene (\d) is (\w+)\.$/m.exec(text) ?? [];
      const shape = new RegExp(
        `^title: \\w+\\n(position: \\d+,\\d\\n)+---\\nScene .*\\n(Nora: w\\d+_${n} here\\.\\n)*<<jump (\\w+)>>\\n===\\n$`,
      );
      const [isWhole, , , jump] = shape.exec(text.replace(/^\/\/ STRAY.*\n/gm, "")) ?? [];
      expect([Boolean(isWhole), names.has(title), names.has(jump), adjectives.has(adjective)], story).toEqual([
        true,
        true,
        true,
        true,
      ]);
    }
    const strays = Object.values(scriptsOf(ada)).join("").includes("// STRAY");
    expect(
      problems.some(({ code }) => code === "SK0015"),
      story,
    ).toBe(strays);
  },
);
