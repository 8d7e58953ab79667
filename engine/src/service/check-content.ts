import { Project, type Lint } from "../checker/project.ts";
import type { CompileOptions } from "../checker/scope.ts";
import { compile } from "../compiler/compile.ts";
import type { Diagnostic } from "../diagnostics.ts";
import { mergeDefinitions, signaturesOf } from "../files/definitions.ts";
import type { ProjectContent } from "../files/settings.ts";
import { castOf } from "../syntax/prose.ts";
import type { EditorContext } from "./context.ts";
import { editorLint } from "./lint.ts";

/** What a `Project` needs to give the editor's problems. A game function that nothing describes must not stop a writer from playing. */
export function editorChecks(context: EditorContext): [options: CompileOptions, lint: Lint] {
  const functions = signaturesOf(context.definitions);
  return [{ assumeFunctions: true, functions, cast: castOf(context.characters) }, editorLint(context)];
}

/** All of the editor's problems, and the errors that compiling for the game would add, in the order of the scripts. */
export function checkContent({ scripts, settings, definitions }: ProjectContent): Diagnostic[] {
  const [options, lint] = editorChecks({ ...settings, definitions: mergeDefinitions(definitions) });
  const project = new Project(options, lint);
  for (const { path, text } of scripts) project.setFile(path, text);
  const { diagnostics } = project.index;
  const keyOf = ({ code, path, range }: Diagnostic): string => JSON.stringify([code, path, range]);
  const shown = new Set(diagnostics.map(keyOf));
  const refusals = compile(scripts, { functions: options.functions }).diagnostics.filter(
    (found) => found.severity === "error" && !shown.has(keyOf(found)),
  );
  const order = new Map(scripts.map(({ path }, index) => [path, index]));
  return [...diagnostics, ...refusals].sort(
    (a, b) =>
      (order.get(a.path) ?? -1) - (order.get(b.path) ?? -1) ||
      a.range.start.line - b.range.start.line ||
      a.range.start.character - b.range.start.character,
  );
}
