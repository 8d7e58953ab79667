import { characterNameFault, EditRefused, type Character } from "@skein/engine";
import { writeAsset, writeCharacter } from "../model/settings";
import type { OpenProject } from "./open-project";

export const CAST_COLOURS = {
  Blue: "#2f80c4",
  Orange: "#c2762b",
  Green: "#3d9470",
  Pink: "#b0508f",
  Violet: "#7a62cf",
  Red: "#c24f4f",
  Teal: "#2a96a3",
  Olive: "#8a8f2a",
};

const castOf = ({ store }: OpenProject): Character[] => store.getState().settings.characters;

/** An entry for a name, in the colour that the others use least. */
function newMember(name: string, others: readonly Character[]): Character {
  const uses = (colour: string): number => others.filter((each) => each.colour === colour).length;
  return { name, colour: Object.values(CAST_COLOURS).sort((a, b) => uses(a) - uses(b))[0] };
}

/** Adds those of the names that are not in the cast yet. */
export function addToCast(project: OpenProject, names: readonly string[]): void {
  const cast = [...castOf(project)];
  project.history.step(() => {
    for (const name of names) {
      if (cast.some((each) => each.name === name)) continue;
      cast.push(newMember(name, cast));
      writeCharacter(project.doc, name, cast.at(-1));
    }
  });
}

/** Adds a character whose name the writer has typed, or refuses the name. */
export function addCharacter(project: OpenProject, name: string): void {
  const isTaken = castOf(project).some((each) => each.name === name);
  const fault = isTaken ? `${name} is already in the cast.` : characterNameFault(name);
  if (fault) throw new EditRefused(fault);
  addToCast(project, [name]);
}

/** Changes some of a character's fields, and leaves the rest as they now are. A speaker outside the cast joins it. */
export function changeCharacter(
  project: OpenProject,
  name: string,
  fields: Omit<Character, "name">,
  portraitHash?: string,
): void {
  const cast = castOf(project);
  const member = cast.find((each) => each.name === name) ?? newMember(name, cast);
  project.history.step(() => {
    if (fields.portraitPath && portraitHash) writeAsset(project.doc, fields.portraitPath, portraitHash);
    writeCharacter(project.doc, name, { ...member, ...fields });
  });
}

/** Their lines stay as they are. */
export function removeFromCast(project: OpenProject, name: string): void {
  project.history.step(() => writeCharacter(project.doc, name, undefined));
}

/** Gives all of one speaker's lines to another. The first one's entry in the cast goes, or passes on if the other has none. */
export async function mergeCharacters(project: OpenProject, from: string, into: string): Promise<void> {
  await project.edit(
    () => project.engine.ask("mergeCharacter", from, into),
    () => {
      const [gone, kept] = [from, into].map((name) => castOf(project).find((each) => each.name === name));
      if (gone) writeCharacter(project.doc, from, kept ? undefined : { ...gone, name: into });
    },
  );
}
