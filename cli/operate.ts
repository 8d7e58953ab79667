import { randomBytes } from "node:crypto";
import { z } from "zod";
import type { Accounts } from "@/server/access/accounts";
import { backUp, restore } from "@/server/storage/backup";
import { attempt, UsageError } from "./exit";
import { openData, placeOf, settingsFor, type DataOptions } from "./open-data";

export async function backUpTo({ out, data }: DataOptions & { out: string }): Promise<void> {
  const settings = settingsFor({ data });
  await attempt(`back up to ${out}`, () => backUp(settings, out));
  console.log(`Wrote ${out}`);
}

export async function restoreFrom(file: string, options: DataOptions): Promise<void> {
  const settings = settingsFor(options);
  await attempt(`restore ${file}`, () => restore(settings, file));
  console.log(`Restored ${file} to ${placeOf(settings)}`);
}

/** The password is made here, so that it is in no shell's history. */
async function withNewPassword(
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

export function addUser(email: string, { name, data }: DataOptions & { name?: string }): Promise<void> {
  if (!z.email().safeParse(email).success) throw new UsageError(`${email} is not an e-mail address.`);
  return withNewPassword(
    { data },
    (accounts, password) => accounts.create(email.toLowerCase(), name ?? email.replace(/@.*/, ""), password),
    `There is an account for ${email} already.`,
  );
}

export function resetPassword(email: string, options: DataOptions): Promise<void> {
  return withNewPassword(
    options,
    (accounts, password) => accounts.resetPassword(email.toLowerCase(), password),
    `There is no account for ${email}.`,
  );
}
