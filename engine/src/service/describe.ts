import { mentionsOf, type StorySymbol } from "../checker/mentions.ts";
import type { ProjectIndex } from "../checker/project.ts";
import type { Type } from "../checker/types.ts";
import type { Range } from "../diagnostics.ts";
import type { Definition } from "../files/definitions.ts";
import { previewOf } from "../structure/cards.ts";
import { documentationOf } from "../structure/comments.ts";
import { BUILT_IN_FUNCTIONS } from "../syntax/built-in-functions.ts";
import type { EditorContext } from "./context.ts";
import { WAIT_COMMAND } from "./lint.ts";
import { symbolAt } from "./symbols.ts";

/** Plain text, never markup of any kind. */
export interface Description {
  /** One line, as it would be written in code. */
  signature: string;
  paragraphs: string[];
}

const typeText = (type: Type | undefined): string => type?.replace("enum ", "") ?? "unknown";
const parameterList = ({ parameters }: Definition): string[] =>
  parameters.map(({ name, type, optional, repeats }) => `${name}${repeats ? "…" : optional ? "?" : ""}: ${type}`);

function describeFunction(
  { scope }: ProjectIndex,
  { definitions }: EditorContext,
  name: string,
): [string, ...string[]] {
  const builtIn = BUILT_IN_FUNCTIONS.get(name);
  const defined = definitions.functions.find((entry) => entry.name === name);
  if (defined) return [`${name}(${parameterList(defined).join(", ")}): ${defined.returns}`, defined.documentation];
  if (builtIn)
    return [
      `${name}(${builtIn.parameters.map((pair) => pair.join(": ")).join(", ")}): ${builtIn.returns}`,
      builtIn.documentation,
    ];
  const inferred = scope.functions.get(name);
  return [
    `${name}(${inferred?.parameters.map(typeText).join(", ") ?? ""}): ${typeText(inferred?.returns)}`,
    "A function of the game's. Its types follow from how it is used.",
  ];
}

function describeParts(
  project: ProjectIndex,
  context: EditorContext,
  symbol: StorySymbol,
): [string, ...string[]] | undefined {
  const { name } = symbol;
  switch (symbol.kind) {
    case "node": {
      const nodes = project.titles.get(name);
      if (!nodes?.[0]) return undefined;
      const kind =
        nodes[0].syntax.when.length > 0 ? `A group of ${nodes.length} node${nodes.length === 1 ? "" : "s"}` : "A node";
      return [name, `${kind} in ${nodes[0].path}`, ...previewOf(nodes[0].syntax)];
    }
    case "variable": {
      const info = project.scope.variables.get(name);
      const declared = project.declared.get(name);
      const signature = `${name}: ${typeText(info?.type)}`;
      if (!declared) return [signature, "Not declared. Its type follows from how it is used."];
      const { node, declaration } = declared;
      const value = node.syntax.text.slice(declaration.value.start, declaration.value.end);
      return [
        signature,
        documentationOf(node.syntax, declaration),
        info?.isSmart ? `Always worked out as ${value}` : `Starts as ${value}`,
      ];
    }
    case "function":
      return describeFunction(project, context, name);
    case "command": {
      const defined = [...context.definitions.commands, WAIT_COMMAND].find((entry) => entry.name === name);
      return defined
        ? [`<<${[name, ...parameterList(defined)].join(" ")}>>`, defined.documentation]
        : [`<<${name}>>`, "A command that is passed to the game."];
    }
    case "character": {
      const member = context.characters.find((character) => character.name === name);
      return (
        member && [
          name,
          member.displayName ? `Shown as ${member.displayName}` : "In the cast",
          member.description ?? "",
        ]
      );
    }
    case "enum":
    case "case": {
      const [enumName = "", caseName] = name.split(".");
      const cases = project.scope.enums.get(enumName)?.cases;
      const definition = mentionsOf(project, symbol).find(({ mention }) => mention.isDefinition);
      const documentation = definition ? documentationOf(definition.node.syntax, definition.mention) : "";
      if (caseName)
        return [`${name} = ${JSON.stringify(cases?.find((entry) => entry.name === caseName)?.value)}`, documentation];
      return cases && [`enum ${name}`, documentation, `One of ${cases.map((entry) => entry.name).join(", ")}`];
    }
  }
}

export function describeSymbol(
  project: ProjectIndex,
  context: EditorContext,
  symbol: StorySymbol,
): Description | undefined {
  const [signature, ...paragraphs] = describeParts(project, context, symbol) ?? [];
  return signature === undefined ? undefined : { signature, paragraphs: paragraphs.filter(Boolean) };
}

/** What to say of the name under the pointer. */
export function hoverAt(
  project: ProjectIndex,
  context: EditorContext,
  path: string,
  offset: number,
): (Description & { range: Range }) | undefined {
  const symbol = symbolAt(project, path, offset);
  const description = symbol && describeSymbol(project, context, symbol);
  return symbol && description && { ...description, range: symbol.range };
}
