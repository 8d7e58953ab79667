import type { ProjectIndex } from "../checker/project.ts";
import type { StoryLine } from "../runtime/story.ts";
import { isNote } from "../syntax/editor-headers.ts";
import { perNodeAndCast, speakerOf } from "../syntax/prose.ts";
import { tailOf } from "./line-ids.ts";

/** A line or option that can be translated and recorded. */
export interface SourceLine extends StoryLine {
  /** As written, such as `Mara` or `{$birdName}`. Empty for narration. */
  speaker: string;
  isOption: boolean;
  /** The writers' comments: those just above it, and the one at its end. */
  comment: string;
  /** What `{0}`, `{1}` and so on stand for, as the script has it. */
  placeholders: readonly string[];
}

export interface SourceLines {
  /** In script order, without shadow lines and sticky notes. */
  lines: SourceLine[];
  /** How many more have no ID. */
  untagged: number;
}

const describe = perNodeAndCast((node, cast) => {
  const rows = node.text.split("\n");
  return node.lines.map((line) => {
    const comments = [tailOf(node, line).comment];
    for (let above = line.line - 1; /^\s*\/\//.test(rows[above] ?? ""); above -= 1)
      comments.unshift(rows[above]?.replace(/^\s*\/+/, "").trim() ?? "");
    const isOption = /^\s*->/.test(rows[line.line] ?? "");
    const placeholders = line.expressions.map(({ start, end }) => node.text.slice(start, end));
    const speaker = speakerOf(node, line, cast)?.name ?? "";
    return { line, speaker, isOption, comment: comments.filter(Boolean).join(" "), placeholders };
  });
});

/** It needs no compile, so translating goes on while the script has errors. Of two lines with one ID, the first counts. */
export function sourceLines({
  nodes,
  options,
}: Pick<ProjectIndex, "nodes"> & Partial<Pick<ProjectIndex, "options">>): SourceLines {
  const lines = new Map<string, SourceLine>();
  let untagged = 0;
  for (const { syntax, path, line: top } of nodes) {
    const node = syntax.title?.name ?? "";
    for (const { line, speaker, isOption, comment, placeholders } of isNote(syntax)
      ? []
      : describe(syntax, options?.cast)) {
      const id = line.id?.name;
      if (id === undefined) untagged += Number(!line.shadow);
      else if (!lines.has(id))
        lines.set(id, {
          id,
          text: line.text,
          tags: line.tags,
          path,
          node,
          line: top + line.line + 1,
          speaker,
          isOption,
          comment,
          placeholders,
        });
    }
  }
  return { lines: [...lines.values()], untagged };
}
