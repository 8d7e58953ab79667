// The one reading of what a node does: its blocks, its card, and whether a story starts there.
// Other folders take the blocks from blocks.ts.
export { cardsOf } from "./cards.ts";
export { startNodeOf } from "./start-nodes.ts";
