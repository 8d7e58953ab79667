import { toast } from "sonner";
import { listVersions, readVersion } from "@/lib/api/review";
import { earlierLines, olderLines } from "@/lib/history/older-lines";
import type { ProjectFile } from "@/lib/model/files";
import type { OpenProject } from "@/lib/project/open-project";
import { counted } from "../ui/counted";
import { offerUndo } from "./asking";

export async function addLineIds(project: OpenProject): Promise<void> {
  const { length } = await project.edit(() => project.engine.ask("tagLines"));
  const left = await project.engine.ask("untaggedCount");
  const rest = left > 0 ? `${counted(left, "line")} in nodes with errors will have to wait.` : "";
  if (length > 0) offerUndo(project, `Added ${counted(length, "line ID")}. ${rest}`);
  else toast(rest || "Every line has an ID.");
}

export async function mendLineIds(project: OpenProject): Promise<void> {
  const files = (): ProjectFile[] => [...project.store.getState().files];
  // Offline there are no versions, and the document has to tell.
  const versions = await listVersions(project.id).catch(() => []);
  const earlier = await earlierLines(
    files(),
    versions.map(
      ({ number }) =>
        () =>
          readVersion(project.id, number),
    ),
  );
  const { length } = await project.edit(() => project.engine.ask("fixLineIds", olderLines(files(), earlier)));
  offerUndo(project, `Mended ${counted(length, "line ID")}`);
}
