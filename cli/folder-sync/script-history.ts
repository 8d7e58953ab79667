import { applyEdits, backwards } from "@skein/engine";
import type { TextEdit } from "@/lib/model/files";
import type { HeldStep } from "@/lib/model/held-texts";
import { keyOf } from "./folder";
import { ended, idOf, isProse, isTelling, surplus, tally, wholeLines, withoutId } from "./lines";

/** Of the texts, one in so many is kept whole. The others are made again when they are needed. */
const KEPT_EVERY = 64;

/** How far a text is from being where another started: for each line that it has more, and for each that it lacks. */
export const COST = {
  extra: 1,
  /** Nobody types again, word for word, what the project once had: the line has come with the text. */
  lacking: (line: string): number => (isProse(line) ? 8 : 1.5),
};

/** The texts and paths that one script has had. There may be thousands, so it is indexed by what each step changed. */
export class ScriptHistory {
  wasDeleted = false;
  private readonly paths = new Set<string>();
  private readonly pathsLeft = new Set<string>();
  private path: string | undefined;
  private readonly steps: { edits: TextEdit[]; removed: string[]; added: string[] }[] = [];
  private readonly kept: string[] = [];
  /** For each line, the steps whose texts were the first or the last in a row to have it. */
  private readonly sightings = new Map<string, number[]>();
  private readonly wordings = new Set<string>();
  private readonly ids = new Set<string | undefined>();
  private readonly inconstant = new Set<string>();
  private latest = "";

  add({ path, edits, isDeleted = false }: HeldStep): void {
    if (path !== undefined) {
      if (this.path !== undefined) this.pathsLeft.add(this.path);
      this.paths.add((this.path = keyOf(path)));
    }
    this.wasDeleted ||= isDeleted;
    const number = this.steps.length;
    if (edits.length === 0 && number > 0) return;
    if (number % KEPT_EVERY === 0) this.kept.push(this.latest);
    const [removed, added]: [string[][], string[][]] = [[], []];
    for (const { start, end, text } of backwards(edits)) {
      const { latest } = this;
      const from = start === 0 ? 0 : latest.lastIndexOf("\n", start - 1) + 1;
      const to = latest.indexOf("\n", end) + 1 || latest.length;
      // A slice would keep the whole text alive.
      const before = wholeLines(structuredClone(latest.slice(from, to)));
      const after = wholeLines(structuredClone(latest.slice(from, start) + text + latest.slice(end, to)));
      removed.push(surplus(before, after));
      added.push(surplus(after, before));
      this.latest = latest.slice(0, start) + text + latest.slice(end);
    }
    const step = { edits, removed: removed.flat(), added: added.flat() };
    this.steps.push(step);
    for (const line of step.removed) this.sight(line, number - 1, true);
    for (const line of step.added) this.sight(line, number, number > 0);
  }

  hadPath(path: string): boolean {
    return this.paths.has(keyOf(path));
  }

  /** Whether the script was ever deleted, or renamed from this path, which would explain its absence there. */
  hasLeft(path: string): boolean {
    return this.wasDeleted || this.pathsLeft.has(keyOf(path));
  }

  hadText(text: string): boolean {
    const lines = wholeLines(text);
    const isSame = (other: string): boolean => ended(other) === ended(text);
    return lines.every((line) => !isTelling(line) || this.had(line)) && this.nearest(lines).some(isSame);
  }

  /** Whether a line first came after the other last did. */
  isNewerThan(line: string, other: string): boolean {
    const last = this.steps.findLastIndex(({ added }) => added.includes(other));
    return last >= 0 && (this.sightings.get(line)?.[0] ?? 0) > last;
  }

  had(line: string): boolean {
    return this.sightings.has(line);
  }

  /** Whatever ID it had, if any. */
  hadWording(line: string): boolean {
    return this.wordings.has(withoutId(line));
  }

  hadId(id: string): boolean {
    return this.ids.has(id);
  }

  /** Whether every text has had the line, so that no older text can be the cause of its absence. */
  alwaysHad(line: string): boolean {
    return this.had(line) && !this.inconstant.has(line);
  }

  /** The share of a text's telling lines that the script has had. */
  share(text: string): number {
    const lines = wholeLines(text).filter(isTelling);
    return lines.length === 0 ? 0 : lines.filter((line) => this.hadWording(line)).length / lines.length;
  }

  /** The numbers of a few texts that have the line. */
  textsWith(line: string): number[] {
    return this.sightings.get(line)?.slice(-6) ?? [];
  }

  /** The other words that went when the line came, or came when it went. */
  replacedWith(line: string): string[] {
    const steps = (this.sightings.get(line) ?? []).flatMap((number) => this.steps.slice(number, number + 2));
    return steps
      .flatMap(({ removed, added }) => (added.includes(line) ? removed : removed.includes(line) ? added : []))
      .filter((other) => isProse(other) && withoutId(other) !== withoutId(line));
  }

  textAt(number: number): string {
    const first = number - (number % KEPT_EVERY);
    const start = this.kept[first / KEPT_EVERY] ?? "";
    return this.steps.slice(first, number + 1).reduce((text, { edits }) => applyEdits(text, edits), start);
  }

  /** The texts that have most nearly these lines, in any order, with and without regard to IDs. */
  nearest(lines: readonly string[]): string[] {
    const numbers = [String, withoutId].flatMap((form) => {
      const costs = this.costs(lines.map(form), form);
      const ranked = [...costs.keys()].sort((a, b) => (costs[a] ?? 0) - (costs[b] ?? 0) || b - a);
      return ranked.filter((number, rank) => rank < 5 || (rank < 100 && costs[number] === 0));
    });
    return [...new Set(Array.from(new Set(numbers), (number) => this.textAt(number)))];
  }

  private costs(lines: readonly string[], form: (line: string) => string): number[] {
    const lacking = tally(lines);
    let cost = lines.reduce((sum, line) => sum + COST.lacking(line), 0);
    const count = (line: string, by: number): void => {
      const costOf = (number: number): number => (number > 0 ? number * COST.lacking(line) : -number * COST.extra);
      const before = lacking.get(line) ?? 0;
      lacking.set(line, before + by);
      cost += costOf(before + by) - costOf(before);
    };
    return this.steps.map(({ removed, added }) => {
      for (const line of removed) count(form(line), 1);
      for (const line of added) count(form(line), -1);
      return cost;
    });
  }

  private sight(line: string, number: number, isChange: boolean): void {
    const numbers = this.sightings.get(line) ?? [];
    if (numbers.at(-1) !== number) numbers.push(number);
    this.sightings.set(line, numbers);
    this.wordings.add(withoutId(line));
    this.ids.add(idOf(line));
    if (isChange) this.inconstant.add(line);
  }
}
