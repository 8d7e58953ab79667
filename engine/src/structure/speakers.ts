import type { ProjectIndex } from "../checker/project.ts";
import type { StoryLine } from "../runtime/story.ts";
import { lastAtMost } from "../syntax/text-lines.ts";

/** A compiled line's text as the script has it, which is what `speakerIn` reads. `files` are those that were compiled. */
export function writtenText({ files }: Pick<ProjectIndex, "files">, { path, line }: StoryLine): string | undefined {
  const nodes = files.get(path)?.nodes ?? [];
  const node = nodes[lastAtMost(nodes, line - 1, (each) => each.line)];
  if (!node) return undefined;
  const { lines, text } = node.syntax;
  const found = lines[lastAtMost(lines, line - 1 - node.line, (each) => each.line)];
  return found && text.slice(found.start, found.end);
}
