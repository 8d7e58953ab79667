import { CLOSES_BLOCK, OPENS_BLOCK } from "@skein/engine";
import { monaco, type Editor, type Model } from "../ui/monaco/monaco";

const indentOf = (model: Model, line: number): string => /^[ \t]*/.exec(model.getLineContent(line))?.[0] ?? "";

/** The line of the block that an `<<else>>` or `<<endif>>` belongs to. */
function openerOf(model: Model, closer: number): number | undefined {
  for (let line = closer - 1, depth = 0; line > 0 && !model.getLineContent(line).startsWith("---"); line -= 1) {
    const text = model.getLineContent(line);
    const [opens, closes] = [OPENS_BLOCK.test(text) && !text.trimStart().startsWith("->"), CLOSES_BLOCK.test(text)];
    if (opens && depth === 0) return line;
    depth += Number(closes) - Number(opens);
  }
  return undefined;
}

/** Lines up `<<else>>` and `<<endif>>` with their `<<if>>` as they are typed. Under an option, Yarn needs that. */
export function outdentClosers(editor: Editor): monaco.IDisposable {
  return editor.onDidChangeModelContent(({ changes: [change, ...others] }) => {
    const model = editor.getModel();
    if (!model || !change || others.length > 0 || !change.text.endsWith(">") || change.text.includes("\n")) return;
    const line = change.range.startLineNumber;
    // After the keystroke has been dealt with, and only if it was this writer's.
    queueMicrotask(() => {
      const text =
        model.isDisposed() || editor.getPosition()?.lineNumber !== line || !editor.hasTextFocus()
          ? ""
          : model.getLineContent(line);
      const opener = CLOSES_BLOCK.test(text) && text.endsWith(">>") ? openerOf(model, line) : undefined;
      if (opener === undefined || indentOf(model, line).length <= indentOf(model, opener).length) return;
      editor.executeEdits("outdent", [
        { range: new monaco.Range(line, 1, line, indentOf(model, line).length + 1), text: indentOf(model, opener) },
      ]);
    });
  });
}

interface Tokenization {
  isCheapToTokenize(line: number): boolean;
  forceTokenization(line: number): void;
}

/**
 * Monaco indents on Enter and closes brackets only on lines that it has coloured, which it does when
 * idle. For a fast typist it would do so only sometimes. No public call hurries it.
 */
export function keepTokensCurrent(editor: Editor): monaco.IDisposable {
  return editor.onKeyDown(() => {
    const tokenization = (editor.getModel() as { tokenization?: Tokenization } | null)?.tokenization;
    const line = editor.getPosition()?.lineNumber ?? 1;
    if (tokenization?.isCheapToTokenize(Math.max(1, line - 20))) tokenization.forceTokenization(line);
  });
}
