import type { ProjectIndex } from "../checker/project.ts";
import type { Range, Span } from "../diagnostics.ts";
import { splitCommand } from "../runtime/commands.ts";
import { nodeAt, rangeIn, type PlacedNode } from "../syntax/file.ts";
import { perNode } from "../syntax/per-node.ts";
import { speakerOf } from "../syntax/prose.ts";
import { linkTarget, quotedName, visitedNode, type Command, type Name, type NodeSyntax } from "../syntax/tree.ts";

export type SymbolKind = "node" | "variable" | "character" | "enum" | "case" | "function" | "command";

/** Something with a name. A case's is `Enum.Case`. */
export interface StorySymbol {
  kind: SymbolKind;
  name: string;
}

export interface Mention extends StorySymbol, Span {
  isDefinition: boolean;
}

export interface SourcePlace {
  path: string;
  range: Range;
}

/** A command's name, unless an expression is part of it. */
export function commandName(node: NodeSyntax, command: Command): Name | undefined {
  const name = splitCommand(command.text)[0]?.text;
  const start = name && !name.includes("{") ? node.text.indexOf(name, command.start) : -1;
  return name && start >= 0 ? { name, start, end: start + name.length } : undefined;
}

/** In quotes, `Group.Subtitle` mentions the group. */
function titlePart(quoted: Name | undefined): Name | undefined {
  const name = quoted?.name.split(".")[0];
  return quoted && name ? { name, start: quoted.start, end: quoted.start + name.length } : undefined;
}

/** All that a node mentions, but for the cases in expressions, whose enum depends on the project. */
export const ownMentions = perNode((node): Mention[] => {
  const mentions: Mention[] = [];
  const add = (kind: SymbolKind, found: Name | undefined, isDefinition = false): void => {
    if (found) mentions.push({ kind, name: found.name, start: found.start, end: found.end, isDefinition });
  };
  add("node", node.title, true);
  for (const link of node.links) add("node", titlePart(linkTarget(link)));
  for (const call of node.calls) {
    add("function", { name: call.name, start: call.start, end: call.start + call.name.length });
    add("node", titlePart(call.name === "has_any_content" ? quotedName(call.args[0]) : visitedNode(call)));
  }
  for (const variable of node.variables) add("variable", variable);
  for (const { variable, typeName } of node.declarations) {
    add("variable", variable, true);
    add("enum", typeName);
  }
  for (const { name, cases } of node.enums) {
    add("enum", name, true);
    for (const entry of cases) add("case", { ...entry, name: `${name.name}.${entry.name}` }, true);
  }
  for (const command of node.commands) add("command", commandName(node, command));
  for (const line of node.lines) add("character", speakerOf(node, line));
  return mentions;
});

function mentionsIn(project: ProjectIndex, node: NodeSyntax): Mention[] {
  const cases = project
    .typeCheck(node)
    .cases.flatMap(([{ name, start, end, enumName: written }, { enumName }]): Mention[] => [
      { kind: "case", name: `${enumName}.${name}`, start: end - name.length, end, isDefinition: false },
      ...(written
        ? [{ kind: "enum", name: enumName, start, end: start + written.length, isDefinition: false } as const]
        : []),
    ]);
  return cases.length === 0 ? ownMentions(node) : ownMentions(node).concat(cases);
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

/** Every mention of a symbol, in project order. */
export function mentionsOf(
  project: ProjectIndex,
  { kind, name }: StorySymbol,
): { node: PlacedNode; mention: Mention }[] {
  return project.nodes.flatMap((node) =>
    mentionsIn(project, node.syntax)
      .filter((mention) => mention.name === name && mention.kind === kind)
      .sort((a, b) => a.start - b.start)
      .map((mention) => ({ node, mention })),
  );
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
export function namesInUse({ nodes }: Pick<ProjectIndex, "nodes">, kind: SymbolKind): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { syntax } of nodes) {
    for (const mention of ownMentions(syntax))
      if (mention.kind === kind) counts.set(mention.name, (counts.get(mention.name) ?? 0) + 1);
  }
  return new Map([...counts].sort((a, b) => b[1] - a[1]));
}
