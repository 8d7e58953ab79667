import { toast } from "sonner";
import type { Session } from "@/lib/session/session";
import { counted } from "../ui/counted";
import { offerUndo } from "./asking";

export async function addLineIds(session: Session): Promise<void> {
  const { length } = await session.edit(() => session.engine.ask("tagLines"));
  const left = await session.engine.ask("untaggedCount");
  const rest = left > 0 ? `${counted(left, "line")} in nodes with errors will have to wait.` : "";
  if (length > 0) offerUndo(session, `Added ${counted(length, "line ID")}. ${rest}`);
  else toast(rest || "Every line has an ID.");
}

export async function mendLineIds(session: Session): Promise<void> {
  const { length } = await session.edit(() => session.engine.ask("fixLineIds"));
  offerUndo(session, `Mended ${counted(length, "line ID")}`);
}
