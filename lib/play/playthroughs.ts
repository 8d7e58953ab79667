import { baseName, EditRefused, safeFileName, type SourceFile } from "@skein/engine";

export const playthroughName = (path: string): string => baseName(path).replace(/\.testplan$/i, "");

/** Where a run of this name is kept. Only the one at `own` may be replaced. */
export function playthroughPath(name: string, saved: readonly SourceFile[], own?: string): string {
  if (name.trim() === "") throw new EditRefused("A run needs a name.");
  if (safeFileName(name) !== name)
    throw new EditRefused(
      "A run's name is that of its file, so it cannot hold \\ / : * ? \" < > or |, or begin or end with a dot.",
    );
  if (own !== undefined && playthroughName(own) === name) return own;
  const path = `playthroughs/${name}.testplan`;
  if (saved.some((each) => each.path !== own && each.path.toLowerCase() === path.toLowerCase()))
    throw new EditRefused(`There is already a run called ${name}.`);
  return path;
}
