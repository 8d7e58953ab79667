import type { ProjectIndex } from "../checker/project.ts";
import { isNote } from "../syntax/editor-headers.ts";

/** Where a story begins: the project's setting, else Start, else the first node with dialogue that nothing leads to. */
export function startNodeOf(project: Pick<ProjectIndex, "titles" | "nodes">, setting = ""): string | undefined {
  const named = [setting, "Start", "start"].find((title) => project.titles.has(title));
  if (named !== undefined) return named;
  const { nodes } = project;
  const targets = new Set(
    nodes.flatMap(({ syntax }) => syntax.links.map(({ target }) => (target.kind === "name" ? target.name : ""))),
  );
  const spoken = nodes.map(({ syntax }) => syntax).filter((node) => node.lines.length > 0 && !isNote(node));
  return (spoken.find(({ title }) => title && !targets.has(title.name)) ?? spoken[0])?.title?.name;
}

/** The tag that says that the game starts a node itself. */
export const ENTRY_TAG = "entry";
