import { messageOf } from "@skein/engine/runtime";
import { toast } from "sonner";

/** Runs something that the writer asked for, and tells them if it fails. */
export function attempt(work: () => unknown): void {
  (async () => work())().catch((error: unknown) => toast.error(messageOf(error)));
}
