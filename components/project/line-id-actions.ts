import { toast } from "sonner";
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
  const { length } = await project.edit(() => project.engine.ask("fixLineIds"));
  offerUndo(project, `Mended ${counted(length, "line ID")}`);
}
