import type { Instruction } from "../runtime/story.ts";

export type FieldType = "string" | "int" | "bool" | "float";

export interface InstructionLayout {
  op: Instruction["op"];
  /** In the order of their field numbers, from 1. */
  fields: readonly (readonly [name: string, type: FieldType])[];
}

const layout = (op: Instruction["op"], fields: Record<string, FieldType> = {}): InstructionLayout => ({
  op,
  fields: Object.entries(fields),
});

/** The choices of the protobuf message `Instruction`, in the order of their field numbers, from 1. */
export const INSTRUCTION_LAYOUTS: readonly InstructionLayout[] = [
  layout("jumpTo", { destination: "int" }),
  layout("peekAndJump"),
  layout("runLine", { id: "string", substitutions: "int" }),
  layout("runCommand", { text: "string", substitutions: "int" }),
  layout("addOption", { id: "string", destination: "int", substitutions: "int", hasCondition: "bool" }),
  layout("showOptions"),
  layout("push", { value: "string" }),
  layout("push", { value: "float" }),
  layout("push", { value: "bool" }),
  layout("jumpIfFalse", { destination: "int" }),
  layout("pop"),
  layout("callFunc", { name: "string" }),
  layout("pushVariable", { name: "string" }),
  layout("storeVariable", { name: "string" }),
  layout("stop"),
  layout("runNode", { name: "string" }),
  layout("peekAndRunNode"),
  layout("detourToNode", { name: "string" }),
  layout("peekAndDetourToNode"),
  layout("return"),
  layout("addSaliencyCandidate", { id: "string", complexity: "int", destination: "int" }),
  layout("addSaliencyCandidateFromNode", { name: "string", destination: "int" }),
  layout("selectSaliencyCandidate"),
];

/** The choices of the message `Operand`, likewise. */
export const OPERAND_TYPES: readonly FieldType[] = ["string", "bool", "float"];

export const PROGRAM = { name: 1, nodes: 2, initialValues: 3, languageVersion: 4 } as const;
export const NODE = { name: 1, headers: 6, instructions: 7 } as const;
/** Of a map's entry, and of a header. */
export const PAIR = { key: 1, value: 2 } as const;

/** What Yarn Spinner 3.2 writes. */
export const LANGUAGE_VERSION = 4;
