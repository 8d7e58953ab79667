import { headerOf, INTERNAL } from "../runtime/story.ts";
import { ENTRY_TAG } from "../structure/start-nodes.ts";
import { isNoteNode } from "../syntax/editor-headers.ts";
import { modelOf } from "./model.ts";
import type { Program, ProgramNode } from "./program.ts";

/**
 * The nodes that the game may start: the story's start, those tagged so, and the first of each part of the story
 * that no jump or detour leads to. Nodes that only declare variables, and sticky notes, are none.
 */
export function findEntries(program: Program, start: string | undefined): ProgramNode[] {
  const { nodes, ops } = program;
  const links = new Map(Array.from(nodes.values(), (node) => [node, new Set<ProgramNode>()]));
  const acting = new Set<ProgramNode>();
  const isComputed = ops.some((op) => "target" in op && op.target.kind !== "constant");
  const named = isComputed ? modelOf(program, { entries: [], restarts: true }).classes.namedNodes() : [];
  for (const op of ops) {
    if (op.kind !== "return" && op.kind !== "drop" && !isNoteNode(op.node.story)) acting.add(op.node);
    for (const name of "target" in op ? (op.target.kind === "constant" ? [op.target.value] : named) : []) {
      const target = nodes.get(String(name));
      if (target && target !== op.node) links.get(op.node)?.add(target);
    }
  }

  const startOf = (node: ProgramNode): ProgramNode =>
    nodes.get(headerOf(node.story, INTERNAL.groupHeader) ?? "") ?? node;
  const all = [...nodes.values()];
  const tagged = all.filter(({ story }) => headerOf(story, "tags")?.split(/\s+/).includes(ENTRY_TAG)).map(startOf);
  const entries = new Set([...all.filter(({ story }) => story.name === start), ...tagged]);
  const reached = new Set<ProgramNode>();
  const reach = (node: ProgramNode): void => {
    const waiting = [node];
    for (let next = waiting.pop(); next; next = waiting.pop())
      if (!reached.has(next)) waiting.push(...(reached.add(next), links.get(next) ?? []));
  };
  entries.forEach(reach);
  const targets = new Set([...links.values()].flatMap((set) => [...set]));
  // Those that nothing leads to first; what is left after them are loops.
  for (const node of [...all.filter((each) => !targets.has(each)), ...all]) {
    if (reached.has(node) || !acting.has(node)) continue;
    entries.add(startOf(node));
    reach(startOf(node));
  }
  return [...entries];
}
