import { audioKindOf, lockOf, messageOf, takeFault, takeMatcher, type FileNote, type SourceLine } from "@skein/engine";
import { uploadTake } from "../api/projects";
import type { OpenLanguage } from "../project/languages";
import type { PickedFile } from "../project/view";

export interface TakesResult {
  added: number;
  refused: FileNote[];
}

/** Uploads audio files that are named by line ID. One that cannot be used does not stop the others. */
export async function addTakes(
  projectId: string,
  language: OpenLanguage,
  lines: readonly SourceLine[],
  files: readonly PickedFile[],
  { onProgress, signal }: { onProgress: (share: number) => void; signal: AbortSignal },
): Promise<TakesResult> {
  const lineOf = takeMatcher(lines);
  const result: TakesResult = { added: 0, refused: [] };
  const sources = new Map<string, string>();
  for (const [index, { path, file }] of files.entries()) {
    if (signal.aborted) break;
    onProgress(index / files.length);
    try {
      const start = new Uint8Array(await file.slice(0, 16).arrayBuffer());
      const [line, fault] = [lineOf(path), takeFault(start, file.size)];
      if (fault || !line)
        throw new Error(fault ?? "No line has this ID. Name the file after the ID, without line: in front.");
      if (sources.has(line.id)) throw new Error(`${sources.get(line.id)} is for the same line.`);
      sources.set(line.id, path);
      const hash = await uploadTake(projectId, file);
      const lock = lockOf(language.translation(line.id)?.text || line.text);
      // The same recording again is no newer than it was.
      if (hash !== language.take(line.id)?.hash)
        language.writeTake(line.id, { hash, extension: audioKindOf(start)?.extension ?? "", lock });
      result.added += 1;
    } catch (error) {
      result.refused.push({ path, reason: messageOf(error) });
    }
  }
  return result;
}
