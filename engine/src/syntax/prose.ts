import type { Span } from "../diagnostics.ts";
import { speakerEnd } from "../runtime/markup-parser.ts";
import type { Line, Name, NodeSyntax } from "./tree.ts";

const EXPLICIT_SPEAKER = /^(\[character\s+name\s*=\s*")([^"{\\]+)"/;
/** Markup, expressions, and the rich text tags that game engines read. */
const NOT_PROSE = /\\.|\[[^\]]*\]|\{[^}]*\}|<\/?[a-z][^<>]*>/gi;

/** A line's speaker where it is written out, which it is not in `{$name}: Hello`. */
export function speakerOf({ text }: NodeSyntax, line: Line): Name | undefined {
  const source = text.slice(line.start, line.end);
  const [, lead = "", explicit] = EXPLICIT_SPEAKER.exec(source) ?? [];
  const written = explicit ?? source.slice(0, Math.max(0, speakerEnd(source))).trimEnd();
  if (written === "" || /[{[]/.test(written)) return undefined;
  const start = line.start + lead.length;
  return { name: written.replace(/\\(.)/g, "$1"), start, end: start + written.length };
}

/** What a line says, offset for offset: the speaker is left off, and all that is not prose is blanked out with `filler`. */
export function speechOf({ text }: NodeSyntax, line: Line, filler = " "): Span & { text: string } {
  const blanked = text.slice(line.start, line.end).replace(NOT_PROSE, (found) => filler.repeat(found.length));
  const from = blanked.indexOf(":") + 1;
  return { text: blanked.slice(from), start: line.start + from, end: line.end };
}
