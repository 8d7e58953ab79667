import { checkTranslation, isSpoken, looseMatcher, stateOf, takeState, type SourceLine } from "@skein/engine";
import type { OpenLanguage } from "../project/languages";

export const SHOWN_NAMES = {
  all: "All lines",
  missing: "Missing",
  stale: "Stale",
  faulty: "With problems",
  unrecorded: "No take",
  outdated: "Take older than its text",
  removed: "No longer in the script",
} as const;

export interface Filter {
  shown: keyof typeof SHOWN_NAMES;
  /** Undefined for any. */
  speaker: string | undefined;
  path: string | undefined;
  search: string;
}

export const NO_FILTER: Filter = { shown: "all", speaker: undefined, path: undefined, search: "" };

/** Translations whose line is gone, each with the base text that it was made from. */
function removedLines(lines: readonly SourceLine[], language: OpenLanguage): SourceLine[] {
  const present = new Set(lines.map(({ id }) => id));
  const blank = { tags: [], path: "", node: "", line: 0, speaker: "", isOption: false, comment: "", placeholders: [] };
  return language
    .content(language.code)
    .translations.flatMap(([id, { text, base = "" }]) =>
      text && !present.has(id) ? { ...blank, id, text: base } : [],
    );
}

export function filterLines(
  lines: readonly SourceLine[],
  language: OpenLanguage,
  { shown, speaker, path, search }: Filter,
): SourceLine[] {
  const isWanted = looseMatcher(search.trim());
  const isShown = (line: SourceLine): boolean => {
    const translation = language.translation(line.id);
    const text = translation?.text ?? "";
    if (![line.text, text, line.id].some(isWanted)) return false;
    if (shown === "missing" || shown === "stale") return stateOf(translation, line.text) === shown;
    if (shown === "faulty")
      return (
        (language.versions(line.id)?.some((each) => each.text !== text) ?? false) ||
        (text !== "" && checkTranslation(line.text, text, language.code, line.speaker).length > 0)
      );
    if (shown !== "unrecorded" && shown !== "outdated") return true;
    return (
      isSpoken(line) &&
      takeState(language.take(line.id), text || line.text) === (shown === "unrecorded" ? "missing" : "old")
    );
  };
  if (shown === "removed") return removedLines(lines, language).filter(isShown);
  return lines.filter(
    (line) => (speaker ?? line.speaker) === line.speaker && (path ?? line.path) === line.path && isShown(line),
  );
}
