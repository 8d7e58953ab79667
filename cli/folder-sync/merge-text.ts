import { keyedNodes } from "@skein/engine";
import { hunksBetween, linesOf, type Hunk } from "@/lib/model/text-diff";
import { BRACKET, ended, idOf, indentOf, successors, tally, wholeLines, withoutId } from "./lines";
import { matchIds, settleMoves } from "./match-ids";

export interface Merged {
  text: string;
  /** The line of each place where both sides changed the same, from 1. */
  conflicts: number[];
}

export const CONFLICT_MARK = "// CONFLICT: changed both in Skein and in the folder. Both texts follow; keep one.";

const idsIn = (lines: readonly string[]): Map<string, number> => tally(lines.flatMap((line) => idOf(line) ?? []));

class Output {
  readonly lines: string[] = [];
  readonly conflicts: number[] = [];
  /** For each ID, how many more lines may have it, and the first that did. */
  private readonly spare: Map<string, number>;
  private readonly holders = new Map<string, string>();

  /** `rivals` holds the folder's wording of each of the project's lines that both have reworded. */
  constructor(
    ours: readonly string[],
    theirs: readonly string[],
    private readonly rivals = new Map<string, string>(),
  ) {
    this.spare = idsIn(ours);
    for (const [id, count] of idsIn(theirs)) this.spare.set(id, Math.max(count, this.spare.get(id) ?? 0));
  }

  add(lines: readonly string[]): void {
    for (const line of lines) {
      const [id = "", rival] = [idOf(line), this.rivals.get(line)];
      const spare = this.spare.get(id) ?? Infinity;
      if (rival !== undefined && this.rivals.delete(line)) this.addBoth([line], [rival]);
      else if (spare > 0) {
        this.lines.push(line);
        this.spare.set(id, spare - 1);
        if (!this.holders.has(id)) this.holders.set(id, line);
      } else if (this.holders.get(id)?.trim() !== line.trim()) this.addBoth([], [withoutId(line)]);
    }
  }

  /** Both texts, the project's first. The folder's gives up a line ID that both have, so that the story still compiles. */
  addBoth(ours: readonly string[], theirs: readonly string[]): void {
    const ids = new Set(ours.join("").match(/#line:[^\s#]+/g));
    this.conflicts.push(this.lines.length + 1);
    this.add([`${indentOf(ours[0] ?? theirs[0] ?? "")}${CONFLICT_MARK}\n`, ...ours]);
    this.add(theirs.map((line) => line.replace(/ ?(#line:[^\s#]+)/g, (tag, id: string) => (ids.has(id) ? "" : tag))));
  }

  /** Every line of two texts of one passage; those that they share, once. */
  addUnion(ours: readonly string[], theirs: readonly string[]): void {
    let at = 0;
    for (const { start, end, lines } of hunksBetween(ours, theirs)) {
      this.add(ours.slice(at, start));
      if (end > start && lines.length > 0) this.addBoth(ours.slice(start, end), lines);
      else this.add(end > start ? ours.slice(start, end) : lines);
      at = end;
    }
    this.add(ours.slice(at));
  }
}

function applied(base: readonly string[], { start, end }: Omit<Hunk, "lines">, hunks: readonly Hunk[]): string[] {
  const parts = hunks.flatMap((hunk, index) => [
    ...base.slice(hunks[index - 1]?.end ?? start, hunk.start),
    ...hunk.lines,
  ]);
  return [...parts, ...base.slice(hunks.at(-1)?.end ?? start, end)];
}

/** The stretches of the base that either side changed. Changes to lines that are only next to each other stay apart. */
function regionsOf(sides: readonly Hunk[][]): { start: number; end: number; hunks: [Hunk[], Hunk[]] }[] {
  const regions: ReturnType<typeof regionsOf> = [];
  const all = sides.flatMap((hunks, side) => hunks.map((hunk) => ({ hunk, side })));
  for (const { hunk, side } of all.sort((a, b) => a.hunk.start - b.hunk.start || a.hunk.end - b.hunk.end)) {
    const last = regions.at(-1);
    const overlaps = last && (hunk.start < last.end || (hunk.end === last.start && last.end === last.start));
    const region = overlaps ? last : (regions[regions.length] = { start: hunk.start, end: hunk.end, hunks: [[], []] });
    region.end = Math.max(region.end, hunk.end);
    region.hunks[side]?.push(hunk);
  }
  return regions;
}

/** A side's hunks, cut at each reworded line, so that what the other side has put between two of them is no conflict. */
function finerHunks(base: readonly string[], side: readonly string[]): Hunk[] {
  return hunksBetween(base, side).flatMap((hunk) => {
    const [old, { lines }] = [base.slice(hunk.start, hunk.end), hunk];
    if (old.length < 2 || [...old, ...lines].some((line) => BRACKET.test(line))) return hunk;
    const pairs = [...successors(old, lines, [{ start: 0, removed: [...old.keys()], added: [...lines.keys()] }])];
    const parts: Hunk[] = [];
    let [from, to] = [0, 0];
    const cut = (end: number, upTo: number): void => {
      if (end > from || upTo > to)
        parts.push({ start: hunk.start + from, end: hunk.start + end, lines: lines.slice(to, upTo) });
      [from, to] = [end, upTo];
    };
    for (const [at, now] of pairs.sort(([a], [b]) => a - b)) if (now >= to) void (cut(at, now), cut(at + 1, now + 1));
    cut(old.length, lines.length);
    return parts;
  });
}

function mergeOnBase(base: string, ours: string, theirs: string): Output {
  const trio = { base: wholeLines(base), ours: wholeLines(ours), theirs: wholeLines(theirs) };
  const rivals = matchIds(trio);
  const settled = settleMoves(trio);
  const [lines, sides] = [settled.base, [settled.ours, settled.theirs]];
  const out = new Output(settled.ours, settled.theirs, rivals);
  let at = 0;
  for (const region of regionsOf(sides.map((side) => finerHunks(lines, side)))) {
    out.add(lines.slice(at, region.start));
    at = region.end;
    const [mine = [], yours = []] = region.hunks.map((hunks) => applied(lines, region, hunks));
    const [first, second] = [`\n${mine.join("")}`, `\n${yours.join("")}`];
    if (region.hunks[1].length === 0 || first === second) out.add(mine);
    else if (region.hunks[0].length === 0) out.add(yours);
    else if (region.start === region.end)
      out.add(first.includes(second) ? mine : second.includes(first) ? yours : [...mine, ...yours]);
    else {
      // Of a line that one side left as it was and the other changed, the change counts.
      const passage = lines.slice(region.start, region.end);
      const [old, isBlock] = [new Set(passage), passage.some((line) => BRACKET.test(line))];
      // But what was written in a node or block that the other side took out needs all of that around it.
      const kept = (side: string[], opposite: string[]): string[] =>
        isBlock && side.some((line) => !old.has(line) && !opposite.includes(line))
          ? side
          : side.filter((line) => !old.has(line) || opposite.includes(line));
      const [own, other] = [kept(mine, yours), kept(yours, mine)];
      const { length } = out.conflicts;
      const line = out.lines.length + 1;
      out.addUnion(own, other);
      if (out.conflicts.length === length) out.conflicts.push(line);
    }
  }
  out.add(lines.slice(at));
  return out;
}

/** With no last synced text, nothing counts as deleted: every node and line of both is kept. */
function mergeWithoutBase(ours: string, theirs: string): Output {
  const out = new Output(linesOf(ours), linesOf(theirs));
  const others = new Map(keyedNodes(ended(theirs)).map(({ key, text }) => [key, text]));
  for (const { key, text } of keyedNodes(ended(ours))) {
    out.addUnion(linesOf(text), linesOf(others.get(key) ?? text));
    others.delete(key);
  }
  for (const text of others.values()) out.add(linesOf(text));
  return out;
}

/** Merges the project's text and the folder's, line by line, and by ID where a line has one. No word of either is lost. */
export function mergeText(base: string | undefined, ours: string, theirs: string): Merged {
  if (ours === theirs || theirs === base) return { text: ours, conflicts: [] };
  if (ours === base) return { text: theirs, conflicts: [] };
  const { lines, conflicts } = base === undefined ? mergeWithoutBase(ours, theirs) : mergeOnBase(base, ours, theirs);
  const text = lines.join("");
  return { text: ours.endsWith("\n") || theirs.endsWith("\n") ? text : text.replace(/\n$/, ""), conflicts };
}
