import { restore } from "@/server/storage/backup";
import { attempt } from "../exit";
import { placeOf, settingsFor, type DataOptions } from "../open-data";

export async function restoreFrom(file: string, options: DataOptions): Promise<void> {
  const settings = settingsFor(options);
  await attempt(`restore ${file}`, () => restore(settings, file));
  console.log(`Restored ${file} to ${placeOf(settings)}`);
}
