import { withNewPassword } from "../new-password";
import type { DataOptions } from "../open-data";

export function resetPassword(email: string, options: DataOptions): Promise<void> {
  return withNewPassword(
    options,
    (accounts, password) => accounts.resetPassword(email.toLowerCase(), password),
    `There is no account for ${email}.`,
  );
}
