import { looseSource, wordEdges } from "@skein/engine";
import { monaco, type Model } from "../ui/monaco/monaco";

type Match = monaco.editor.FindMatch;

/** Makes Ctrl+F find what the search of all files does: any form of a quote, accent or space, and words in Japanese. */
export function findLoosely(model: Model): void {
  const [find, next, previous] = [
    model.findMatches.bind(model),
    model.findNextMatch.bind(model),
    model.findPreviousMatch.bind(model),
  ];
  const isWholeWord = ({ range }: Match): boolean =>
    wordEdges(model.getLineContent(range.startLineNumber))(range.startColumn - 1, "start") &&
    wordEdges(model.getLineContent(range.endLineNumber))(range.endColumn - 1, "end");

  model.findMatches = (query, scope, isRegex, matchCase, separators, captures, limit) => {
    const within = typeof scope === "boolean" || !scope ? model.getFullModelRange() : scope;
    if (isRegex || query === "") return find(query, within, isRegex, matchCase, separators, captures, limit);
    const found = find(looseSource(query), within, true, matchCase, null, captures, separators ? Infinity : limit);
    return separators ? found.filter(isWholeWord).slice(0, limit) : found;
  };
  const stepping =
    (step: typeof next, pick: (all: Match[], from: monaco.IPosition) => Match | undefined): typeof next =>
    (query, from, isRegex, matchCase, separators, captures) => {
      if (isRegex || query === "") return step(query, from, isRegex, matchCase, separators, captures);
      if (!separators) return step(looseSource(query), from, true, matchCase, null, captures);
      return pick(model.findMatches(query, false, false, matchCase, separators, captures, Infinity), from) ?? null;
    };
  const { isBeforeOrEqual } = monaco.Position;
  model.findNextMatch = stepping(
    next,
    (all, from) => all.find(({ range }) => isBeforeOrEqual(from, range.getStartPosition())) ?? all[0],
  );
  model.findPreviousMatch = stepping(
    previous,
    (all, from) => all.findLast(({ range }) => isBeforeOrEqual(range.getEndPosition(), from)) ?? all.at(-1),
  );
}
