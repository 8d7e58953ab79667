import isEqual from "fast-deep-equal/es6/index.js";
import type { Snapshot, SnapshotFile } from "../model/snapshot";

export interface FileDifference {
  id: string;
  path: string;
  before: SnapshotFile | undefined;
  after: SnapshotFile | undefined;
}

export function differingFiles(earlier: Snapshot, later: Snapshot): FileDifference[] {
  const [old, now] = [earlier, later].map(({ scripts }) => new Map(scripts.map((file) => [file.id, file])));
  return [...new Set([...(now?.keys() ?? []), ...(old?.keys() ?? [])])].flatMap((id) => {
    const [before, after] = [old?.get(id), now?.get(id)];
    return before?.text === after?.text && before?.path === after?.path
      ? []
      : { id, path: (after ?? before)?.path ?? "", before, after };
  });
}

/** Whether settings, cast, definitions or saved runs differ. A snapshot that came as JSON lacks the fields that are undefined. */
export function differBesideScripts(earlier: Snapshot, later: Snapshot): boolean {
  const [a, b] = [earlier, later].map(({ scripts, ...rest }): unknown => JSON.parse(JSON.stringify(rest)));
  return !isEqual(a, b);
}
