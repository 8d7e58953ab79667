// The parts of Monaco 0.58 that Skein uses and Monaco does not publish. Check them on an upgrade.

declare module "monaco-editor/editor/common/textModelEvents" {
  export class LineInjectedText {
    column: number;
    options: unknown;
    static applyInjectedText(text: string, injected: LineInjectedText[] | null): string;
  }
}

declare module "monaco-editor/editor/common/modelLineProjectionData" {
  export class ModelLineProjectionData {
    readonly breakOffsets: number[];
    constructor(
      injectionOffsets: number[] | null,
      injectionOptions: unknown[] | null,
      breakOffsets: number[],
      breakOffsetsVisibleColumn: number[],
      wrappedTextIndentLength: number,
    );
  }
}

declare module "monaco-editor/editor/browser/view/domLineBreaksComputer" {
  import type { editor } from "monaco-editor/editor";
  import type { ModelLineProjectionData } from "monaco-editor/editor/common/modelLineProjectionData";
  import type { LineInjectedText } from "monaco-editor/editor/common/textModelEvents";

  export class DOMLineBreaksComputerFactory {
    createLineBreaksComputer(
      context: { getLineContent(line: number): string; getLineInjectedText(line: number): LineInjectedText[] | null },
      font: editor.FontInfo,
      tabSize: number,
      wrappingColumn: number,
    ): { addRequest(line: number): void; finalize(): (ModelLineProjectionData | null)[] };
  }
}
