import { onForgotten } from "../offline/database";
import type { LocalCopy } from "../offline/local-copy";
import { hasUnsavedEdits, type Connection } from "../sync/connection";

/**
 * Warns before the tab closes on edits that are held nowhere else, and ends the connection once it may.
 * Returns the function that ends it at once.
 */
export function guardEdits(
  projectId: string,
  connection: Connection,
  copy: LocalCopy,
  signal: AbortSignal,
): () => void {
  const isUnsaved = (): boolean => hasUnsavedEdits(connection.status.getState());
  const isOnlyHere = (): boolean => isUnsaved() && copy.status.getState().isBehind;
  const warn = (event: Event): void => (isOnlyHere() ? event.preventDefault() : undefined);
  window.addEventListener("beforeunload", warn);
  let isEnded = false;
  const end = (): void => {
    if (isEnded) return;
    isEnded = true;
    window.removeEventListener("beforeunload", warn);
    stopListening();
    connection.destroy();
    void copy.close().then(() => connection.provider.doc.destroy());
  };
  // Going to the project list does not unload the page, so the connection can stay until it has saved.
  const endIfDone = (): void => {
    const isHopeless = connection.status.getState().type === "refused" && !isOnlyHere();
    if (signal.aborted && !isEnded && (!isUnsaved() || isHopeless)) end();
  };
  const stopListening = onForgotten(projectId, (isSignedOut) => {
    end();
    if (!signal.aborted) location.replace(isSignedOut ? "/" : location.pathname);
  });
  connection.status.subscribe(() => queueMicrotask(endIfDone));
  signal.addEventListener("abort", endIfDone);
  return end;
}
