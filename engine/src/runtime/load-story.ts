import { FormatError, messageOf } from "./errors.ts";
import { isValue, type Instruction, type Story } from "./story.ts";

export type Check = (value: unknown) => boolean;

export const isText: Check = (value) => typeof value === "string";
export const isCount: Check = (value) => Number.isInteger(value) && (value as number) >= 0;
export const isFlag: Check = (value) => typeof value === "boolean";
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
export const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
export const shape =
  (fields: Record<string, Check>): Check =>
  (value) =>
    faultyField(value, fields) === undefined;

/** The first field that fails its check. A schema library would be several times the size of this whole runtime. */
export function faultyField(value: unknown, fields: Record<string, Check>): string | undefined {
  const record = (typeof value === "object" && value !== null ? value : {}) as Record<string, unknown>;
  for (const key in fields) if (!fields[key]?.(record[key])) return key;
  return undefined;
}

const named = { name: isText };
const OPERANDS: Record<Instruction["op"], Record<string, Check>> = {
  jumpTo: { destination: isCount },
  jumpIfFalse: { destination: isCount },
  runLine: { id: isText, substitutions: isCount },
  runCommand: { text: isText, substitutions: isCount },
  addOption: { id: isText, destination: isCount, substitutions: isCount, hasCondition: isFlag },
  push: { value: isValue },
  callFunc: named,
  pushVariable: named,
  storeVariable: named,
  runNode: named,
  detourToNode: named,
  addSaliencyCandidate: { id: isText, complexity: Number.isInteger, destination: isCount },
  addSaliencyCandidateFromNode: { name: isText, destination: isCount },
  peekAndJump: {},
  showOptions: {},
  pop: {},
  stop: {},
  peekAndRunNode: {},
  peekAndDetourToNode: {},
  return: {},
  selectSaliencyCandidate: {},
};

const PARTS = {
  nodes: listOf(
    shape({
      name: isText,
      headers: listOf(shape({ key: isText, value: isText })),
      instructions: listOf(shape({ op: isText })),
      source: optional(shape({ path: isText, lines: Array.isArray })),
    }),
  ),
  lines: listOf(shape({ id: isText, text: isText, tags: listOf(isText) })),
  variables: listOf(shape({ name: isText, type: isText, initial: optional(isValue) })),
  enums: listOf(shape({ name: isText, cases: listOf(shape({ name: isText, value: isValue })) })),
  functions: listOf(shape({ name: isText, parameters: listOf(isText), returns: isText })),
};

/** Checks a compiled story, given as JSON text or already parsed. Throws a `FormatError` that names the cause. */
export function loadStory(json: unknown): Story {
  let story: Story;
  try {
    story = (typeof json === "string" ? JSON.parse(json.replace(/^\uFEFF/, "")) : json) as Story;
  } catch (error) {
    throw new FormatError(`The story is not valid JSON: ${messageOf(error)}`);
  }
  if (faultyField(story, { format: (format) => format === "skein-story" }))
    throw new FormatError("This is not a story compiled by Skein.");
  if ((story.version as number) !== 1)
    throw new FormatError(`The story has format version ${story.version}; this engine reads version 1.`);
  const part = faultyField(story, PARTS);
  if (part) throw new FormatError(`The story is damaged: its list of ${part} cannot be read.`);
  for (const { name, instructions } of story.nodes) {
    instructions.forEach((instruction, index) => {
      const leavesNode = "destination" in instruction && instruction.destination > instructions.length;
      const field = !Object.hasOwn(OPERANDS, instruction.op)
        ? "op"
        : leavesNode
          ? "destination"
          : faultyField(instruction, OPERANDS[instruction.op]);
      if (field)
        throw new FormatError(`The story is damaged: instruction ${index} of node ${name} has a bad ${field}.`);
    });
  }
  return story;
}
