import type { FileEntry, LanguageContent, ProjectContent } from "@skein/engine";
import { readContent } from "@/lib/model/content";
import { LanguageDocument, languageRoom } from "@/lib/model/language";
import { readVoicedLanguages } from "@/lib/model/settings";
import type { Services } from "../services";
import type { Room } from "../sync/room";
import type { Rooms } from "../sync/rooms";

/** A project's main room, and the room of each language by its code. */
export async function openRooms(rooms: Rooms, projectId: string): Promise<{ main: Room; languages: [string, Room][] }> {
  const main = await rooms.open(projectId);
  const languages: [string, Room][] = [];
  for (const code of readVoicedLanguages(main.replica.doc))
    languages.push([code, await rooms.open(languageRoom(projectId, code))]);
  return { main, languages };
}

const contentsOf = (languages: readonly [string, Room][]): LanguageContent[] =>
  languages.map(([code, { replica }]) => new LanguageDocument(replica.doc).content(code));

export const storedLanguages = async (rooms: Rooms, projectId: string): Promise<LanguageContent[]> =>
  contentsOf((await openRooms(rooms, projectId)).languages);

/** A project as it is stored, with its languages. */
export async function storedContent(rooms: Rooms, projectId: string): Promise<ProjectContent> {
  const { main, languages } = await openRooms(rooms, projectId);
  return { ...readContent(main.replica.doc), languages: contentsOf(languages) };
}

/** The bytes of uploads, given as paths and hashes. */
export async function storedFiles(
  { assets }: Services,
  projectId: string,
  wanted: readonly [string, string][],
): Promise<FileEntry[]> {
  const files: FileEntry[] = [];
  for (const [path, hash] of wanted) {
    const bytes = await assets.get(projectId, hash);
    if (bytes) files.push({ path, bytes });
  }
  return files;
}
