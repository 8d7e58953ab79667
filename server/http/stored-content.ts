import type { FileEntry, ProjectContent } from "@skein/engine";
import { readContent } from "@/lib/model/content";
import { portraitsOf, readAssets } from "@/lib/model/settings";
import type { Services } from "../services";
import type { Rooms } from "../sync/rooms";

/** A project as it is stored, with the pictures of its cast. */
export async function storedContent({ assets }: Services, rooms: Rooms, projectId: string): Promise<ProjectContent> {
  const { doc } = (await rooms.open(projectId)).replica;
  const content = readContent(doc);
  const files: FileEntry[] = [];
  for (const [path, hash] of portraitsOf(content.settings, readAssets(doc))) {
    const bytes = await assets.get(projectId, hash);
    if (bytes) files.push({ path, bytes });
  }
  return { ...content, assets: files };
}
