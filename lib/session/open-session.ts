import * as Y from "yjs";
import { ApiError, currentUser, openProject } from "../api";
import { SYNC_PATH } from "../model/protocol";
import { Connection, hasUnsavedEdits } from "../sync/connection";
import { Session } from "./session";

/** A link's token is only needed once, and must not stay where it could be copied or seen by accident. */
async function join(projectId: string): Promise<void> {
  const token = new URLSearchParams(location.search).get("token") ?? undefined;
  await openProject(projectId, token);
  if (token) history.replaceState(history.state, "", location.pathname);
}

function firstSync({ status }: Connection, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason as Error));
    status.subscribe((now) =>
      now.type === "refused" ? reject(new ApiError(now.reason, 403)) : now.type !== "connecting" && resolve(),
    );
  });
}

/** The file that was last open in this browser; else the one where the story starts. */
async function firstFile(session: Session, key: string): Promise<string | undefined> {
  const { files } = session.project.getState();
  const remembered = files.find(({ id }) => id === localStorage.getItem(key));
  if (remembered || files.length < 2) return (remembered ?? files[0])?.id;
  await session.engine.settled();
  const { startNode } = session.engine.analysis.getState();
  return (session.fileAt((await session.engine.ask("fileOfNode", startNode ?? "")) ?? "") ?? files[0])?.id;
}

/** Signs in, connects and loads a project. All of it ends when `signal` does. */
export async function openSession(projectId: string, signal: AbortSignal): Promise<Session> {
  const worker = new Worker(new URL("../engine/worker.ts", import.meta.url), { type: "module" });
  signal.addEventListener("abort", () => worker.terminate());
  const user = await currentUser();
  await join(projectId);
  signal.throwIfAborted();
  const doc = new Y.Doc();
  const connection = new Connection(location.origin.replace(/^http/, "ws") + SYNC_PATH, projectId, doc);
  const isUnsaved = (): boolean => hasUnsavedEdits(connection.status.getState());
  const warn = (event: Event): void => (isUnsaved() ? event.preventDefault() : undefined);
  window.addEventListener("beforeunload", warn);
  // Going to the project list does not unload the page, so the connection can stay until it has saved.
  const closeWhenSaved = (): void => {
    if (!signal.aborted || isUnsaved()) return;
    window.removeEventListener("beforeunload", warn);
    connection.destroy();
    doc.destroy();
  };
  connection.status.subscribe(() => queueMicrotask(closeWhenSaved));
  signal.addEventListener("abort", closeWhenSaved);

  const session = new Session(projectId, connection, worker, user.name);
  await firstSync(connection, signal);
  const key = `skein-file-${projectId}`;
  session.open(await firstFile(session, key));
  session.view.subscribe(
    ({ fileId }, before) => fileId && fileId !== before.fileId && localStorage.setItem(key, fileId),
  );
  return session;
}
