import "./page.css";
import "./line-breaks";
import { codeSpans, isRightToLeft, lineIdIn, styledSpans, titleStart, type PageNode } from "@skein/engine";
import { areIdsHidden, display } from "@/lib/project/view";
import { disposing, monaco, type Dispose, type Editor, type Model } from "../../ui/monaco/monaco";
import { OPTIONS } from "../../ui/monaco/options";
import { keepCaretInView } from "./caret-in-view";
import { Frames } from "./frames";

type Decoration = monaco.editor.IModelDeltaDecoration;

/** How many lines beyond those in view are dressed already, so that nothing flashes up in scrolling. */
const MARGIN = 60;
const stickiness = monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges;

const SCRIPT = {
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  fontSize: 14,
  lineHeight: 24,
  lineNumbers: "off",
  renderWhitespace: "none",
  matchBrackets: "never",
} as const;
const { fontFamily, fontSize, lineHeight } = OPTIONS;
const SOURCE = {
  fontFamily,
  fontSize,
  lineHeight,
  lineNumbers: "on",
  renderWhitespace: "selection",
  matchBrackets: "always",
} as const;

/** The options that follow from the writer's choice of script or plain source. */
export function lookOptions(): monaco.editor.IEditorOptions {
  return {
    ...(display.getState().showsSource ? SOURCE : SCRIPT),
    wrappingStrategy: areIdsHidden() ? "advanced" : "simple",
  };
}

const inline = (line: number, start: number, end: number, inlineClassName: string): Decoration => ({
  range: new monaco.Range(line, start + 1, line, end + 1),
  options: { inlineClassName, inlineClassNameAffectsLetterSpacing: true, stickiness },
});
const whole = (line: number, options: monaco.editor.IModelDecorationOptions): Decoration => ({
  range: new monaco.Range(line, 1, line, 1),
  options: { ...options, isWholeLine: true, stickiness },
});

function dressLine(text: string, line: number, selections: readonly monaco.Selection[]): Decoration[] {
  const decorations: Decoration[] = [];
  const unit = areIdsHidden() ? lineIdIn(text) : undefined;
  // One that is being typed, or that a search has found, shows.
  const isInUse = selections.some(
    ({ startLineNumber, endLineNumber, endColumn }) =>
      unit &&
      startLineNumber === line &&
      endLineNumber === line &&
      endColumn > unit.start + 1 &&
      endColumn <= unit.end + 1,
  );
  if (unit && !isInUse) decorations.push(inline(line, unit.start, unit.end, "hidden-id"));
  if (!display.getState().showsSource && text.includes("["))
    decorations.push(...styledSpans(text).map(({ start, end, style }) => inline(line, start, end, `style-${style}`)));
  if (isRightToLeft(text)) {
    const range = new monaco.Range(line, 1, line, text.length + 1);
    decorations.push({ range, options: { textDirection: monaco.editor.TextDirection.RTL } });
    decorations.push(...codeSpans(text).map(({ start, end }) => inline(line, start, end, "left-to-right")));
  }
  return decorations;
}

function dressNode(model: Model, { title, closer }: PageNode, selections: readonly monaco.Selection[]): Decoration[] {
  const text = model.getLineContent(title + 1);
  const start = titleStart(text);
  const isOnCloser = selections.some((caret) => caret.isEmpty() && caret.positionLineNumber === closer + 1);
  return [
    inline(title + 1, 0, start, start < text.length ? "hidden-frame" : "node-heading"),
    inline(title + 1, start, text.length, "node-heading"),
    ...(isOnCloser ? [] : [inline(closer + 1, 0, 3, "hidden-frame"), whole(closer + 1, { className: "node-end" })]),
  ];
}

/** Shows the text as a script or as plain source, and each line in the direction of its language. */
export function dress(editor: Editor): Dispose {
  const decorations = editor.createDecorationsCollection();
  const frames = new Frames(editor);
  let isDue = false;
  const inView = (): [first: number, last: number] => {
    const visible = editor.getVisibleRanges();
    return [visible[0]?.startLineNumber ?? 1, visible.at(-1)?.endLineNumber ?? 1];
  };
  const mark = (): void => {
    isDue = false;
    const [model, selections] = [editor.getModel(), editor.getSelections() ?? []];
    if (!model) return;
    frames.update(...inView());
    const [top, bottom] = inView();
    const [first, last] = [Math.max(1, top - MARGIN), Math.min(model.getLineCount(), bottom + MARGIN)];
    const wanted = frames.nodes.flatMap((node) =>
      node.closer + 1 >= first && node.title < last ? dressNode(model, node, selections) : [],
    );
    for (let line = first; line <= last; line += 1)
      wanted.push(...dressLine(model.getLineContent(line), line, selections));
    // Setting them draws every line again, and most keys only move them.
    const ranges = decorations.getRanges();
    const isSame = ranges.length === wanted.length && ranges.every((range, at) => range.equalsRange(wanted[at]?.range));
    if (!isSame) decorations.set(wanted);
  };
  // Monaco allows no change to its decorations while it is telling of another change.
  const later = (): void => {
    if (!isDue) queueMicrotask(mark);
    isDue = true;
  };
  const redo = (changes?: readonly monaco.editor.IModelContentChange[]): void => {
    frames.invalidate(changes);
    later();
  };
  const look = (): void => {
    const options = lookOptions();
    editor.updateOptions(options);
    const face = `${options.fontSize}px ${options.fontFamily}`;
    if (!document.fonts.check(face)) void document.fonts.load(face).then(monaco.editor.remeasureFonts, () => undefined);
    redo();
  };
  look();
  return disposing(
    display.subscribe(look),
    editor.onDidScrollChange(later),
    editor.onDidLayoutChange(later),
    keepCaretInView(editor),
    editor.onDidChangeModel(() => redo()),
    editor.onDidChangeModelContent(({ changes }) => redo(changes)),
    editor.onDidChangeCursorSelection(later),
  );
}
