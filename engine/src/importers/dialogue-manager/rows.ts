import { nest, type Indented } from "../indented.ts";

export interface Row extends Indented<Row> {
  text: string;
  /** Those that stand above it. */
  comments: string[];
  /** Whether a blank line or a comment parts it from the row above. */
  isApart: boolean;
}

export interface Script {
  rows: Row[];
  titles: Set<string>;
  /** Godot paths by their alias. */
  imports: Map<string, string>;
  /** The autoloads whose members may be named without them. */
  using: string[];
  lastComments: string[];
}

export const titleOf = (text: string): string | undefined => (text.startsWith("~ ") ? text.slice(2).trim() : undefined);

export function readScript(source: string): Script {
  const rows: Row[] = [];
  const script: Script = { rows, titles: new Set(), imports: new Map(), using: [], lastComments: [] };
  let isApart = false;
  let line = 0;
  for (const raw of source.split("\n")) {
    line += 1;
    const text = raw.trim();
    const imported = /^import\s+"([^"]+)"\s+as\s+(\S+)$/.exec(text);
    const autoload = /^using\s+([\p{L}\d_]+)$/u.exec(text)?.[1];
    if (imported) script.imports.set(imported[2] ?? "", imported[1] ?? "");
    else if (autoload) script.using.push(autoload);
    else if (text.startsWith("#")) script.lastComments.push(text.replace(/^#+\s*/, ""));
    else if (text !== "" && text !== "endif") {
      let width = 0;
      for (let at = 0; raw[at] === "\t" || raw[at] === " "; at += 1) width += raw[at] === "\t" ? 4 : 1;
      // Godot indents by tabs, so a single space is a stray one.
      const indent = width % 4 === 1 ? width - 1 : width;
      rows.push({ text, line, indent, isApart, comments: script.lastComments.splice(0), children: [] });
      const title = titleOf(text);
      if (title) script.titles.add(title);
      isApart = false;
      continue;
    }
    isApart = true;
  }
  return { ...script, rows: nest(rows) };
}
