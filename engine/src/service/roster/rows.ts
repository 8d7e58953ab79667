import type { ProjectIndex } from "../../checker/project.ts";
import { PROBLEMS, type Span } from "../../diagnostics.ts";
import { rangeIn, type PlacedNode } from "../../syntax/file.ts";
import { LINE_ID, wholeLines } from "../../syntax/text-lines.ts";
import type { SourcePlace } from "../symbols.ts";

/** A line of a script, as a list shows it and links to it. */
export interface ScriptRow extends SourcePlace {
  node: string;
  text: string;
  /** The first error on the line. */
  error: string | undefined;
}

const LONGEST = 400;

/** The row for a span. Without `text`, it shows the span's whole line but for the ID. */
export function rowAt(project: ProjectIndex, node: PlacedNode, span: Span, text?: string): ScriptRow {
  const { syntax, path } = node;
  const { start, end } = wholeLines(syntax.text, span);
  const whole = text ?? syntax.text.slice(start, end).replace(LINE_ID, "").trim();
  const error = project.problems
    .get(node)
    ?.find((each) => each.start >= start && each.start < end && PROBLEMS[each.kind][1] === "error");
  return {
    path,
    range: rangeIn(node, span),
    node: syntax.title?.name ?? "",
    text: whole.length > LONGEST ? `${whole.slice(0, LONGEST).replace(/[\uD800-\uDBFF]$/, "")}…` : whole,
    error: error?.message,
  };
}
