import { conditionWords, EditRefused, effectWords, type Situation } from "@skein/engine";
import { Pencil } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { useProject } from "../../project/context";
import { IconButton } from "../../ui/icon-button";
import { disposing, monaco, type Editor } from "../../ui/monaco/monaco";

/** A question makes the worker check the project, so none is put while the writer types on. */
const PAUSE_MILLISECONDS = 200;

const LINE_KEYS: [string, string][] = [
  ["Enter", "new line"],
  ["Tab", "indent"],
];
const KEYS: Record<Situation["row"], [key: string, does: string][]> = {
  blank: [["/", "insert something"], ...LINE_KEYS],
  indentedBlank: [
    ["/", "insert something"],
    ["Enter", "out one level"],
    ["Tab", "in one level"],
  ],
  choice: [
    ["Enter", "write its reply"],
    ["Enter, then ->", "another choice"],
  ],
  other: [...LINE_KEYS, ["Enter, then /", "insert"]],
  faulty: LINE_KEYS,
  outside: [],
};

/** What is at the caret, and on which line it was asked. */
function useSituation(editor: Editor): (Situation & { line: number }) | undefined {
  const project = useProject();
  const [situation, setSituation] = useState<Situation & { line: number }>();
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const ask = (): void => {
      const [model, position, path] = [editor.getModel(), editor.getPosition(), project.openFile?.path];
      if (!model || !position || path === undefined) return;
      const start = model.getOffsetAt(position);
      project.engine.ask("situationAt", { path, start, end: start }).then(
        (found) => setSituation({ ...found, line: position.lineNumber }),
        // A node without its --- has no places yet.
        (error: Error) => (error.name === EditRefused.name ? setSituation(undefined) : reportError(error)),
      );
    };
    const later = (): void => {
      clearTimeout(timer);
      timer = setTimeout(ask, PAUSE_MILLISECONDS);
    };
    later();
    return disposing(
      editor.onDidChangeCursorPosition(({ position }) => {
        setSituation((old) =>
          old && (old.logic ?? old.declaration) && old.line !== position.lineNumber
            ? { ...old, logic: undefined, declaration: undefined }
            : old,
        );
        later();
      }),
      editor.onDidChangeModelContent(later),
      editor.onDidChangeModel(() => (setSituation(undefined), later())),
      () => clearTimeout(timer),
    );
  }, [project, editor]);
  return situation;
}

/** Shows its children at the end of a line of the text. */
function AtLineEnd({ editor, line, children }: { editor: Editor; line: number; children: ReactNode }): ReactNode {
  const [element] = useState(() => Object.assign(document.createElement("div"), { className: "logic-pencil" }));
  useEffect(() => {
    const widget: monaco.editor.IContentWidget = {
      suppressMouseDown: true,
      getId: () => "skein.logicPencil",
      getDomNode: () => element,
      getPosition: () => ({
        position: { lineNumber: line, column: Number.MAX_SAFE_INTEGER },
        preference: [monaco.editor.ContentWidgetPositionPreference.EXACT],
      }),
    };
    editor.addContentWidget(widget);
    return disposing(
      editor.onDidChangeModelContent(() => editor.layoutContentWidget(widget)),
      () => editor.removeContentWidget(widget),
    );
  }, [editor, line, element]);
  return createPortal(children, element);
}

/** Says what the keys do at the caret. On a condition or an effect, it reads that as a sentence and offers to change it. */
export function HintBar({ editor, onChange }: { editor: Editor; onChange: () => void }): ReactNode {
  const situation = useSituation(editor);
  const logic = situation?.logic?.source ? situation.logic : undefined;
  const words =
    logic && (logic.kind === "effect" ? `remember: ${effectWords(logic.sentence)}` : conditionWords(logic.sentence));
  return (
    <div className="hint-bar" role="note" aria-label="Hints">
      {situation && logic ? (
        <>
          <span className="clip" title={words} translate="no">
            {words}
          </span>
          <button type="button" className="link-button" onClick={onChange}>
            Change
          </button>
          <AtLineEnd editor={editor} line={situation.line}>
            <IconButton icon={Pencil} label={`Change this ${logic.kind}`} tabIndex={-1} onClick={onChange} />
          </AtLineEnd>
        </>
      ) : situation?.declaration ? (
        <span className="clip" title={situation.declaration} translate="no">
          {situation.declaration} The player never sees this line.
        </span>
      ) : (
        KEYS[situation?.row ?? "outside"].map(([key, does]) => (
          <span key={key}>
            <kbd>{key}</kbd> {does}
          </span>
        ))
      )}
    </div>
  );
}
