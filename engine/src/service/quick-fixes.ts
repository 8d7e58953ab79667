import { toDiagnostic, type ProjectIndex } from "../checker/project.ts";
import type { Diagnostic, Problem } from "../diagnostics.ts";
import { ENTRY_TAG } from "../structure/start-nodes.ts";
import { positionOf, tagsOf } from "../syntax/editor-headers.ts";
import { editIn } from "../syntax/edits.ts";
import type { PlacedNode } from "../syntax/file.ts";
import { isName } from "../syntax/names.ts";
import { addNode } from "./add-node.ts";
import { conflictFixes } from "./conflicts.ts";
import { headerEdits } from "./set-header.ts";
import { declareVariable } from "./declarations.ts";
import { isSlip, slipFixes } from "./slips/index.ts";
import { strayFixes, type StrayFix } from "./strays.ts";
import { placeAt } from "./symbols.ts";

export interface QuickFix extends StrayFix {
  diagnostic: Diagnostic;
  /** A name to add to the cast, which is a setting and not text. */
  addToCast?: string;
}

function fixesFor(project: ProjectIndex, node: PlacedNode, found: Problem): Omit<QuickFix, "diagnostic">[] {
  if (isSlip(found)) return slipFixes(project, node, found);
  const { repair, kind } = found;
  const fixes: Omit<QuickFix, "diagnostic">[] = repair
    ? [{ title: repair.title, edits: [editIn(node, repair, repair.text)] }]
    : [];
  const name = node.syntax.text.slice(found.start, found.end);
  if (kind === "missingNode" && isName(name)) {
    const from = positionOf(node.syntax);
    fixes.push({
      title: `Create the node ${name}`,
      edits: addNode(project, node.path, { title: name, position: from && { x: from.x + 280, y: from.y } }),
    });
  } else if (
    (kind === "undeclaredVariable" || kind === "unknownType" || kind === "ambiguousType") &&
    name.startsWith("$")
  ) {
    fixes.push({ title: `Declare ${name}`, edits: declareVariable(project, node, name) });
  } else if (kind === "unreachedNode" || kind === "unreferencedNode") {
    fixes.push({
      title: "Mark as started by the game",
      edits: headerEdits(node, "tags", [...tagsOf(node.syntax), ENTRY_TAG].join(" ")),
    });
  } else if (kind === "unknownCharacter") {
    fixes.push({ title: `Add ${name} to the cast`, edits: [], addToCast: name.replace(/\\(.)/g, "$1") });
  } else if (kind === "uncountedVisits") {
    fixes.push({
      title: `Count visits to ${name}`,
      edits: (project.titles.get(name) ?? []).flatMap((member) => headerEdits(member, "tracking", "always")),
    });
  } else if (kind === "strayWords" || kind === "syntax") fixes.push(...strayFixes(project, node, found.start));
  else if (kind === "conflict") fixes.push(...conflictFixes(node, found));
  return fixes;
}

/** The ways to mend the problems that touch a range of a file. */
export function quickFixes(project: ProjectIndex, path: string, start: number, end: number): QuickFix[] {
  const place = placeAt(project, path, start);
  if (!place) return [];
  const { node, at } = place;
  const all = (project.problems.get(node) ?? [])
    .filter((found) => found.start <= end - node.offset && at <= found.end)
    .flatMap((found) =>
      fixesFor(project, node, found).map((fix) => ({ ...fix, diagnostic: toDiagnostic(node, found) })),
    );
  // An error that comes of a slip has the same fix as the slip's warning.
  const keyOf = ({ title, edits }: QuickFix): string => JSON.stringify([title, edits]);
  const ofWarnings = new Set(all.filter(({ diagnostic }) => diagnostic.severity === "warning").map(keyOf));
  return all.filter((fix) => fix.diagnostic.severity !== "error" || !ofWarnings.has(keyOf(fix)));
}

/** The ways to mend one of the project's diagnostics; none if it has been mended or has moved since. */
export function fixesOfDiagnostic(
  project: ProjectIndex,
  { code, message, path, range }: Diagnostic,
): Omit<QuickFix, "diagnostic">[] {
  const node = project.files.get(path)?.nodes.findLast(({ line }) => line <= range.start.line);
  const found = (node ? project.problems.get(node) : undefined)?.find((each) => {
    if (!node || each.message !== message) return false;
    const now = toDiagnostic(node, each);
    return (
      now.code === code &&
      now.range.start.line === range.start.line &&
      now.range.start.character === range.start.character
    );
  });
  return node && found ? fixesFor(project, node, found) : [];
}
