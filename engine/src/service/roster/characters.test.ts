import { expect, test } from "vitest";
import {
  castOf,
  checkTranslation,
  completionsAt,
  DEFAULT_SETTINGS,
  escapeColons,
  exportProject,
  highlightLine,
  linesOfCharacter,
  listCharacters,
  mergeCharacter,
  playPageOf,
  Project,
  renameCharacter,
  search,
  sourceLines,
  withVariableRenamed,
  wordCounts,
  writeRecordingScript,
} from "../../index.ts";
import { at, contextOf, edited, node, play } from "../../testing/scripts.ts";

const LONG = "The one who was here";
const SCRIPT = node(
  "Start",
  `<<declare $bird = "Alfie">>
{$bird}: Good [b]day[/b]. #line:a
He had one rule: never look back. #line:b
${LONG}: Hush. #line:c
-> {$bird}: Bye. #line:d`,
);
const characters = [{ name: LONG }, { name: "Mute" }, { name: "{$bird}", displayName: "Bird" }];
const content = {
  settings: { ...DEFAULT_SETTINGS, characters },
  scripts: [{ path: "a.yarn", text: SCRIPT }],
  definitions: [],
};

function indexWith(cast) {
  const project = new Project({ cast: castOf(cast) });
  project.setFile("a.yarn", SCRIPT);
  return project;
}
const { index } = indexWith(characters);

test("lists the cast and all who speak, with their counts and lines", () => {
  expect(listCharacters(index)).toEqual({
    characters: [
      { name: "{$bird}", lines: 2, words: 3, variables: ["$bird"], firstName: "Alfie" },
      { name: LONG, lines: 1, words: 1, variables: [] },
      { name: "Mute", lines: 0, words: 0, variables: [] },
    ],
    colons: 1,
  });
  expect(linesOfCharacter(index, "{$bird}", 1)).toMatchObject({
    lines: [{ text: "Good day.", node: "Start", range: { start: { line: 3 } } }],
    total: 2,
  });
  expect(linesOfCharacter(index, "", 9).lines).toMatchObject([{ possibleName: "He had one rule" }]);
});

test("follows a change of cast without a change of text", () => {
  const project = indexWith([]);
  const narration = () => wordCounts(project.index).characters.find(({ name }) => name === "");
  expect(narration()).toMatchObject({ lines: 2, words: 13 });
  project.configure({ cast: castOf(characters) });
  expect(narration()).toMatchObject({ lines: 1, words: 7 });
});

test("the editor's help goes by the same speakers", () => {
  const speakerToken = (line, cast) => {
    const { tokens } = highlightLine(line, true, cast);
    const found = tokens.findIndex(({ kind }) => kind === "speaker");
    return found < 0 ? undefined : line.slice(tokens[found].start, tokens[found + 1]?.start);
  };
  expect(speakerToken("-> {$bird}: Bye. #line:d")).toBe("{$bird}:");
  expect(speakerToken("[b]Al[/b]: Hi")).toBe("Al");
  expect(speakerToken("Hi #line:d")).toBeUndefined();
  expect(speakerToken(`${LONG}: Hush.`)).toBeUndefined();
  expect(speakerToken(`${LONG}: Hush.`, castOf(characters))).toBe(`${LONG}:`);

  const { project, offset } = at("{$bird}: Hi\nHe had one rule: no\n‸");
  const offered = completionsAt(project, contextOf(), "story.yarn", offset).items;
  expect(offered.filter(({ kind }) => kind === "character").map(({ label }) => label)).toEqual(["{$bird}"]);
  const found = (text) => search(index, { text, matchCase: false, wholeWords: false, dialogueOnly: true }).total;
  expect([found("one rule"), found("bird")]).toEqual([1, 0]);
});

test("so do translation and the recording script", async () => {
  const { lines } = sourceLines(index);
  expect(lines.map(({ speaker }) => speaker)).toEqual(["{$bird}", "", LONG, "{$bird}"]);
  const csv = Buffer.from(
    await writeRecordingScript(lines, { translations: new Map(), takes: new Map() }, "csv"),
  ).toString();
  expect(csv).toContain("Narrator,b,He had one rule: never look back.,");
  expect(csv).toContain("{$bird},d,Bye.,");
  expect(checkTranslation("He had one rule: no.", "Nie.", "pl")).toEqual([]);
  expect(checkTranslation("{0}: No.", "{0} Nie.", "pl")).toEqual([expect.stringContaining("speaker")]);
});

test("so do the screenplay and the published page", () => {
  const html = Buffer.from(exportProject(content, "screenplay").bytes).toString();
  expect(
    Array.from(html.matchAll(/class="(speaker|action)"[^>]*>([^<]*)/g), ([, ...parts]) => parts.join(" ")),
  ).toEqual(["speaker Bird", "action He had one rule: never look back.", `speaker ${LONG}`]);
  expect(playPageOf(content).speakers).toEqual([
    { name: "{$bird}", ids: ["line:a", "line:d"] },
    { name: LONG, ids: ["line:c"] },
  ]);
});

test("renames a character to and from a variable", () => {
  const renamed = (from, to) =>
    edited("<<declare $b = 1>>\n{ $b }: Hi {$b}\n[i]Al[/i]: Ho", (project) => renameCharacter(project, from, to));
  expect(renamed("{$b}", "Bo")).toContain("\nBo: Hi {$b}\n");
  expect(renamed("Al", "Old {$b}")).toContain("\n[i]Old {$b}[/i]: Ho\n");
  expect(() => renamed("Al", "{$c}")).toThrow("no variable called $c");
  expect(() => renamed("Al", "<b>Bo</b>")).toThrow("style");
  expect(withVariableRenamed('$b {$b} {$bb} {f("$b", $b)}', "$b", "$c")).toBe('$b {$c} {$bb} {f("$b", $c)}');
});

test("gives a misspelt speaker's lines to the right one", () => {
  const merged = (into) => edited("No\\#1: a\nNo1: b", (project) => mergeCharacter(project, "No1", into));
  expect(merged("No#1")).toBe(node("Start", "No\\#1: a\nNo\\#1: b"));
  expect(merged("Mute")).toBe(node("Start", "No\\#1: a\nMute: b"));
});

test("escapes the colons in narration, which then plays the same", () => {
  const body = 'It is 10:30, or so: {format("{0:F1}", 1)} #line:a\nAl: Ho: ho';
  const script = edited(body, escapeColons);
  expect(script).toBe(node("Start", 'It is 10\\:30, or so\\: {format("{0:F1}", 1)} #line:a\nAl: Ho: ho'));
  expect(play(script)).toEqual(play(body));
});
