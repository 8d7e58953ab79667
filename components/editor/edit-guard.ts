import { erasableParts } from "@skein/engine";
import { requireRoom } from "@/lib/model/sizes";
import type { OpenProject } from "@/lib/project/open-project";
import { TYPING } from "@/lib/project/undo";
import { display } from "@/lib/project/view";
import { isAllowed } from "../ui/attempt";
import { linesOf, monaco, toMonacoRange, toRange, type Dispose, type Editor, type Model } from "../ui/monaco/monaco";
import { LineIdKeeper, pastLineId } from "./line-id-keeper";

type Operation = monaco.editor.IIdentifiedSingleEditOperation;

/** An operation without the parts that would delete a frame which the writer cannot see. */
function sparingFrames(model: Model, operation: Operation, carets: readonly monaco.Selection[]): Operation[] {
  if (monaco.Range.isEmpty(operation.range)) return [operation];
  const shown = carets.flatMap((caret) => (caret.isEmpty() ? caret.positionLineNumber - 1 : []));
  const isBody = (line: number): boolean => !model.getLineContent(line + 1).startsWith("title:");
  const [first, ...rest] = erasableParts(linesOf(model), toRange(operation.range), shown.filter(isBody));
  if (!first) return [];
  return [
    { ...operation, range: toMonacoRange(first) },
    ...rest.map((range) => ({ range: toMonacoRange(range), text: "" })),
  ];
}

/**
 * Looks at each of the writer's edits before the model has it. Whatever they do in Monaco, with however many cursors,
 * ends in `pushEditOperations`. Other writers' edits come by another way.
 */
export function guardEdits(project: OpenProject, editor: Editor): Dispose {
  const keeper = new LineIdKeeper(project);
  const listener = monaco.editor.onDidCreateModel((model) => {
    if (model.uri.scheme !== "skein") return;
    const push = model.pushEditOperations.bind(model);
    model.pushEditOperations = (selections, wanted, ...rest) => {
      const carets = editor.getModel() === model ? (editor.getSelections() ?? []) : [];
      const operations = wanted
        .map((operation) => pastLineId(model, operation, carets))
        .flatMap((operation) => (display.getState().showsSource ? operation : sparingFrames(model, operation, carets)));
      const edits = operations.map(({ range, text }) => ({
        start: model.getOffsetAt(monaco.Range.getStartPosition(range)),
        end: model.getOffsetAt(monaco.Range.getEndPosition(range)),
        text: (text ?? "").replace(/\r\n?/g, "\n"),
      }));
      const check = (): void => requireRoom(model.uri.path.slice(1), () => model.getValue(), edits);
      if (edits.length === 0 || !isAllowed(check)) return null;
      const keepIds = keeper.prepare(model, edits, carets);
      // As one update, so that nobody sees an ID out of place.
      return project.doc.transact(() => keepIds(push(selections, operations, ...rest)), TYPING);
    };
  });
  return () => listener.dispose();
}
