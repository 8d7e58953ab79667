import type { LanguageContent } from "@skein/engine";
import isEqual from "fast-deep-equal/es6/index.js";
import { differingLines, type LineDifference } from "../model/language";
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

export interface LanguageDifference {
  code: string;
  before: LanguageContent | undefined;
  after: LanguageContent | undefined;
  lines: LineDifference[];
}

/** None, if one of the two does not hold its translations. */
export function differingLanguages({ languages: old }: Snapshot, { languages: now }: Snapshot): LanguageDifference[] {
  if (!old || !now) return [];
  return [...new Set([...now, ...old].map(({ code }) => code))].flatMap((code) => {
    const [before, after] = [old, now].map((languages) => languages.find((each) => each.code === code));
    const lines = differingLines(before, after);
    return lines.length > 0 ? { code, before, after, lines } : [];
  });
}

/** Whether settings, cast, definitions or saved runs differ. A snapshot that came as JSON lacks the fields that are undefined. */
export function differBesideScripts(earlier: Snapshot, later: Snapshot): boolean {
  const [a, b] = [earlier, later].map(({ scripts, languages, ...rest }): unknown => JSON.parse(JSON.stringify(rest)));
  return !isEqual(a, b);
}
