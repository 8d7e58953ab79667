import { z } from "zod";
import { UsageError } from "../exit";
import { withNewPassword } from "../new-password";
import type { DataOptions } from "../open-data";

export function addUser(email: string, { name, data }: DataOptions & { name?: string }): Promise<void> {
  if (!z.email().safeParse(email).success) throw new UsageError(`${email} is not an e-mail address.`);
  return withNewPassword(
    { data },
    (accounts, password) => accounts.create(email.toLowerCase(), name ?? email.replace(/@.*/, ""), password),
    `There is an account for ${email} already.`,
  );
}
