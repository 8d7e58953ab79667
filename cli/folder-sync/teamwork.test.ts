import { PLAIN_TEXT_FORMAT } from "@skein/engine";
import * as prng from "lib0/prng";
import { expect, test } from "vitest";
import { insertFile, updateFile } from "@/lib/model/files";
import { node, studio } from "../testing/git";
import { Paused } from "./reading";

const SEEDS = Array.from({ length: 6 * Number(process.env.SKEIN_RUNS ?? 1) }, (_, index) => index + 1);
const STEPS = 60;

const spoken = (text) => text.match(/^Nora: .*/gm) ?? [];
const wordingOf = (line) => line.replace(/ #line:.*/, "");

test.each(SEEDS)("two clones and a writer work at random, and no line vanishes or doubles (seed %i)", async (seed) => {
  const random = prng.create(seed);
  const pick = (list) => prng.oneOf(random, list);
  let count = 0;
  // Every second project has line IDs.
  const newLine = () => `Nora: a${++count} b${count} c${count} take0${seed % 2 ? ` #line:${count}` : ""}`;
  const reworded = (line) => line.replace(/take\d+/, `take${++count}`);
  const newNode = () => node(`Node${++count}`, newLine(), newLine(), newLine());
  const withLine = (text, line) => {
    const { index, 0: found } = pick([...text.matchAll(/^(---|Nora: .*)\n/gm)]);
    return `${text.slice(0, index + found.length)}${line}\n${text.slice(index + found.length)}`;
  };
  const { writer, first, clone } = await studio({ "a.yarn": newNode() + newNode(), "b.yarn": newNode() + newNode() });
  const programmers = [first, clone()];
  const linesIn = (side) => spoken(Object.values(side.scripts()).join(""));
  const pickFile = (side) => pick(Object.entries(side.scripts()).filter(([, text]) => text.includes("---")));

  /** The wordings that the project has to have, those that it has ever had, and those that programmers have changed or deleted. */
  const wanted = new Set(linesIn(writer).map(wordingOf));
  const [held, touched, story] = [new Set(wanted), new Set(), []];
  const write = (line) => (wanted.add(wordingOf(line)), held.add(wordingOf(line)), line);

  const writing = {
    add() {
      const [path, text] = pickFile(writer);
      writer.edit(path, text, withLine(text, write(newLine())));
    },
    polish() {
      const [path, text] = pickFile(writer);
      const line = pick(spoken(text));
      if (line) writer.edit(path, line, (wanted.delete(wordingOf(line)), write(reworded(line))));
    },
    cut() {
      const [path, text] = pickFile(writer);
      const line = pick(spoken(text));
      if (line) writer.edit(path, `${line}\n`, (wanted.delete(wordingOf(line)), ""));
    },
    arrange() {
      const [[path, text], [other], kind] = [pickFile(writer), pickFile(writer), pick(["move", "rename", "new"])];
      const nodes = text.match(/^title:[^]*?^===\n/gm);
      if (kind === "rename") updateFile(writer.doc, writer.file(path).id, { path: `renamed${++count}.yarn` });
      else if (kind === "new") {
        const made = { path: `new${++count}.yarn`, text: newNode(), format: PLAIN_TEXT_FORMAT };
        insertFile(writer.doc, made);
        spoken(made.text).forEach(write);
      } else if (nodes.length > 1) {
        const moved = pick(nodes);
        writer.edit(path, moved, "");
        writer.edit(other, /$/, moved);
      }
    },
  };

  async function sync(programmer) {
    const fresh = linesIn(programmer)
      .map(wordingOf)
      .filter((line) => !held.has(line));
    story.push(JSON.stringify({ folder: programmer.scripts(), project: writer.scripts() }, null, 1));
    story.push(...(await programmer.sync()));
    for (const line of fresh) write(line);
    const now = linesIn(writer).map(wordingOf);
    for (const line of touched) if (!now.includes(line)) wanted.delete(line);
    const all = Object.values(writer.scripts()).join("");
    const [ids, titles] = [all.match(/#line:\d+/g) ?? [], all.match(/^title: .*/gm)];
    expect(now.toSorted(), story.join("\n")).toEqual([...wanted].sort());
    expect([ids, titles], story.join("\n")).toEqual([[...new Set(ids)], [...new Set(titles)]]);
    expect(all, story.join("\n")).toMatch(
      /^((\/\/ CONFLICT.*\n)*title: \w+\n---\n((Nora|\/\/ CONFLICT): .*\n)*===\n)+$/,
    );
    expect(programmer.scripts()).toEqual(writer.scripts());
  }

  /** Takes one side of each file that git could not merge. Until then, a sync has to pause. */
  async function resolve(programmer) {
    const paths = programmer.git("diff --name-only --diff-filter=U").split("\n").filter(Boolean);
    if (paths.length > 0) await expect(programmer.sync()).rejects.toThrow(Paused);
    for (const path of paths)
      if (programmer.tryGit(`checkout ${pick(["--ours", "--theirs"])} -- ${path}`)) programmer.git(`add ${path}`);
      else programmer.git(`rm -qf ${path}`);
    // Where both have renamed a file, either side still has markers. Then all lines are kept.
    for (const [path, text] of Object.entries(programmer.scripts()).filter(([, each]) => each.includes("<<<<<<<"))) {
      programmer.write(path, text.replace(/^[<=>]{7}.*\n/gm, ""));
      programmer.git(`add Dialogue/${path}`);
    }
    return paths.length > 0;
  }

  const programming = {
    sync,
    add(programmer) {
      const [path, text] = pickFile(programmer) ?? [];
      if (path) programmer.write(path, withLine(text, newLine()));
    },
    change(programmer) {
      const [path, text = ""] = pickFile(programmer) ?? [];
      const line = pick(spoken(text));
      if (!line) return;
      touched.add(wordingOf(line));
      programmer.edit(path, `${line}\n`, pick(["", `${reworded(line)}\n`]));
    },
    commit: (programmer) => (programmer.commit(), programmer.tryGit("push -q")),
    async pull(programmer) {
      pick([programmer.commit, () => programmer.git("stash -q -u")])();
      const [way, side] = [pick(["--no-rebase", "--rebase"]), pick(["", " -X ours", " -X theirs"])];
      story.push(`  ${way}${side}`);
      let isDone = programmer.tryGit(`pull -q ${way}${side}`);
      while (!isDone && (await resolve(programmer)))
        isDone = programmer.tryGit(way === "--rebase" ? "rebase --continue" : "commit -q --no-edit");
      programmer.tryGit("push -q");
    },
    stash: (programmer) => programmer.git(pick(["stash -q", "stash -q -u"])),
    async pop(programmer) {
      if (!programmer.tryGit("stash pop -q") && (await resolve(programmer))) programmer.git("stash drop -q");
    },
    reset(programmer) {
      programmer.tryGit(`reset -q --hard ${pick(["HEAD", "HEAD~1", "HEAD~2", "origin/main"])}`);
      if (prng.bool(random)) programmer.git("clean -qfd");
    },
  };

  for (let step = 0; step < STEPS; step += 1) {
    const who = pick([0, 1, "writer"]);
    const name =
      who === "writer"
        ? pick(["add", "add", "polish", "polish", "cut", "arrange"])
        : pick([
            "sync",
            "sync",
            "sync",
            "sync",
            "add",
            "add",
            "change",
            "commit",
            "commit",
            "pull",
            "pull",
            "stash",
            "pop",
            "reset",
          ]);
    story.push(`${who} ${name}`);
    await (who === "writer" ? writing[name]() : programming[name](programmers[who]));
  }
  for (const programmer of programmers) await sync(programmer);
});
