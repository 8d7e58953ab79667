import { PbfWriter } from "pbf";
import * as proto from "./yarnc-layout.ts";
import type { Instruction, Story, StoryNode, Value } from "../runtime/story.ts";

const fieldTypeOf = (value: Value): proto.FieldType =>
  typeof value === "string" ? "string" : typeof value === "number" ? "float" : "bool";

/** The compiled program as Yarn Spinner's runtimes load it. Its lines go in the Lines table. */
export function writeYarnc(story: Story): Uint8Array {
  const out = new PbfWriter();
  const message = (tag: number, write: () => void): void => out.writeMessage(tag, write, undefined);
  const field = (tag: number, type: proto.FieldType, value: Value): void => {
    if (type === "string") out.writeStringField(tag, value as string);
    else if (type === "float") out.writeFloatField(tag, value as number);
    else out.writeVarintField(tag, Number(value));
  };
  // Protobuf 3 leaves out a field that has its default value.
  const unlessDefault: typeof field = (tag, type, value) => (value ? field(tag, type, value) : undefined);

  const writeInstruction = (instruction: Instruction): void => {
    const index = proto.INSTRUCTION_LAYOUTS.findIndex(
      ({ op, fields }) =>
        op === instruction.op && (instruction.op !== "push" || fields[0]?.[1] === fieldTypeOf(instruction.value)),
    );
    const operands: Record<string, Value> = instruction;
    message(index + 1, () =>
      proto.INSTRUCTION_LAYOUTS[index]?.fields.forEach(([name, type], at) =>
        unlessDefault(at + 1, type, operands[name] ?? ""),
      ),
    );
  };
  const writeNode = ({ name, headers, instructions }: StoryNode): void => {
    field(proto.NODE.name, "string", name);
    for (const { key, value } of headers) {
      message(proto.NODE.headers, () => {
        field(proto.PAIR.key, "string", key);
        unlessDefault(proto.PAIR.value, "string", value);
      });
    }
    for (const instruction of instructions) message(proto.NODE.instructions, () => writeInstruction(instruction));
  };
  const entry = (tag: number, key: string, write: () => void): void =>
    message(tag, () => {
      field(proto.PAIR.key, "string", key);
      message(proto.PAIR.value, write);
    });

  for (const node of story.nodes) entry(proto.PROGRAM.nodes, node.name, () => writeNode(node));
  for (const { name, initial } of story.variables) {
    if (initial === undefined) continue;
    const type = fieldTypeOf(initial);
    entry(proto.PROGRAM.initialValues, name, () => field(proto.OPERAND_TYPES.indexOf(type) + 1, type, initial));
  }
  field(proto.PROGRAM.languageVersion, "int", proto.LANGUAGE_VERSION);
  return out.finish();
}
