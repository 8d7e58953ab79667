import type { ProjectIndex } from "../checker/project.ts";
import { PROBLEMS } from "../diagnostics.ts";
import { editIn, insertIn, type FileEdit } from "../syntax/edits.ts";
import type { Line, NodeSyntax } from "../syntax/tree.ts";

/** Makes IDs of seven hex digits, as Yarn Spinner's own tools do. They are random, so two branches of a game do not collide. */
function idMaker({ lineIds }: ProjectIndex): () => string {
  const made = new Set<string>();
  return () => {
    for (;;) {
      const id = `line:${Math.floor(Math.random() * 16 ** 7)
        .toString(16)
        .padStart(7, "0")}`;
      if (!lineIds.has(id) && !made.has(id)) return (made.add(id), id);
    }
  };
}

/** What follows a line's text: where its condition and tags end, and its comment. */
export function tailOf({ text }: NodeSyntax, line: Line): { end: number; comment: string } {
  const from = line.condition?.end ?? line.end;
  const lineEnd = text.indexOf("\n", from);
  const rest = text.slice(from, lineEnd < 0 ? undefined : lineEnd);
  const slashes = rest.indexOf("//");
  let length = slashes < 0 ? rest.length : slashes;
  while (rest[length - 1] === " " || rest[length - 1] === "\t") length -= 1;
  return { end: from + length, comment: slashes < 0 ? "" : rest.slice(slashes).replace(/^\/+/, "").trim() };
}

/** Where a node cannot be read, its lines are not what they seem. Two IDs on one line leave no doubt. */
const isReadable = ({ problems }: NodeSyntax): boolean =>
  problems.every(({ kind }) => kind === "secondLineId" || PROBLEMS[kind][1] !== "error");

/** Edits that give an ID to every line and option that lacks one. They only insert. Nodes with syntax errors are left alone. */
export function tagLines(project: ProjectIndex): FileEdit[] {
  const newId = idMaker(project);
  return project.nodes
    .filter(({ syntax }) => isReadable(syntax))
    .flatMap((node) =>
      node.syntax.lines.flatMap((line) =>
        line.id || line.shadow ? [] : insertIn(node, tailOf(node.syntax, line).end, ` #${newId()}`),
      ),
    );
}

/** The codes of the problems that `fixLineIds` mends. */
export const LINE_ID_CODES: readonly string[] = [PROBLEMS.duplicateLineId[0], PROBLEMS.secondLineId[0]];

/**
 * Edits that take a second ID off a line, as two writers tagging at once leave, and give each copy of an ID a new one.
 * `owners` has, by ID, the offset of the tag that is to stay. Otherwise the first stays.
 */
export function fixLineIds(
  project: ProjectIndex,
  owners: ReadonlyMap<string, { path: string; start: number }> = new Map(),
): FileEdit[] {
  const newId = idMaker(project);
  const tags = new Map<string, FileEdit[]>();
  for (const node of project.nodes)
    for (const { id } of node.syntax.lines)
      if (id) tags.set(id.name, [...(tags.get(id.name) ?? []), editIn(node, id, "")]);
  const copies = [...tags].flatMap(([id, places]) => {
    const owner = owners.get(id);
    const kept = places.find(({ path, start }) => path === owner?.path && start === owner.start) ?? places[0];
    return places.flatMap((place) => (place === kept ? [] : { ...place, text: `#${newId()}` }));
  });
  const seconds = [...project.problems].flatMap(([node, problems]) =>
    problems.flatMap(({ kind, start, end }) =>
      kind === "secondLineId"
        ? editIn(node, { start: start - Number(node.syntax.text[start - 1] === " "), end }, "")
        : [],
    ),
  );
  return [...copies, ...seconds];
}
