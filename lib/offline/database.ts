import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import type { Role } from "../model/roles";

/** What is needed to list and open a project without the server. */
export interface KeptProject {
  id: string;
  name: string;
  role: Role;
  userName: string;
  updatedAt: number;
}

interface Schema extends DBSchema {
  projects: { key: string; value: KeptProject };
  updates: { key: number; value: { project: string; data: Uint8Array }; indexes: { project: string } };
  /** One for each tab, open or closed, that has kept edits which the server has not stored. */
  unsent: { key: number; value: { project: string }; indexes: { project: string } };
}

export type LocalDatabase = IDBPDatabase<Schema>;

const STORES = ["projects", "updates", "unsent"] as const;
const CHANNEL = "skein-forget";

let opening: Promise<LocalDatabase> | undefined;

/** It fails in a browser that allows no storage. */
export async function localDatabase(): Promise<LocalDatabase> {
  return (opening ??= openDB<Schema>("skein", 1, {
    upgrade(database) {
      database.createObjectStore("projects", { keyPath: "id" });
      database.createObjectStore("updates", { autoIncrement: true }).createIndex("project", "project");
      database.createObjectStore("unsent").createIndex("project", "project");
    },
    // A newer version of the page, in another tab, wants to upgrade it.
    blocking: () => void opening?.then((database) => database.close()),
  }));
}

/** Each of a project's rooms has a copy of its own, under the room's name. */
const projectOf = (room: string): string => room.split(".")[0] ?? room;

/** Among those beside a project's main room. */
export async function roomsWithUnsentEdits(id: string): Promise<string[]> {
  const marks = await localDatabase().then(
    (database) => database.getAll("unsent"),
    () => [],
  );
  return [...new Set(marks.map(({ project }) => project))].filter((room) => room !== id && projectOf(room) === id);
}

export async function keptProjects(): Promise<(KeptProject & { hasUnsentEdits: boolean })[]> {
  try {
    const database = await localDatabase();
    const unsent = new Set((await database.getAll("unsent")).map(({ project }) => projectOf(project)));
    return (await database.getAll("projects"))
      .filter(({ id }) => id === projectOf(id))
      .map((project) => ({ ...project, hasUnsentEdits: unsent.has(project.id) }))
      .sort((a, b) => b.updatedAt - a.updatedAt);
  } catch {
    return [];
  }
}

/** Removes this browser's copy of one project, or of all. Tabs that have one open are told. */
export async function forget(id?: string): Promise<void> {
  const database = await localDatabase().catch(() => undefined);
  if (!database) return;
  const transaction = database.transaction(STORES, "readwrite");
  if (id === undefined) await Promise.all(STORES.map((store) => transaction.objectStore(store).clear()));
  else {
    const rooms = IDBKeyRange.bound(id, `${id}.\uFFFF`);
    await transaction.objectStore("projects").delete(rooms);
    for (const store of [transaction.objectStore("updates"), transaction.objectStore("unsent")])
      await Promise.all((await store.index("project").getAllKeys(rooms)).map((key) => store.delete(key)));
  }
  await transaction.done;
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage(id);
  channel.close();
}

/** Returns the function that stops listening. */
export function onForgotten(id: string, listener: (isAll: boolean) => void): () => void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = ({ data }) => (!data || data === id) && listener(!data);
  return () => channel.close();
}
