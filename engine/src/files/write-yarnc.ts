import { PbfWriter } from "pbf";
import type { Instruction, Story, StoryNode, Value } from "../runtime/story.ts";
import {
  INSTRUCTION_LAYOUTS,
  LANGUAGE_VERSION,
  NODE,
  OPERAND_TYPES,
  PAIR,
  PROGRAM,
  type FieldType,
} from "./yarnc-layout.ts";

const fieldTypeOf = (value: Value): FieldType =>
  typeof value === "string" ? "string" : typeof value === "number" ? "float" : "bool";

/** The compiled program as Yarn Spinner's runtimes load it. Its lines go in the Lines table. */
export function writeYarnc(story: Story): Uint8Array {
  const out = new PbfWriter();
  const message = (tag: number, write: () => void): void => out.writeMessage(tag, write, undefined);
  const field = (tag: number, type: FieldType, value: Value): void => {
    if (type === "string") out.writeStringField(tag, value as string);
    else if (type === "float") out.writeFloatField(tag, value as number);
    else out.writeVarintField(tag, Number(value));
  };
  // Protobuf 3 leaves out a field that has its default value.
  const unlessDefault: typeof field = (tag, type, value) => (value ? field(tag, type, value) : undefined);

  const writeInstruction = (instruction: Instruction): void => {
    const index = INSTRUCTION_LAYOUTS.findIndex(
      ({ op, fields }) =>
        op === instruction.op && (instruction.op !== "push" || fields[0]?.[1] === fieldTypeOf(instruction.value)),
    );
    const operands: Record<string, Value> = instruction;
    message(index + 1, () =>
      INSTRUCTION_LAYOUTS[index]?.fields.forEach(([name, type], at) =>
        unlessDefault(at + 1, type, operands[name] ?? ""),
      ),
    );
  };
  const writeNode = ({ name, headers, instructions }: StoryNode): void => {
    field(NODE.name, "string", name);
    for (const { key, value } of headers) {
      message(NODE.headers, () => {
        field(PAIR.key, "string", key);
        unlessDefault(PAIR.value, "string", value);
      });
    }
    for (const instruction of instructions) message(NODE.instructions, () => writeInstruction(instruction));
  };
  const entry = (tag: number, key: string, write: () => void): void =>
    message(tag, () => {
      field(PAIR.key, "string", key);
      message(PAIR.value, write);
    });

  for (const node of story.nodes) entry(PROGRAM.nodes, node.name, () => writeNode(node));
  for (const { name, initial } of story.variables) {
    if (initial === undefined) continue;
    const type = fieldTypeOf(initial);
    entry(PROGRAM.initialValues, name, () => field(OPERAND_TYPES.indexOf(type) + 1, type, initial));
  }
  field(PROGRAM.languageVersion, "int", LANGUAGE_VERSION);
  return out.finish();
}
