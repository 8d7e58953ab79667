import { repairAt } from "../diagnostics.ts";
import type { PlacedNode } from "../syntax/file.ts";
import type { Line, NodeSyntax } from "../syntax/tree.ts";
import { describePlace, type Report } from "./report.ts";

function hashOf(id: string): number {
  let hash = 0;
  for (let index = 0; index < id.length; index += 1) hash = Math.imul(hash ^ id.charCodeAt(index), 0x01000193);
  return hash ^ (hash >>> 15);
}

/**
 * The lines that have a `#line:` tag. It is updated node by node, so an edit does not visit every line.
 * It is a chained hash table in flat arrays: filling a `Map` with these IDs took a seventh of a compile.
 */
export class LineIds {
  /** Entry numbers, from 1; 0 ends a chain. */
  private buckets = new Int32Array(1024);
  private next = new Int32Array(1024);
  private hashes = new Int32Array(1024);
  /** One line for each ID, by entry number. */
  private readonly lines: (Line | undefined)[] = [undefined];
  private readonly freeEntries: number[] = [];
  /** The other lines of an ID that several have. */
  private readonly repeats = new Map<string, Set<Line>>();

  has(id: string): boolean {
    return this.find(id, hashOf(id)) > 0;
  }

  add(node: NodeSyntax): void {
    for (const line of node.lines) {
      if (!line.id) continue;
      const { name } = line.id;
      const hash = hashOf(name);
      if (this.find(name, hash) > 0) {
        this.repeats.set(name, (this.repeats.get(name) ?? new Set<Line>()).add(line));
        continue;
      }
      const entry = this.freeEntries.pop() ?? this.lines.length;
      if (entry === this.next.length) this.grow();
      this.lines[entry] = line;
      this.hashes[entry] = hash;
      this.link(entry);
    }
  }

  remove(node: NodeSyntax): void {
    for (const line of node.lines) {
      if (!line.id) continue;
      const { name } = line.id;
      const entry = this.find(name, hashOf(name));
      const others = this.repeats.get(name);
      if (!others) this.unlink(entry);
      else if (!others.delete(line)) {
        [this.lines[entry]] = others;
        others.delete(this.lines[entry] as Line);
      }
      if (others?.size === 0) this.repeats.delete(name);
    }
  }

  private find(id: string, hash: number): number {
    let entry = this.buckets[hash & (this.buckets.length - 1)] ?? 0;
    while (entry > 0 && (this.hashes[entry] !== hash || this.lines[entry]?.id?.name !== id))
      entry = this.next[entry] ?? 0;
    return entry;
  }

  private bucketOf(entry: number): number {
    return (this.hashes[entry] ?? 0) & (this.buckets.length - 1);
  }

  private link(entry: number): void {
    const bucket = this.bucketOf(entry);
    this.next[entry] = this.buckets[bucket] ?? 0;
    this.buckets[bucket] = entry;
  }

  private unlink(entry: number): void {
    let [chain, at] = [this.buckets, this.bucketOf(entry)];
    while (chain[at] !== entry) [chain, at] = [this.next, chain[at] ?? 0];
    chain[at] = this.next[entry] ?? 0;
    this.lines[entry] = undefined;
    this.freeEntries.push(entry);
  }

  /** Only called when no entry is free. */
  private grow(): void {
    const { hashes } = this;
    this.buckets = new Int32Array(hashes.length * 4);
    this.next = new Int32Array(hashes.length * 4);
    this.hashes = new Int32Array(hashes.length * 4);
    this.hashes.set(hashes);
    for (let entry = 1; entry < hashes.length; entry += 1) this.link(entry);
  }

  /** `shadowing` has at least the nodes with shadow lines. */
  check(project: { nodes: readonly PlacedNode[] }, shadowing: readonly PlacedNode[], report: Report): void {
    if (this.repeats.size > 0) this.reportRepeats(project.nodes, report);
    for (const node of shadowing) for (const line of node.syntax.shadows) this.checkShadow(node, line, report);
  }

  private reportRepeats(nodes: readonly PlacedNode[], report: Report): void {
    const places = new Map<string, string>();
    for (const node of nodes) {
      for (const { id } of node.syntax.lines) {
        if (!id || !this.repeats.has(id.name)) continue;
        const place = places.get(id.name);
        if (place === undefined) places.set(id.name, describePlace(node, id));
        else {
          const repair = repairAt(id, "Take out this ID", "");
          report(
            node,
            "duplicateLineId",
            id,
            `The line in ${place} already has the ID #${id.name}. Each line needs its own.`,
            repair,
          );
        }
      }
    }
  }

  private checkShadow(node: PlacedNode, line: Line, report: Report): void {
    const { shadow } = line;
    if (!shadow || this.repeats.has(shadow.name)) return;
    const source = this.lines[this.find(shadow.name, hashOf(shadow.name))];
    if (!source)
      report(node, "unknownShadow", shadow, `No line has the ID #${shadow.name}, so there is nothing to shadow.`);
    else if (line.expressions.length > 0 || source.expressions.length > 0) {
      report(
        node,
        "shadowWithExpression",
        line,
        "A line with a {value} in it cannot be shadowed. Take out the #shadow tag.",
      );
    } else if (line.text !== source.text) {
      report(
        node,
        "shadowTextDiffers",
        line,
        `A shadow has to read exactly like the line it shadows: "${source.text}"`,
      );
    }
  }
}
