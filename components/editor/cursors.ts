import type { OpenProject } from "@/lib/project/open-project";
import type { Peer } from "@/lib/sync/presence";
import { disposing, monaco, rangeOfOffsets, type Dispose, type Editor } from "../ui/monaco/monaco";

const NAME_MILLISECONDS = 5000;

/** Another writer's caret. Their name covers the line above, so it goes once the caret rests. */
class Caret implements monaco.editor.IContentWidget {
  private readonly element = document.createElement("div");
  private readonly label = this.element.appendChild(document.createElement("span"));
  private position: monaco.IPosition | null = null;
  /** In one step: half-way through a fade, the name is too faint to read. */
  private readonly hiding = this.label.animate(
    { opacity: 0 },
    { duration: NAME_MILLISECONDS, easing: "step-end", fill: "forwards" },
  );

  constructor(private readonly clientId: number) {}

  getId(): string {
    return `peer-${this.clientId}`;
  }

  getDomNode(): HTMLElement {
    return this.element;
  }

  getPosition(): monaco.editor.IContentWidgetPosition {
    return { position: this.position, preference: [monaco.editor.ContentWidgetPositionPreference.EXACT] };
  }

  /** Returns whether it has moved. */
  update({ name, colour }: Peer, position: monaco.Position): boolean {
    const hasMoved = !this.position || !position.equals(this.position);
    this.element.className = `peer-caret peer-${colour}${position.lineNumber === 1 ? " on-first-line" : ""}`;
    if (this.label.textContent !== name) this.label.textContent = name;
    this.position = position;
    if (hasMoved) this.showNameOn(position.lineNumber);
    return hasMoved;
  }

  showNameOn(lineNumber: number | undefined): void {
    if (lineNumber === this.position?.lineNumber) this.hiding.currentTime = 0;
  }
}

/** Shares this writer's cursor, shows the others', and keeps a followed writer's in view. */
export function shareCursors(project: OpenProject, editor: Editor): Dispose {
  const { presence, view } = project;
  const carets = new Map<number, Caret>();
  const selections = editor.createDecorationsCollection();
  let frame = 0;

  const draw = (): void => {
    frame = 0;
    const [model, text] = [editor.getModel(), project.openFile?.text];
    const decorations: monaco.editor.IModelDeltaDecoration[] = [];
    const shown = new Set<number>();
    for (const peer of presence.peers.getState()) {
      // Someone who has moved on to another file leaves their last selection behind.
      const isHere = peer.fileId === project.openFile?.id;
      const selection = isHere && model && text && presence.selectionOf(peer.clientId, text);
      if (!selection) continue;
      const { anchor, head } = selection;
      const position = model.getPositionAt(head);
      const caret = carets.get(peer.clientId) ?? new Caret(peer.clientId);
      const hasMoved = caret.update(peer, position);
      if (!carets.has(peer.clientId)) editor.addContentWidget(caret);
      else if (hasMoved) editor.layoutContentWidget(caret);
      carets.set(peer.clientId, caret);
      shown.add(peer.clientId);
      if (anchor !== head)
        decorations.push({
          range: rangeOfOffsets(model, anchor, head),
          options: { className: `peer-selection peer-${peer.colour}` },
        });
      if (peer.clientId === view.getState().following) editor.revealPositionInCenterIfOutsideViewport(position);
    }
    for (const [clientId, caret] of carets)
      if (!shown.has(clientId) && carets.delete(clientId)) editor.removeContentWidget(caret);
    if (decorations.length + selections.length > 0) selections.set(decorations);
  };
  const redraw = (): void => {
    if (carets.size + presence.peers.getState().length > 0) frame ||= requestAnimationFrame(draw);
  };
  // Monaco moves the cursor before it reports the change, so the shared text has only caught up afterwards.
  const share = (): void =>
    queueMicrotask(() => {
      const [model, text, selection] = [editor.getModel(), project.openFile?.text, editor.getSelection()];
      if (!model || !text || !selection || !editor.hasTextFocus()) return;
      presence.shareSelection(text, {
        anchor: model.getOffsetAt(selection.getSelectionStart()),
        head: model.getOffsetAt(selection.getPosition()),
      });
    });

  presence.awareness.on("change", redraw);
  redraw();
  return disposing(
    editor.onDidChangeCursorSelection(share),
    editor.onDidFocusEditorText(share),
    editor.onMouseMove(({ target }) => carets.forEach((caret) => caret.showNameOn(target.position?.lineNumber))),
    editor.onDidChangeModelContent(redraw),
    editor.onDidChangeModel(redraw),
    view.subscribe(redraw),
    () => presence.awareness.off("change", redraw),
    () => cancelAnimationFrame(frame),
  );
}
