import { requireRoom } from "@/lib/model/sizes";
import { isAllowed } from "../ui/attempt";
import { monaco, type Dispose } from "../ui/monaco/monaco";

/**
 * Refuses an edit that would make a script too large, before the model has it. Whatever the writer does in Monaco,
 * with however many cursors, ends in `pushEditOperations`. Other writers' edits come by another way.
 */
export function limitSize(): Dispose {
  const listener = monaco.editor.onDidCreateModel((model) => {
    const push = model.pushEditOperations.bind(model);
    model.pushEditOperations = (selections, operations, ...rest) => {
      const edits = operations.map(({ range, text }) => ({
        start: model.getOffsetAt(monaco.Range.getStartPosition(range)),
        end: model.getOffsetAt(monaco.Range.getEndPosition(range)),
        text: text ?? "",
      }));
      const check = (): void => requireRoom(model.uri.path.slice(1), () => model.getValue(), edits);
      return isAllowed(check) ? push(selections, operations, ...rest) : null;
    };
  });
  return () => listener.dispose();
}
