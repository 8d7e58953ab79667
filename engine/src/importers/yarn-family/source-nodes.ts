import type { Point } from "../../syntax/editor-headers.ts";

export interface Row {
  text: string;
  /** In the source file, from 1. */
  line: number;
}

export interface SourceNode {
  title: string;
  tags: string[];
  position: Point | undefined;
  headers: [key: string, value: string][];
  /** What stands between the last node and this one's body, other than headers. */
  before: Row[];
  rows: Row[];
}

/** A file cut into nodes, whose bodies are not yet read. */
export interface Script {
  nodes: SourceNode[];
  after: Row[];
}
