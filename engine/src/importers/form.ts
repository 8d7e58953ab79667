// The intermediate form. An importer describes a story in it, with names and text exactly as its own format has them.
// The printer alone knows Yarn's syntax: it escapes, renames, finds types, converts between them, and declares.
import type { Character } from "../files/settings.ts";
import type { Value } from "../runtime/story.ts";
import type { Point } from "../syntax/editor-headers.ts";
import type { SourceFile } from "../syntax/file.ts";
import type { BinaryOperator } from "../syntax/tree.ts";

/** What Yarn cannot express. It becomes a `// TODO` comment and a row of the report. */
export interface Todo {
  kind: "todo";
  /** As it was written. */
  text: string;
  /** In the source file, from 1. */
  line: number;
  /** One sentence for the writer. */
  reason: string;
}

/** A node by its source title: in the file at `path`, or else in this file, or else in any other of the import. */
export interface Target {
  title: string;
  path?: string | undefined;
  /** For the report, if there is no such node. */
  line?: number | undefined;
}

/** Values have no fixed type here. As a condition, 0 and "" are false; `+` joins when either side is text. */
export type Expr =
  | { kind: "literal"; value: Value }
  /** The zero value of whatever type it meets. */
  | { kind: "null" }
  /** Without `$`. Any text will do. */
  | { kind: "variable"; name: string }
  /** One of Yarn's own functions if its name and count of arguments fit; otherwise one of the game's. */
  | { kind: "call"; name: string; args: Expr[] }
  /** How often a node has been left. As a condition, whether it has. */
  | { kind: "visits"; target: Target }
  | { kind: "case"; enumName: string; name: string }
  | { kind: "unary"; operator: "-" | "not"; operand: Expr }
  | { kind: "binary"; operator: BinaryOperator; left: Expr; right: Expr }
  /** Stands in as false, 0 or "". */
  | Todo;

/** A piece of a line. A string is plain text, shown exactly so. */
export type Part =
  | string
  /** In a command, `isQuoted` puts quotes round it if it is text. */
  | { kind: "value"; value: Expr; isQuoted?: boolean }
  /** A property with the marker's own name is written `[name=value]`. */
  | { kind: "markup"; form: "open" | "close" | "point"; name: string; properties?: Record<string, Value | Expr> }
  /** The first whose condition holds, or that has none. */
  | { kind: "either"; clauses: { when?: Expr | undefined; text: Part[] }[] }
  /** Its text is shown as it was written. */
  | Todo;

export type Markup = Extract<Part, { kind: "markup" }>;
export type Either = Extract<Part, { kind: "either" }>;

export interface Speech {
  /** Without one, colons in the text are escaped. */
  speaker?: Part[] | undefined;
  /** In a line, a line feed starts another with the same speaker. */
  text: Part[];
  /** Without `line:`. */
  id?: string | undefined;
  tags?: string[] | undefined;
  when?: Expr | undefined;
  once?: boolean | undefined;
  /** In the source file, for the report. */
  line?: number | undefined;
}

export interface Branch extends Speech {
  body: Statement[];
}

export type Statement =
  | ({ kind: "line" } & Speech)
  /** `->` options, or a `=>` line group. */
  | { kind: "options" | "group"; branches: Branch[] }
  | { kind: "if"; clauses: { when?: Expr | undefined; body: Statement[] }[] }
  | { kind: "once"; when?: Expr | undefined; body: Statement[]; otherwise?: Statement[] | undefined }
  | { kind: "set"; name: string; value: Expr }
  /** A computed target must come to a title that needs no renaming. */
  | { kind: "jump" | "detour"; target: Target | Expr }
  | { kind: "return" | "stop" }
  /** For the game. */
  | { kind: "command"; text: Part[] }
  /** Runs a function, and drops its result. */
  | { kind: "call"; call: Expr & { kind: "call" } }
  | { kind: "comment"; text: string }
  | Todo;

export interface DraftNode {
  title: string;
  body: Statement[];
  tags?: string[] | undefined;
  position?: Point | undefined;
  /** Any others, such as `color`. */
  headers?: [key: string, value: string][] | undefined;
  /** Comments and TODOs that stand above it. */
  before?: Statement[] | undefined;
}

export interface DraftVariable {
  name: string;
  /** Only variables that start otherwise than at false, 0 or "", or whose type is stated, need to be listed. */
  value: Expr & { kind: "literal" | "case" };
  description?: string | undefined;
}

/** One source file, converted. */
export interface Draft {
  nodes: DraftNode[];
  variables?: DraftVariable[] | undefined;
  enums?: { name: string; cases: string[] }[] | undefined;
  characters?: Character[] | undefined;
  /** The title at which the story begins. */
  start?: string | undefined;
  /** The story's own name. */
  name?: string | undefined;
  /** Comments and TODOs that belong to no node. */
  notes?: Statement[] | undefined;
  /** Yarn 3 that needs no converting. It stands in place of the nodes. */
  verbatim?: string | undefined;
}

export interface Importer {
  /** The format's name, for people. */
  label: string;
  /** The names of the files that are worth reading in a folder or zip. */
  extensions: RegExp;
  /** By content: whether this can only be the format, or may be. It must be quick and never throw. */
  recognises(text: string): "sure" | "maybe" | "no";
  /** Throws a `FormatError` if nothing can be made of the file. `others` are the import's files of this format. */
  read(file: SourceFile, others: readonly SourceFile[]): Draft;
}

/** A value that depends on conditions: that of the first clause which holds, or has none. */
export type Choice = { when?: Expr | undefined; value: Expr }[];
