import { mentionsIn, mentionsOf, ownMentions, type StorySymbol, type SymbolKind } from "../checker/mentions.ts";
import type { ProjectIndex } from "../checker/project.ts";
import type { Range } from "../diagnostics.ts";
import { nodeAt, rangeIn, type PlacedNode } from "../syntax/file.ts";

export interface SourcePlace {
  path: string;
  range: Range;
}

export function placeAt(
  project: Pick<ProjectIndex, "files">,
  path: string,
  offset: number,
): { node: PlacedNode; at: number } | undefined {
  const file = project.files.get(path);
  const node = file && nodeAt(file, offset);
  return node && { node, at: offset - node.offset };
}

/** What is named at an offset of a file. */
export function symbolAt(
  project: ProjectIndex,
  path: string,
  offset: number,
): (StorySymbol & { range: Range }) | undefined {
  const place = placeAt(project, path, offset);
  const found =
    place && mentionsIn(project, place.node.syntax).find(({ start, end }) => start <= place.at && place.at <= end);
  return place && found && { kind: found.kind, name: found.name, range: rangeIn(place.node, found) };
}

/** Every mention of what is named at an offset. */
export function findReferences(
  project: ProjectIndex,
  path: string,
  offset: number,
): (SourcePlace & { isDefinition: boolean })[] {
  const symbol = symbolAt(project, path, offset);
  const mentions = symbol ? mentionsOf(project, symbol) : [];
  return mentions.map(({ node, mention }) => ({
    path: node.path,
    range: rangeIn(node, mention),
    isDefinition: mention.isDefinition,
  }));
}

/** Where what is named at an offset is defined. A group has several such places; what is never declared has its first mention. */
export function findDefinitions(project: ProjectIndex, path: string, offset: number): SourcePlace[] {
  const references = findReferences(project, path, offset);
  const definitions = references.filter(({ isDefinition }) => isDefinition);
  return definitions.length > 0 || symbolAt(project, path, offset)?.kind === "node"
    ? definitions
    : references.slice(0, 1);
}

/** The names of one kind that the scripts use, with how often, most used first. */
export function namesInUse(
  { nodes, options }: Pick<ProjectIndex, "nodes"> & Partial<Pick<ProjectIndex, "options">>,
  kind: SymbolKind,
): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { syntax } of nodes) {
    for (const mention of ownMentions(syntax, options?.cast))
      if (mention.kind === kind) counts.set(mention.name, (counts.get(mention.name) ?? 0) + 1);
  }
  return new Map([...counts].sort((a, b) => b[1] - a[1]));
}
