import * as Y from "yjs";
import { createStore } from "zustand/vanilla";
import { readText, type ProjectFile } from "../model/files";

/** This tab's breakpoints. Each holds on to the first character of its line, whoever edits around it. */
export class Breakpoints {
  readonly store = createStore<Y.RelativePosition[]>(() => []);

  constructor(private readonly doc: Y.Doc) {}

  /** Lines count from 1. */
  linesIn(file: ProjectFile): Map<Y.RelativePosition, number> {
    const lines = new Map<Y.RelativePosition, number>();
    let text: string | undefined;
    for (const anchor of this.store.getState()) {
      const place = Y.createAbsolutePositionFromRelativePosition(anchor, this.doc);
      if (place?.type === (file.text as unknown))
        lines.set(anchor, (text ??= readText(file.text)).slice(0, place?.index).split("\n").length);
    }
    return lines;
  }

  /** `offset` is that of the line's first character. */
  toggle(file: ProjectFile, line: number, offset: number): void {
    const lines = this.linesIn(file);
    const all = this.store.getState();
    const others = all.filter((anchor) => lines.get(anchor) !== line);
    this.store.setState(
      others.length < all.length ? others : [...all, Y.createRelativePositionFromTypeIndex(file.text, offset)],
      true,
    );
  }

  clear(): void {
    this.store.setState([], true);
  }
}
