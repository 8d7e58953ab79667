/** Bounds far above any real script. Past one, the engine gives an error instead of running out of stack or memory. */
export const LIMITS = {
  /** Characters in one script. */
  fileLength: 64_000_000,
  /** Options, ifs and onces inside one another; also brackets inside one another. */
  nesting: 100,
  /** Values and operators in one expression, or in one smart variable with the others written out. */
  expressionTerms: 1_000,
  /** Instructions in a compiled story. */
  instructions: 10_000_000,
  /** Instructions run between one event and the next. */
  stepsPerEvent: 3_000_000,
  /** Commands run with no line or option between them. */
  commandsInARow: 100_000,
  /** Detours that have not yet returned. */
  detourDepth: 10_000,
} as const;
