import type { Span } from "../../diagnostics.ts";
import { applyEdits } from "../../syntax/edits.ts";
import { EditedText, type Edit } from "./edited-text.ts";
import { lineIdIn, partsOf } from "./line-parts.ts";

/** An ID whose words have left the text, and may come back. */
export interface LooseId {
  id: string;
  /** Its line, without the ID and the indentation. */
  line: string;
}

export interface IdSurroundings {
  /** Whether the project has an ID anywhere but in the lines being edited. */
  isUsedElsewhere(id: string): boolean;
  /** Whether the writer can see IDs, and so may mean to delete or replace a whole one. */
  areShown: boolean;
  /** Offsets. One can only be inside an ID that is being typed by hand. */
  carets: readonly number[];
  /** What the last cut or join left over. */
  loose: readonly LooseId[];
  /** The ID of the first line, if its words have just been deleted. New words there take it up again. */
  emptied?: string | undefined;
}

/** In order of strength: a line takes the strongest. */
const CLAIMS = ["own words", "pasted", "words are back", "own speaker", "reworded"] as const;

interface Claim {
  id: string;
  why: (typeof CLAIMS)[number];
  /** In the text after the edits. */
  line: number | undefined;
  /** What stands there of it. */
  remains: Span[];
  isWhole: boolean;
  /** The line that it had before. */
  was?: string;
}

const shifted = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });
const without = (line: string, { start, end }: Span): string => (line.slice(0, start) + line.slice(end)).trim();

function isMeant(unit: Span, edits: readonly Edit[], { areShown, carets }: IdSurroundings): boolean {
  const within = edits.filter(({ start, end }) => start >= unit.start && end <= unit.end);
  if (within.length === 0 || within.some(({ text }) => text.includes("\n"))) return false;
  if (carets.some((caret) => caret > unit.start && caret <= unit.end)) return true;
  return areShown && within.some(({ start, end }) => start <= unit.start + 1 && end === unit.end);
}

/** The claims of the IDs that were there, and the lines that still have words of their own. */
function oldClaims(
  before: string,
  after: EditedText,
  around: IdSurroundings,
): { claims: Claim[]; worded: Set<number> } {
  const claims: Claim[] = [];
  const worded = new Set<number>();
  let offset = 0;
  for (const line of before.split("\n")) {
    const from = (offset += line.length + 1) - line.length - 1;
    const { words, speech } = partsOf(line);
    const said = after.lineOf(shifted({ start: speech, end: words.end }, from));
    const own = said ?? after.lineOf(shifted(words, from));
    if (own !== undefined) worded.add(own);
    const found = lineIdIn(line);
    if (!found) continue;
    const unit = shifted(found, from);
    const near = after.near(unit);
    if (isMeant(unit, near, around)) continue;
    const inner = near.filter(({ start, end }) => start > unit.start && end <= unit.end && start < unit.end);
    const left = after.survivors(unit);
    const rewording = after
      .near(shifted(words, from))
      .find(({ start, end }) => start >= from && (end <= from + line.length || left.length > 0));
    claims.push({
      id: found.id,
      why: said !== undefined ? "own words" : own !== undefined ? "own speaker" : "reworded",
      line: own ?? (rewording && after.lineAt(rewording.at)),
      remains: [...left, ...inner.map(({ at, text }) => ({ start: at, end: at + text.length }))],
      isWhole:
        left.length === 1 && after.text.slice(left[0]?.start, left[0]?.end) === line.slice(found.start, found.end),
      was: without(line, found),
    });
  }
  return { claims, worded };
}

function pastedClaims(after: EditedText): Claim[] {
  return after.edits.flatMap(({ at, text }) => {
    let offset = at;
    return text.split("\n").flatMap((line): Claim[] => {
      const from = (offset += line.length + 1) - line.length - 1;
      const unit = lineIdIn(line);
      if (!unit) return [];
      return [{ id: unit.id, why: "pasted", line: after.lineAt(from), remains: [shifted(unit, from)], isWhole: true }];
    });
  });
}

/** Whether a whole ID is still one where it stands, with no words behind it. */
function isInPlace(line: string, { start, end }: Span): boolean {
  const { comment } = partsOf(line);
  // In a web address, the // is a slip that has a fix, and the ID counts again once that is taken.
  const isAlive = comment > start || line.charAt(comment - 1) === ":";
  return isAlive && /^(?:\s*(?:#.*)?|\s+\/\/.*)$/.test(line.slice(end));
}

function insertion(line: string, id: string): Edit {
  const { comment } = partsOf(line);
  if (comment === line.length) return { start: comment, end: comment, text: ` #${id}` };
  const text = `${/\s/.test(line.charAt(comment - 1)) ? "" : " "}#${id} `;
  return { start: comment, end: comment, text };
}

/**
 * What to do after a writer's edits to some whole lines, so that each line ID is whole, at the end of the words that it
 * names, and on no copy of them. The edits that it gives are to the text after the writer's.
 */
export function keepLineIds(
  before: string,
  edits: readonly Edit[],
  around: IdSurroundings,
): { edits: Edit[]; loose: LooseId[] } {
  const after = new EditedText(before, edits);
  const old = oldClaims(before, after, around);
  const claims = [...old.claims, ...pastedClaims(after)];
  const remains = new Map<number, Span[]>();
  for (const span of claims.flatMap((claim) => claim.remains)) {
    const line = after.lineAt(span.start);
    remains.set(line, [...(remains.get(line) ?? []), span]);
  }
  /** A line, with a filler in place of each ID. */
  const bare = (line: number, filler: string, except?: Span): string => {
    const { start, end } = after.span(line);
    const fills = (remains.get(line) ?? []).flatMap((span) =>
      span === except ? [] : { ...shifted(span, -start), text: filler.repeat(span.end - span.start) },
    );
    return applyEdits(after.text.slice(start, end), fills);
  };

  const wandering = old.claims.flatMap(({ id, why, was }) => (why === "reworded" && was ? { id, line: was } : []));
  const homes = new Map([...around.loose, ...wandering].map(({ id, line }) => [line, id]));
  if (homes.size > 0 && edits.some(({ text }) => text.length > 1 || text === "\n"))
    after.starts.forEach((_, line) => {
      const id = homes.get(bare(line, "").trim());
      if (id !== undefined) claims.push({ id, why: "words are back", line, remains: [], isWhole: false });
    });
  if (around.emptied) claims.push({ id: around.emptied, why: "reworded", line: 0, remains: [], isWhole: false });

  const result: Edit[] = [];
  const [given, served] = [new Set<string>(), new Set<number>()];
  for (const claim of claims.toSorted((a, b) => CLAIMS.indexOf(a.why) - CLAIMS.indexOf(b.why))) {
    const { id, why, line = -1, remains: [first] = [] } = claim;
    const text = line < 0 ? "" : bare(line, " ");
    // Two lines that had one ID before keep it until the writer mends that.
    const isCopy = why !== "own words" && (given.has(id) || (claim.was === undefined && around.isUsedElsewhere(id)));
    const isOthers = why === "reworded" && old.worded.has(line);
    const isKept = !isCopy && !isOthers && !served.has(line) && !/^\s*(?:$|<<|===|---)/.test(text);
    const { start } = after.span(line);
    const stays =
      isKept &&
      claim.isWhole &&
      first !== undefined &&
      after.lineAt(first.start) === line &&
      (/^\s*\/\//.test(text) || isInPlace(bare(line, " ", first), shifted(first, -start)));
    if (isKept) {
      given.add(id);
      served.add(line);
    }
    if (stays) continue;
    result.push(...claim.remains.map((span) => ({ ...span, text: "" })));
    if (!isKept) continue;
    const added = insertion(text, id);
    result.push({ ...shifted(added, start), text: added.text });
  }
  const loose = old.claims.flatMap(({ id, was = "" }) => (given.has(id) ? [] : { id, line: was }));
  return { edits: result, loose };
}
