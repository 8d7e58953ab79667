import { backUp } from "@/server/storage/backup";
import { attempt } from "../exit";
import { settingsFor, type DataOptions } from "../open-data";

export async function backUpTo({ out, data }: DataOptions & { out: string }): Promise<void> {
  const settings = settingsFor({ data });
  await attempt(`back up to ${out}`, () => backUp(settings, out));
  console.log(`Wrote ${out}`);
}
