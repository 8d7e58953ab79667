import { z } from "zod/mini";

/** A script as it once stood. With `isDeleted`, it was then deleted. */
export const heldTextSchema = z.object({
  id: z.string(),
  path: z.string().check(z.maxLength(1000)),
  text: z.string(),
  isDeleted: z.optional(z.boolean()),
});

export type HeldText = z.infer<typeof heldTextSchema>;

const stepSchema = z.object({
  id: z.string(),
  /** Only if it is not that of the script's step before. */
  path: z.optional(z.string()),
  /** Against the text of the script's step before, or at first against none. */
  edits: z.array(z.object({ start: z.number(), end: z.number(), text: z.string() })),
  isDeleted: z.optional(z.boolean()),
});

export type HeldStep = z.infer<typeof stepSchema>;

/**
 * A stretch of a project's log of held texts, and where to read on. The log is in the order of noting, which need not be
 * that of writing.
 */
export const heldLogSchema = z.object({ steps: z.array(stepSchema), next: z.number() });

export type HeldLog = z.infer<typeof heldLogSchema>;
