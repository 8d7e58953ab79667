import type { Span } from "../diagnostics.ts";
import { splitCommand } from "../runtime/commands.ts";
import { editIn, type FileEdit } from "../syntax/edits.ts";
import type { PlacedNode } from "../syntax/file.ts";
import { perNodeAndCast, speakerOf } from "../syntax/prose.ts";
import { linkTarget, quotedName, visitedNode, type Command, type Name, type NodeSyntax } from "../syntax/tree.ts";
import type { ProjectIndex } from "./project.ts";

export type SymbolKind = "node" | "variable" | "character" | "enum" | "case" | "function" | "command";

/** Something with a name. A case's is `Enum.Case`. */
export interface StorySymbol {
  kind: SymbolKind;
  name: string;
}

export interface Mention extends StorySymbol, Span {
  isDefinition: boolean;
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
export const ownMentions = perNodeAndCast((node, cast): Mention[] => {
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
  for (const line of node.lines) add("character", speakerOf(node, line, cast));
  return mentions;
});

export function mentionsIn(project: ProjectIndex, node: NodeSyntax): Mention[] {
  const cases = project
    .typeCheck(node)
    .cases.flatMap(([{ name, start, end, enumName: written }, { enumName }]): Mention[] => [
      { kind: "case", name: `${enumName}.${name}`, start: end - name.length, end, isDefinition: false },
      ...(written
        ? [{ kind: "enum", name: enumName, start, end: start + written.length, isDefinition: false } as const]
        : []),
    ]);
  const own = ownMentions(node, project.options.cast);
  return cases.length === 0 ? own : own.concat(cases);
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

/** Edits that write another name at every mention of a symbol. */
export function replaceMentions(project: ProjectIndex, symbol: StorySymbol, to: string): FileEdit[] {
  return mentionsOf(project, symbol).map(({ node, mention }) => editIn(node, mention, to));
}
