import type { ProjectIndex } from "../../checker/project.ts";
import { startingValueText } from "../../checker/scope.ts";
import { enumOf, type Type } from "../../checker/types.ts";
import type { Completion } from "../completion.ts";
import type { EditorContext } from "../context.ts";
import { describeSymbol } from "../describe.ts";
import { FUNCTION_EXAMPLES, HEADER_VALUES, HEADERS, KEYWORDS, MARKUP, type Glossary } from "./glossary.ts";
import { commandsOf } from "./vocabulary.ts";

/** Plain text, but for the example, which is Yarn. */
export interface Explanation {
  summary: string;
  paragraphs: string[];
  example: string;
}

type Entry = Glossary[string];

const own = <Value>(table: Readonly<Record<string, Value>>, key: string): Value | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

const sampleOf = ({ scope }: ProjectIndex, type: Type | undefined): string =>
  type === "number"
    ? "2"
    : type === "bool"
      ? "true"
      : type?.startsWith("enum ")
        ? startingValueText(type, scope.enums)
        : '"Mara"';

function variableEntry(project: ProjectIndex, name: string): Entry {
  const { type } = project.scope.variables.get(name) ?? {};
  if (type === "bool") return ["Remembers yes or no", `-> Open the door <<if ${name}>>`];
  if (type === "number") return ["Remembers a number", `-> Buy it <<if ${name} >= 5>>`];
  const known = enumOf(type, project.scope.enums);
  if (known) return [`Remembers a ${known.name}`, `<<if ${name} is ${sampleOf(project, type)}>>`];
  return [type === "string" ? "Remembers some text" : "Remembers a value", `Mara: Hello, {${name}}.`];
}

function functionEntry(project: ProjectIndex, name: string): Entry {
  const { parameters = [], returns, origin } = project.scope.functions.get(name) ?? {};
  const call = `${name}(${parameters.map((type) => sampleOf(project, type)).join(", ")})`;
  const gives =
    returns === "bool" ? "yes or no" : returns === "number" ? "a number" : returns === "string" ? "text" : "a value";
  return [
    `${origin === "builtIn" ? "Gives" : "Asks the game for"} ${gives}`,
    own(FUNCTION_EXAMPLES, name) ?? (returns === "bool" ? `<<if ${call}>>` : `It is {${call}}.`),
  ];
}

function entryOf(project: ProjectIndex, { kind, label, symbolName = label, header = "" }: Completion): Entry {
  switch (kind) {
    case "keyword":
      return own(KEYWORDS, label) ?? ["", ""];
    case "markup":
      return own(MARKUP, label) ?? ["Markup that the game gives a meaning", `Mara: [${label}]Like this[/${label}].`];
    case "header":
      return own(HEADERS, label) ?? ["A header that other nodes have", `${label}: something`];
    case "value":
      return [own(HEADER_VALUES, `${header}: ${label}`) ?? own(HEADER_VALUES, header) ?? "", `${header}: ${label}`];
    case "node":
      return ["A node of the story", `<<jump ${label}>>`];
    case "character":
      return ["Who speaks this line", `${label}: Hello.`];
    case "variable":
      return variableEntry(project, label);
    case "function":
      return functionEntry(project, label);
    case "command":
      return [label === "wait" ? "Pause for a moment" : "Tells the game to do something", `<<${label}>>`];
    case "enum":
      return ["A list of values", `<<declare $example = ${sampleOf(project, `enum ${label}`)}>>`];
    case "case":
      return [`One of the values of ${symbolName.split(".")[0]}`, `<<declare $example = ${symbolName}>>`];
  }
}

/** A few words, for the completion's row in the list. */
export const summaryOfCompletion = (project: ProjectIndex, completion: Completion): string =>
  entryOf(project, completion)[0];

/** What a completion does, all that the project says of it, and an example. */
export function explainCompletion(project: ProjectIndex, context: EditorContext, completion: Completion): Explanation {
  const { kind, label, symbolName: name = label } = completion;
  const [summary, example] = entryOf(project, completion);
  if (kind === "keyword" || kind === "markup" || kind === "header" || kind === "value")
    return { summary, paragraphs: [], example };
  const paragraphs = describeSymbol(project, context, { kind, name })?.paragraphs ?? [];
  const command = kind === "command" ? commandsOf(project, context).find((each) => each.name === name) : undefined;
  const needed = command?.parameters.filter(({ optional }) => !optional) ?? [];
  if (needed.length === 0) return { summary, paragraphs, example };
  const values = needed.map(({ type }) => sampleOf(project, type));
  return {
    summary,
    paragraphs: [...paragraphs, `It needs: ${needed.map((parameter) => parameter.name).join(", ")}.`],
    example: `<<${[name, ...values].join(" ")}>>`,
  };
}
