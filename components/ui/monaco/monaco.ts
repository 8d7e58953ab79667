// Monaco with only the features that Skein uses, and its worker from our own bundle.
import "monaco-editor/features/bracketMatching/register";
import "monaco-editor/features/clipboard/register";
import "monaco-editor/features/codeAction/register";
import "monaco-editor/features/codeEditor/register";
import "monaco-editor/features/codicon/register";
import "monaco-editor/features/comment/register";
import "monaco-editor/features/cursorUndo/register";
import "monaco-editor/features/dnd/register";
import "monaco-editor/features/find/register";
import "monaco-editor/features/folding/register";
import "monaco-editor/features/gotoError/register";
import "monaco-editor/features/gotoSymbol/register";
import "monaco-editor/features/hover/register";
import "monaco-editor/features/lineSelection/register";
import "monaco-editor/features/linesOperations/register";
import "monaco-editor/features/multicursor/register";
import "monaco-editor/features/readOnlyMessage/register";
import "monaco-editor/features/referenceSearch/register";
import "monaco-editor/features/snippet/register";
import "monaco-editor/features/toggleTabFocusMode/register";
import "monaco-editor/features/wordOperations/register";
import "monaco-editor/editor/browser/coreCommands";
import "monaco-editor/editor/contrib/gotoSymbol/browser/goToCommands";
import "monaco-editor/editor/contrib/suggest/browser/suggestController";
import type { LineAt, Range } from "@skein/engine";
import * as monaco from "monaco-editor/editor";
import type { TextEdit } from "@/lib/model/files";

Object.assign(self, {
  MonacoEnvironment: {
    getWorker: () => new Worker(new URL("./monaco-worker.ts", import.meta.url), { type: "module" }),
  },
});

// Monaco cancels its own work by rejecting promises, and does not always catch them.
self.addEventListener("unhandledrejection", (event) => {
  if (event.reason instanceof Error && event.reason.name === "Canceled") event.preventDefault();
});

export { monaco };

export type Editor = monaco.editor.IStandaloneCodeEditor;
export type Model = monaco.editor.ITextModel;
/** Takes back whatever the function that returned it set up. */
export type Dispose = () => void;

export function toMonacoRange({ start, end }: Range): monaco.Range {
  return new monaco.Range(start.line + 1, start.character + 1, end.line + 1, end.character + 1);
}

export function rangeOfOffsets(model: Model, start: number, end: number): monaco.Range {
  return monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
}

/**
 * Where an offset ends up after some edits. Text inserted right at it goes after it. Monaco would
 * push the cursor along instead, and two people typing at one spot would shuffle their letters together.
 */
function moved(offset: number, edits: readonly TextEdit[]): number {
  return edits.reduce(
    (result, { start, end, text }) =>
      start >= offset ? result : result + text.length - (Math.min(end, offset) - start),
    offset,
  );
}

/** Call it before some edits. What it returns gives, after them, where the selections are. */
export function followSelections(
  model: Model,
  selections: readonly monaco.Selection[],
  edits: readonly TextEdit[],
): () => monaco.Selection[] {
  const offsets = selections.map((selection) =>
    [selection.getSelectionStart(), selection.getPosition()].map((end) => moved(model.getOffsetAt(end), edits)),
  );
  return () =>
    offsets.map(([anchor = 0, head = 0]) =>
      monaco.Selection.fromPositions(model.getPositionAt(anchor), model.getPositionAt(head)),
    );
}

export function toRange({ startLineNumber, startColumn, endLineNumber, endColumn }: monaco.IRange): Range {
  return {
    start: { line: startLineNumber - 1, character: startColumn - 1 },
    end: { line: endLineNumber - 1, character: endColumn - 1 },
  };
}

/** A model's lines as the engine counts them. */
export const linesOf =
  (model: Model): LineAt =>
  (line) =>
    line >= 0 && line < model.getLineCount() ? model.getLineContent(line + 1) : undefined;

export function disposing(...parts: (monaco.IDisposable | Dispose)[]): Dispose {
  return () => parts.forEach((part) => (typeof part === "function" ? part() : part.dispose()));
}
