export const EXIT = { fine: 0, storyFault: 1, unusable: 2 } as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** The call or its input cannot be used. The message is printed without a stack. */
export class UsageError extends Error {}

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is a file, not a folder",
  EEXIST: "a file is in the way",
  ENAMETOOLONG: "the name is too long for this disk",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EADDRINUSE: "another program is using that port; pick one with --port",
  EADDRNOTAVAIL: "this machine has no such address",
  ECONNREFUSED: "nothing answers at that address",
  ENOTFOUND: "there is no such host",
};

/** Why something failed on the user's machine, with no full stop. */
export function causeOf(error: unknown): string {
  // fetch hides the reason in a cause.
  const { code = "", message } = ((error instanceof TypeError && error.cause) || error) as NodeJS.ErrnoException;
  return (CAUSES[code] ?? message).replace(/\.$/, "");
}

/** Runs something that depends on the user's machine, and turns its failure into one line: "Cannot `action`: cause." */
export async function attempt<Result>(action: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(`Cannot ${action}: ${causeOf(error)}.`);
  }
}
