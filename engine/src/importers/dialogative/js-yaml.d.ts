// The package has no types of its own, and the published ones leave out the built-in types and the reader's position.
declare module "js-yaml" {
  export interface Schema {
    extend(types: { implicit: unknown[] }): Schema;
  }
  export interface State {
    position: number;
    /** From 0. */
    line: number;
    /** Null for an alias or an empty node. */
    kind: "scalar" | "sequence" | "mapping" | null;
    result: unknown;
  }
  export class YAMLException extends Error {
    reason: string;
    mark?: { line: number };
  }
  export const FAILSAFE_SCHEMA: Schema;
  export const types: Record<"null" | "merge", unknown>;
  export function load(
    text: string,
    options: { schema: Schema; maxDepth: number; listener(event: "open" | "close", state: State): void },
  ): unknown;
}
