import { replaceMentions } from "../../checker/mentions.ts";
import type { ProjectIndex } from "../../checker/project.ts";
import { isNote } from "../../syntax/editor-headers.ts";
import { EditRefused, insertIn, type FileEdit } from "../../syntax/edits.ts";
import type { PlacedNode } from "../../syntax/file.ts";
import { NAME } from "../../syntax/names.ts";
import { firstColon, nameBeforeColon, perNodeAndCast, speakerIn } from "../../syntax/prose.ts";
import type { Line } from "../../syntax/tree.ts";
import { characterNameFault, VARIABLE_IN_NAME } from "../rename.ts";
import { wordCounts, type WordCount } from "../words.ts";
import { rowAt, type ScriptRow } from "./rows.ts";
import { readVariable } from "./variables.ts";

export interface CharacterEntry extends WordCount {
  /** For a name that variables fill in: those, and what the name is at the start, if that is known. */
  variables: string[];
  firstName: string | undefined;
}

export interface CharacterList {
  /** The cast and everyone else who speaks, those with the most lines first. */
  characters: CharacterEntry[];
  /** How many lines of narration have a colon, at which a game would end a speaker's name. */
  colons: number;
}

export interface CharacterLine extends ScriptRow {
  /** For narration: what stands before its colon, if a character could be called that. */
  possibleName?: string | undefined;
}

export interface CharacterLines {
  lines: CharacterLine[];
  /** How many there are, beyond the limit too. */
  total: number;
}

interface LineWithColon {
  line: Line;
  source: string;
  /** Empty for narration. */
  speaker: string;
  speechStart: number;
}

const linesWithColons = perNodeAndCast((node, cast): LineWithColon[] =>
  (isNote(node) ? [] : node.lines).flatMap((line) => {
    const source = node.text.slice(line.start, line.end);
    const { name = "", speechStart = 0 } = speakerIn(source, cast) ?? {};
    return name || firstColon(source) >= 0 ? { line, source, speaker: name, speechStart } : [];
  }),
);

function linesBy({ nodes, options }: ProjectIndex, name: string): [PlacedNode, LineWithColon][] {
  return nodes.flatMap((node) =>
    linesWithColons(node.syntax, options.cast).flatMap((each): [PlacedNode, LineWithColon][] =>
      each.speaker === name ? [[node, each]] : [],
    ),
  );
}

function entryOf(project: ProjectIndex, count: WordCount): CharacterEntry {
  const variables = Array.from(count.name.matchAll(VARIABLE_IN_NAME), ([, variable = ""]) => variable);
  const isKnown = variables.length > 0 && variables.every((name) => readVariable(project, name).kind === "declared");
  const filled = count.name.replace(VARIABLE_IN_NAME, (_, name: string) => readVariable(project, name).value).trim();
  return { ...count, variables, firstName: (isKnown && filled) || undefined };
}

export function listCharacters(project: ProjectIndex): CharacterList {
  const counts = new Map(wordCounts(project).characters.map((count) => [count.name, count]));
  for (const name of project.options.cast ?? []) if (!counts.has(name)) counts.set(name, { name, lines: 0, words: 0 });
  counts.delete("");
  return {
    characters: Array.from(counts.values(), (count) => entryOf(project, count)).sort(
      (a, b) => b.lines - a.lines || a.name.localeCompare(b.name),
    ),
    colons: linesBy(project, "").length,
  };
}

/** A character's first `limit` lines, in script order. The empty name gives the narration that has a colon. */
export function linesOfCharacter(project: ProjectIndex, name: string, limit: number): CharacterLines {
  const all = linesBy(project, name);
  const lines = all.slice(0, limit).map(([node, { line, source, speechStart }]): CharacterLine => {
    const said = source.slice(speechStart).replace(/\\(.)|\[[^\]]*\]|<\/?[a-z][^<>]*>/gi, "$1");
    const row = rowAt(project, node, line, said.trim() || source);
    const before = name === "" ? nameBeforeColon(source)?.name : undefined;
    return before && !characterNameFault(before) ? { ...row, possibleName: before } : row;
  });
  return { lines, total: all.length };
}

/** Edits that write `\:` for each colon in narration, so that a game shows those lines whole too. */
export function escapeColons(project: ProjectIndex): FileEdit[] {
  return linesBy(project, "").flatMap(([node, { line, source }]) => {
    const edits: FileEdit[] = [];
    let rest = source;
    for (let colon = firstColon(rest); colon >= 0; colon = firstColon(rest)) {
      edits.push(insertIn(node, line.start + colon, "\\"));
      rest = `${rest.slice(0, colon)} ${rest.slice(colon + 1)}`;
    }
    return edits;
  });
}

/** Edits that give all of one speaker's lines to another, as for a name that was misspelt. */
export function mergeCharacter(project: ProjectIndex, from: string, into: string): FileEdit[] {
  const source = linesBy(project, into)[0]?.[1].source ?? "";
  // A name that has escapes or a formula in it is copied as the script has it.
  const written = nameBeforeColon(source);
  const fault = written?.name === into ? undefined : characterNameFault(into);
  if (fault) throw new EditRefused(fault);
  const name = written?.name === into ? source.slice(written.start, written.end) : into;
  return from === into ? [] : replaceMentions(project, { kind: "character", name: from }, name);
}

const VARIABLE_OR_TEXT = new RegExp(`"[^"]*"|\\$${NAME}`, "g");

/** What a character is called once a variable in their name has been renamed. */
export const withVariableRenamed = (name: string, from: string, to: string): string =>
  name.replace(/\{[^}]*\}/g, (code) => code.replace(VARIABLE_OR_TEXT, (found) => (found === from ? to : found)));
