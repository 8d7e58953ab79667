import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from "idb";
import type { Role } from "../model/roles";
import type { Dismissal } from "../sync/connection";

/** What is needed to list and open a project without the server. */
export interface KeptProject {
  id: string;
  name: string;
  role: Role;
  userName: string;
  updatedAt: number;
}

/** A browser's copies of all a project's rooms, taken out of use because the server would not have them. */
export interface SetAsideCopy {
  project: string;
  generation: number;
  cause: Dismissal;
  updates: { room: string; data: Uint8Array }[];
}

interface Schema extends DBSchema {
  projects: { key: string; value: KeptProject };
  updates: { key: number; value: { project: string; data: Uint8Array }; indexes: { project: string } };
  /** One for each tab, open or closed, that has kept edits which the server has not stored. */
  unsent: { key: number; value: { project: string }; indexes: { project: string } };
  /** How often a project's copies have been set aside. A tab writes only to the generation that it opened. */
  generations: { key: string; value: number };
  setAside: { key: [string, number]; value: SetAsideCopy; indexes: { project: string } };
}

export type LocalDatabase = IDBPDatabase<Schema>;

export const STORES = ["projects", "updates", "unsent", "generations", "setAside"] as const;
const CHANNEL = "skein-forget";

let opening: Promise<LocalDatabase> | undefined;

/** It fails in a browser that allows no storage. */
export async function localDatabase(): Promise<LocalDatabase> {
  return (opening ??= openDB<Schema>("skein", 2, {
    upgrade(database, from) {
      if (from < 1) {
        database.createObjectStore("projects", { keyPath: "id" });
        database.createObjectStore("updates", { autoIncrement: true }).createIndex("project", "project");
        database.createObjectStore("unsent").createIndex("project", "project");
      }
      database.createObjectStore("generations");
      database.createObjectStore("setAside", { keyPath: ["project", "generation"] }).createIndex("project", "project");
    },
    // A newer version of the page, in another tab, wants to upgrade it.
    blocking: () => void opening?.then((database) => database.close()),
  }));
}

/** Each of a project's rooms has a copy of its own, under the room's name. */
export const projectOf = (room: string): string => room.split(".")[0] ?? room;
export const roomsOf = (id: string): IDBKeyRange => IDBKeyRange.bound(id, `${id}.\uFFFF`);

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
    for (const [project] of await database.getAllKeys("setAside")) unsent.add(project);
    return (await database.getAll("projects"))
      .filter(({ id }) => id === projectOf(id))
      .map((project) => ({ ...project, hasUnsentEdits: unsent.has(project.id) }))
      .sort((a, b) => b.updatedAt - a.updatedAt);
  } catch {
    return [];
  }
}

/** Those in use, of all a project's rooms. */
export async function removeCopies(
  transaction: IDBPTransaction<Schema, typeof STORES, "readwrite">,
  id: string,
): Promise<void> {
  await transaction.objectStore("projects").delete(roomsOf(id));
  for (const store of [transaction.objectStore("updates"), transaction.objectStore("unsent")])
    await Promise.all((await store.index("project").getAllKeys(roomsOf(id))).map((key) => store.delete(key)));
}

/** Removes this browser's copy of one project, or of all, and what was set aside. Tabs that have one open are told. */
export async function forget(id?: string): Promise<void> {
  const database = await localDatabase().catch(() => undefined);
  if (!database) return;
  const transaction = database.transaction(STORES, "readwrite");
  if (id === undefined) await Promise.all(STORES.map((store) => transaction.objectStore(store).clear()));
  else {
    await removeCopies(transaction, id);
    await transaction.objectStore("setAside").delete(IDBKeyRange.bound([id, 0], [id, Infinity]));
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
