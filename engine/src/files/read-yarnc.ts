import { PbfReader } from "pbf";
import * as proto from "./yarnc-layout.ts";
import { FormatError, messageOf } from "../runtime/errors.ts";
import { loadStory } from "../runtime/load-story.ts";
import {
  headerOf,
  INTERNAL,
  typeOfValue,
  type Instruction,
  type Story,
  type StoryNode,
  type StoryVariable,
  type Value,
} from "../runtime/story.ts";
import { BUILT_IN_FUNCTIONS } from "../syntax/built-in-functions.ts";
import { readLineTables } from "./tables.ts";

/** The text of `NAME-Lines.csv` and `NAME-Metadata.csv`. Without the first, play needs a `lineText` provider. */
export interface LineTables {
  lines?: string;
  metadata?: string;
}

const WIRE = { int: 0, bool: 0, string: 2, float: 5 } as const;
const DEFAULTS = { int: 0, bool: false, string: "", float: 0 } as const;
const YARN_2_INSTRUCTIONS = 2;

interface Field {
  tag: number;
  wire: number;
  value: number | Uint8Array;
}

function readField(input: PbfReader): Field | undefined {
  try {
    const key = input.readVarint();
    const wire = key & 7;
    if (key < 8 || (wire !== WIRE.int && wire !== WIRE.string && wire !== WIRE.float)) return undefined;
    if (wire === WIRE.float && input.pos + 4 > input.length) input.pos += 4;
    return {
      tag: key >>> 3,
      wire,
      value: wire === WIRE.int ? input.readVarint(true) : wire === WIRE.float ? input.readFloat() : input.readBytes(),
    };
  } catch {
    return undefined;
  }
}

/** A message's fields as they stand on the wire. Each is checked against its type when it is asked for. */
class Message {
  private readonly fields: Field[] = [];

  constructor(bytes: Uint8Array) {
    const input = new PbfReader(bytes);
    while (input.pos < bytes.length) {
      const field = readField(input);
      // pbf reads on past the end, and gives nonsense or throws.
      if (input.pos > bytes.length) throw new Error("it is cut short");
      if (!field) throw new Error("it is not protobuf");
      this.fields.push(field);
    }
  }

  get firstTag(): number {
    return this.fields[0]?.tag ?? 0;
  }

  private all(tag: number, wire: number): (number | Uint8Array)[] {
    const found = this.fields.filter((field) => field.tag === tag);
    if (found.some((field) => field.wire !== wire)) throw new Error(`field ${tag} has the wrong type`);
    return found.map(({ value }) => value);
  }

  messages(tag: number): Message[] {
    return this.all(tag, WIRE.string).map((bytes) => new Message(bytes as Uint8Array));
  }

  message(tag: number): Message {
    return this.messages(tag).at(-1) ?? new Message(new Uint8Array());
  }

  value(tag: number, type: proto.FieldType): Value {
    const value = this.all(tag, WIRE[type]).at(-1);
    if (value === undefined) return DEFAULTS[type];
    return typeof value !== "number" ? utf8.decode(value) : type === "bool" ? value !== 0 : value;
  }

  text(tag: number): string {
    return this.value(tag, "string") as string;
  }
}

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function readInstruction(message: Message): Instruction {
  const layout = proto.INSTRUCTION_LAYOUTS[message.firstTag - 1];
  if (!layout) throw new Error(`it has an unknown instruction, number ${message.firstTag}`);
  const operands = message.message(message.firstTag);
  return {
    op: layout.op,
    ...Object.fromEntries(layout.fields.map(([name, type], at) => [name, operands.value(at + 1, type)])),
  } as Instruction;
}

function readNode(message: Message): StoryNode {
  if (message.messages(YARN_2_INSTRUCTIONS).length > 0)
    throw new FormatError("The .yarnc file is from Yarn Spinner 2. Compile its scripts again.");
  return {
    name: message.text(proto.NODE.name),
    headers: message
      .messages(proto.NODE.headers)
      .map((header) => ({ key: header.text(proto.PAIR.key), value: header.text(proto.PAIR.value) })),
    instructions: message.messages(proto.NODE.instructions).map(readInstruction),
  };
}

function readVariable(entry: Message): StoryVariable {
  const operand = entry.message(proto.PAIR.value);
  const type = proto.OPERAND_TYPES[operand.firstTag - 1];
  if (!type) throw new Error(`${entry.text(proto.PAIR.key)} has no starting value`);
  const initial = operand.value(operand.firstTag, type);
  return { name: entry.text(proto.PAIR.key), type: typeOfValue(initial), initial };
}

/** The file names the game's functions only where it calls them, and says nothing of their types. */
function gameFunctions(nodes: readonly StoryNode[]): Story["functions"] {
  const calls = nodes.flatMap(({ instructions }) =>
    instructions.flatMap((step) => (step.op === "callFunc" ? step.name : [])),
  );
  const own = [...new Set(calls)].filter((name) => !name.includes(".") && !BUILT_IN_FUNCTIONS.has(name));
  return own.map((name) => ({ name, parameters: [], rest: "any", returns: "any" }));
}

/** Reads a program compiled by Yarn Spinner 3 or by Skein. Throws a `FormatError` that names the cause. */
export function readYarnc(bytes: Uint8Array, tables: LineTables = {}): Story {
  let nodes: StoryNode[];
  let variables: StoryVariable[];
  try {
    const program = new Message(bytes);
    const version = program.value(proto.PROGRAM.languageVersion, "int") as number;
    if (version > proto.LANGUAGE_VERSION)
      throw new FormatError(
        `The .yarnc file has language version ${version}; Skein reads up to ${proto.LANGUAGE_VERSION}.`,
      );
    nodes = program.messages(proto.PROGRAM.nodes).map((entry) => readNode(entry.message(proto.PAIR.value)));
    variables = program.messages(proto.PROGRAM.initialValues).map(readVariable);
    // The version is the last field, so a file that is cut between two nodes shows only by its absence.
    if (version === 0) throw new Error(bytes.length === 0 ? "it is empty" : "it is cut short");
  } catch (error) {
    throw error instanceof FormatError ? error : new FormatError(`The .yarnc file is damaged: ${messageOf(error)}.`);
  }
  for (const node of nodes) {
    const isSmart = headerOf(node, "tags") === INTERNAL.smartVariableTag && !node.name.startsWith(INTERNAL.prefix);
    if (isSmart) variables.push({ name: node.name, type: "any" });
  }
  const lines = tables.lines === undefined ? [] : readLineTables(tables.lines, tables.metadata);
  return loadStory({
    format: "skein-story",
    version: 1,
    nodes,
    lines,
    variables,
    enums: [],
    functions: gameFunctions(nodes),
  } satisfies Story);
}
