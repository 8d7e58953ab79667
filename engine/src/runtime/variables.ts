import { DialogueError } from "./errors.ts";
import { isValue, typeOfValue, type StoryVariable, type Value } from "./story.ts";

/** Where the values that have been set are kept. A `Map` will do. */
export interface VariableStorage {
  get(name: string): Value | undefined;
  set(name: string, value: Value): unknown;
  entries(): Iterable<[string, Value]>;
  clear(): void;
}

interface Declarations {
  find(name: string): StoryVariable | undefined;
  evaluateSmart(name: string): Value;
}

/** Yarn's numbers are 32-bit floats, and it shows no negative zero. */
export function toYarnValue(value: Value): Value {
  return typeof value === "number" ? Math.fround(value) + 0 : value;
}

/** A story's variables: what is stored, or else the starting value; smart variables are worked out. */
export class Variables {
  constructor(
    readonly storage: VariableStorage,
    private readonly declarations: Declarations,
  ) {}

  get(name: string): Value | undefined {
    const declared = this.declarations.find(name);
    if (declared && declared.initial === undefined) return this.declarations.evaluateSmart(name);
    return this.storage.get(name) ?? declared?.initial;
  }

  set(name: string, value: Value): void {
    if (!name.startsWith("$")) throw new DialogueError(`A variable's name starts with $: write $${name}.`);
    if (!isValue(value)) throw new DialogueError(`${name} can only hold a number, a string or a bool.`);
    const declared = this.declarations.find(name);
    if (declared && declared.initial === undefined)
      throw new DialogueError(`${name} is a smart variable, and cannot be set.`);
    if (declared && declared.type !== "any" && declared.type !== typeOfValue(value)) {
      throw new DialogueError(`${name} holds a ${declared.type}, and cannot be set to a ${typeOfValue(value)}.`);
    }
    this.storage.set(name, toYarnValue(value));
  }
}
