import type { Condition, EnumCase, Line, Located, Name, SimpleStatement } from "./tree.ts";

/** A command that opens, continues or closes a block. */
export type BlockMark =
  | (Located & { kind: "if" | "elseif" | "once"; condition: Condition })
  | (Located & { kind: "else" | "endif" | "endonce" | "endenum" })
  | (Located & { kind: "enum"; name: Name })
  | (Located & { kind: "case"; entry: EnumCase });

export interface Arrow {
  kind: "options" | "lineGroup";
  line: Line;
}

/** What a body is read into, before its blocks are put together. */
export type Item =
  | SimpleStatement
  | BlockMark
  | Arrow
  /** The start or end of an option's body; or a blank line that ends a group of options. */
  | (Located & { kind: "indent" | "dedent" | "gap" });
