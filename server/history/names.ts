import type { Database } from "../storage/database";
import { batches } from "../storage/update-log";

/** Gives a function that names any of these authors. An empty ID stands for someone with only a link. */
export async function authorNames(database: Database, authors: readonly string[]): Promise<(id: string) => string> {
  const names = new Map([["", "Someone with a link"]]);
  for (const ids of batches([...new Set(authors)]))
    for (const { id, name } of await database
      .selectFrom("user")
      .select(["id", "name"])
      .where("id", "in", ids)
      .execute())
      names.set(id, name);
  return (id) => names.get(id) ?? "A guest";
}
