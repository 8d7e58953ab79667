import * as engine from "@skein/engine";
import type { Completion, Completions, EditorContext, ProjectIndex } from "@skein/engine";

/** The completions at an offset, each with a few words on what it does. */
function summarisedCompletions(
  project: ProjectIndex,
  context: EditorContext,
  path: string,
  offset: number,
): Omit<Completions, "items"> & { items: (Completion & { summary: string })[] } {
  const found = engine.completionsAt(project, context, path, offset);
  return {
    ...found,
    items: found.items.map((item) => ({ ...item, summary: engine.summaryOfCompletion(project, item) })),
  };
}

export const BUILDER_QUERIES = {
  changeCondition: engine.changeCondition,
  changeEffect: engine.changeEffect,
  situationAt: engine.situationAt,
};

export const BUILDER_CONTEXT_QUERIES = {
  explainCompletion: engine.explainCompletion,
  insert: engine.insert,
  summarisedCompletions,
  vocabularyAt: engine.vocabularyAt,
};
