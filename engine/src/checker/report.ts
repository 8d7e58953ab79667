import { distance } from "fastest-levenshtein";
import { repairAt, type ProblemKind, type Repair, type Span } from "../diagnostics.ts";
import { rangeIn, type PlacedNode } from "../syntax/file.ts";

/** Records a problem that depends on more than one node. */
export type Report = (node: PlacedNode, kind: ProblemKind, span: Span, message: string, repair?: Repair) => void;

/** For a message: "intro.yarn, line 12". */
export function describePlace(node: PlacedNode, span: Span): string {
  return `${node.path}, line ${rangeIn(node, span).start.line + 1}`;
}

/** The known name that `name` is most likely a slip for. The order of `known` makes no difference. */
export function closestName(name: string, known: Iterable<string>): string | undefined {
  const lower = name.toLowerCase();
  let best: string | undefined;
  let most = name.length < 4 ? 0 : name.length < 12 ? 2 : 3;
  for (const candidate of known) {
    if (candidate === name || Math.abs(candidate.length - name.length) > most) continue;
    const edits = distance(lower, candidate.toLowerCase());
    if (edits < most || (edits === most && (best === undefined || candidate < best))) [best, most] = [candidate, edits];
  }
  return best;
}

/** What to report of a name at `span` that may be a slip for `suggestion`. Without one, `advice` follows the `fault`. */
export function didYouMean(
  span: Span,
  suggestion: string | undefined,
  fault: string,
  advice: string,
): [Span, string, Repair?] {
  if (suggestion === undefined) return [span, `${fault} ${advice}`];
  const repair = repairAt(span, `Change to ${suggestion}`, suggestion);
  return [span, `${fault} Did you mean ${suggestion}?`, repair];
}

/** `closestName` for the first few distinct names only, since deleting one file can leave thousands unknown. */
export function suggester(known: () => Iterable<string>): (name: string) => string | undefined {
  const found = new Map<string, string | undefined>();
  return (name) => {
    if (!found.has(name) && found.size < 20) found.set(name, closestName(name, known()));
    return found.get(name);
  };
}
