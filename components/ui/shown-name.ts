import type { Character, CharacterEntry } from "@skein/engine";

/** What a writer calls a character: their display name, or else the first value of the variable that names them. */
export const shownName = ({ name, firstName }: CharacterEntry, member: Character | undefined): string =>
  member?.displayName || firstName || name;
