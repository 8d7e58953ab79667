import type { Dismissal } from "../sync/connection";
import { localDatabase, removeCopies, roomsOf, STORES, type SetAsideCopy } from "./database";

const CHANNEL = "skein-set-aside";

/**
 * Moves this browser's copies of all a project's rooms out of use, together with what the tab holds in memory, and
 * starts the next generation. If another tab has done so already, this one's updates are added to that tab's.
 */
export async function setAside(
  project: string,
  generation: number,
  cause: Dismissal,
  inMemory: SetAsideCopy["updates"],
): Promise<void> {
  const transaction = (await localDatabase()).transaction(STORES, "readwrite");
  const [copies, generations] = [transaction.objectStore("setAside"), transaction.objectStore("generations")];
  const work = async (): Promise<void> => {
    const isFirst = ((await generations.get(project)) ?? 0) === generation;
    const rows = isFirst ? await transaction.objectStore("updates").index("project").getAll(roomsOf(project)) : [];
    const earlier = await copies.get([project, generation]);
    const updates = [
      ...(earlier?.updates ?? []),
      ...rows.map(({ project: room, data }) => ({ room, data })),
      ...inMemory,
    ];
    if (updates.length > 0) await copies.put({ project, generation, cause, updates });
    if (!isFirst) return;
    await removeCopies(transaction, project);
    await generations.put(generation + 1, project);
  };
  await Promise.all([work(), transaction.done]);
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage({ project, generation, cause });
  channel.close();
}

/** Tells a tab when another has set its generation aside. Returns the function that stops listening. */
export function onSetAside(project: string, generation: number, listener: (cause: Dismissal) => void): () => void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = ({ data }: MessageEvent<Omit<SetAsideCopy, "updates">>) =>
    data.project === project && data.generation === generation && listener(data.cause);
  return () => channel.close();
}

/** The latest of a project's copies that wait for the writer. */
export async function lastSetAside(project: string): Promise<SetAsideCopy | undefined> {
  const { store } = (await localDatabase()).transaction("setAside");
  return (await store.index("project").openCursor(project, "prev"))?.value;
}

/** Returns false, and keeps the copy, if another tab has added to it since it was read. */
export async function discardSetAside({ project, generation, updates }: SetAsideCopy): Promise<boolean> {
  const { store, done } = (await localDatabase()).transaction("setAside", "readwrite");
  const stored = await store.get([project, generation]);
  const isAsRead = (stored?.updates.length ?? 0) <= updates.length;
  await Promise.all([isAsRead && store.delete([project, generation]), done]);
  return isAsRead;
}
