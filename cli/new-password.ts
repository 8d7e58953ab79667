import { randomBytes } from "node:crypto";
import type { Accounts } from "@/server/access/accounts";
import { UsageError } from "./exit";
import { openData, settingsFor, type DataOptions } from "./open-data";

/** The password is made here, so that it is in no shell's history. */
export async function withNewPassword(
  options: DataOptions,
  set: (accounts: Accounts, password: string) => Promise<boolean>,
  otherwise: string,
): Promise<void> {
  const services = await openData({ ...settingsFor(options), redisUrl: undefined });
  const password = randomBytes(15).toString("base64url");
  try {
    if (!(await set(services.accounts, password))) throw new UsageError(otherwise);
    console.log(`The password is ${password}`);
  } finally {
    await services.close();
  }
}
