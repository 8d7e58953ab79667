// Finds what a writer typed by habit, by autocorrect or by guessing, and says what was meant.
export { slipFixes } from "./fixes.ts";
export { titleForms } from "./names.ts";
export type { NodeSlips } from "./node-slips.ts";
export { isAsWritten } from "./rows.ts";
export { isSlip } from "./slip.ts";
export { Slips } from "./slips.ts";
