import { replaceMentions } from "../checker/mentions.ts";
import { indexFiles } from "../checker/project.ts";
import type { Script } from "../files/settings.ts";
import { applyEdits } from "../syntax/edits.ts";
import { parseFile, type SourceFile } from "../syntax/file.ts";
import { Names } from "./names.ts";

/** Gives a new title to each node whose title the project has, and changes the jumps to it among these scripts. */
export function renameClashingNodes(
  scripts: readonly Script[],
  existing: readonly SourceFile[],
): { scripts: Script[]; renamed: { from: string; to: string }[] } {
  if (existing.length === 0) return { scripts: [...scripts], renamed: [] };
  const theirs = existing.flatMap((file) => parseFile(file).nodes.map(({ syntax }) => syntax));
  const isGroup = new Map(theirs.flatMap(({ title, when }) => (title ? [[title.name, when.length > 0]] : [])));
  const index = indexFiles(scripts);
  const titles = new Map(
    index.nodes.flatMap(({ syntax }) => (syntax.title ? [[syntax.title.name, syntax.when.length > 0]] : [])),
  );
  const names = new Names([...isGroup.keys(), ...titles.keys()]);
  // Members of one group are meant to share their title.
  const renamed = [...titles].flatMap(([from, isMember]) =>
    isGroup.has(from) && !(isMember && isGroup.get(from)) ? { from, to: names.fresh(from) } : [],
  );
  const edits = renamed.flatMap(({ from, to }) => replaceMentions(index, { kind: "node", name: from }, to));
  const edited = ({ path, text }: Script): string =>
    applyEdits(
      text,
      edits.filter((edit) => edit.path === path),
    );
  return { scripts: scripts.map((script) => ({ ...script, text: edited(script) })), renamed };
}
