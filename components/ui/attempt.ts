import { messageOf } from "@skein/engine/runtime";
import { toast } from "sonner";

/** Runs something that the writer asked for, and tells them if it fails. */
export function attempt(work: () => unknown): void {
  (async () => work())().catch((error: unknown) => toast.error(messageOf(error)));
}

/** Whether a check passes. If it throws, the writer is told why. */
export function isAllowed(check: () => void): boolean {
  try {
    check();
    return true;
  } catch (error) {
    toast.error(messageOf(error), { id: "refused", duration: 12_000 });
    return false;
  }
}
