import { pageNodes, type PageNode } from "@skein/engine";
import { display } from "@/lib/project/view";
import { linesOf, monaco, type Editor } from "../../ui/monaco/monaco";

/** Lines are hidden this far around the view, and afresh when it has used up half of that. Monaco slows with each. */
const REACH = 400;

/** Monaco folds with this. Each source has its own areas. */
interface Hiding {
  setHiddenAreas(ranges: monaco.IRange[], source: unknown, isForced?: boolean): void;
}

/** Hides `---` and `position` while the text reads like a script. A caret that is sent to such a line shows it. */
export class Frames {
  /** The nodes in and around the view. */
  nodes: PageNode[] = [];
  private window = { first: 0, last: -1 };
  private hidden = new Set<number>();
  private isStale = true;
  private needsReset = false;

  constructor(private readonly editor: Editor) {}

  /** Call it when the text has changed, or without changes when all has. */
  invalidate(changes?: readonly monaco.editor.IModelContentChange[]): void {
    this.isStale = true;
    // Monaco hides whatever is inserted on a hidden line, and sees no reason to look again if the areas seem the same.
    this.needsReset ||=
      changes?.some(({ range }) => this.hidden.has(range.startLineNumber) || this.hidden.has(range.endLineNumber)) ??
      true;
  }

  update(first: number, last: number): void {
    const model = this.editor.getModel();
    if (!model) return;
    const isOutside = first - REACH / 2 < this.window.first || last + REACH / 2 > this.window.last;
    if (isOutside) this.window = { first: first - REACH, last: last + REACH };
    const isChanged = isOutside || this.isStale;
    if (isChanged)
      this.nodes = display.getState().showsSource
        ? []
        : pageNodes(linesOf(model), Math.max(0, this.window.first), this.window.last);
    const carets = (this.editor.getSelections() ?? []).flatMap(({ startLineNumber, endLineNumber }) =>
      startLineNumber === endLineNumber ? startLineNumber : [],
    );
    const lines = this.nodes.flatMap(({ hidden }) =>
      hidden.flatMap((line) => (carets.includes(line + 1) ? [] : line + 1)),
    );
    const isSame = lines.length === this.hidden.size && lines.every((line) => this.hidden.has(line));
    const { needsReset } = this;
    this.isStale = this.needsReset = false;
    if (isSame && !needsReset) return;
    this.hidden = new Set(lines);
    const hiding = this.editor as Editor & Hiding;
    if (needsReset) hiding.setHiddenAreas([], Frames, true);
    hiding.setHiddenAreas(
      lines.map((line) => new monaco.Range(line, 1, line, 1)),
      Frames,
    );
  }
}
