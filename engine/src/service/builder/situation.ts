import type { ProjectIndex } from "../../checker/project.ts";
import { linkTarget } from "../../syntax/tree.ts";
import { findLogic, isFaulty, type Logic } from "./find-logic.ts";
import { Place, type Caret } from "./place.ts";
import { wordsOfName } from "./sentences.ts";
import { valueWords } from "./value-words.ts";

/** What is at a caret, as far as that decides what to ask the writer. */
export interface Situation {
  row: "blank" | "indentedBlank" | "choice" | "faulty" | "other" | "outside";
  /** The words of the innermost choice that the caret is on or in. */
  choice: string | undefined;
  /** Nothing while several rows are selected, which a condition goes around. */
  logic: Logic | undefined;
  /** The node that this part of the story already goes to, or else the command that ends it. */
  exit: string | undefined;
  /** What the row's `<<declare>>` does, as a sentence. */
  declaration: string | undefined;
}

function rowKind(place: Place): Situation["row"] {
  if (place.row !== place.caretRow) return "outside";
  if (place.vacancy === "blank") return /^\s/.test(place.rows[place.row] ?? "") ? "indentedBlank" : "blank";
  return isFaulty(place) ? "faulty" : place.choice?.line === place.row ? "choice" : "other";
}

function declarationWords({ scope }: ProjectIndex, place: Place): string | undefined {
  const { declarations, text } = place.node.syntax;
  const found = declarations.find(({ line }) => line === place.caretRow);
  if (!found || isFaulty(place)) return undefined;
  const { name } = found.variable;
  const written = text.slice(found.value.start, found.value.end);
  const value = scope.variables.get(name)?.isSmart
    ? `is always worked out as ${written}`
    : `starts as ${valueWords(written)}`;
  return `Makes the variable “${wordsOfName(name)}”, which ${value}.`;
}

export function situationAt(project: ProjectIndex, caret: Caret): Situation {
  const place = new Place(project, caret);
  const { choice, exit, rows } = place;
  return {
    row: rowKind(place),
    choice: choice?.kind === "option" ? choice.words.text.replace(/\{\d+\}/g, "…") : undefined,
    logic: place.selectedRows() ? undefined : findLogic(place, project.scope, caret.start)?.logic,
    exit: exit && ((exit.kind === "jump" ? linkTarget(exit)?.name : undefined) ?? rows[exit.line]?.trim()),
    declaration: declarationWords(project, place),
  };
}
