import { AUDIO_FILE, type ProjectContent } from "@skein/engine";
import { createProject, uploadAsset, uploadTake } from "../api/projects";

/** Stores the bytes of an import's portraits and takes. Its documents name them by their hashes. */
export async function uploadAssets(projectId: string, { assets = [] }: ProjectContent): Promise<void> {
  for (const { path, bytes } of assets)
    await (AUDIO_FILE.test(path) ? uploadTake : uploadAsset)(projectId, new Blob([new Uint8Array(bytes)]));
}

export async function createImported(project: ProjectContent): Promise<string> {
  const { settings, scripts, definitions, playthroughs, languages, uploads } = project;
  const id = await createProject({ content: { settings, scripts, definitions, playthroughs, languages, uploads } });
  await uploadAssets(id, project);
  return id;
}
