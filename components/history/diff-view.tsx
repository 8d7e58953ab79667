import "monaco-editor/features/diffEditor/register";
import { useEffect, useRef, type ReactNode } from "react";
import { applyTheme, LANGUAGE } from "../ui/monaco/language";
import { monaco } from "../ui/monaco/monaco";
import { OPTIONS } from "../ui/monaco/options";
import { useIsDark } from "../ui/theme";

interface Props {
  before: string;
  after: string;
  /** A line to show, from 0, in the later text or in the earlier. */
  target: { line: number; isEarlier: boolean } | undefined;
}

/** The diff editor empties its sides' labels whenever it lays them out. */
function keepLabel(side: monaco.editor.IStandaloneCodeEditor, ariaLabel: string): void {
  const label = (): void => {
    if (side.getOption(monaco.editor.EditorOption.ariaLabel) !== ariaLabel) side.updateOptions({ ariaLabel });
  };
  side.onDidChangeConfiguration(label);
  label();
}

export function DiffView({ before, after, target }: Props): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const editor = useRef<monaco.editor.IStandaloneDiffEditor>(undefined);
  const isDark = useIsDark();
  useEffect(() => applyTheme(isDark), [isDark]);
  useEffect(() => {
    if (!element.current) return;
    const made = (editor.current = monaco.editor.createDiffEditor(element.current, {
      ...OPTIONS,
      readOnly: true,
      readOnlyMessage: { value: "This only shows a version. Restore it to bring it back." },
      glyphMargin: false,
      lineNumbersMinChars: 4,
      lineDecorationsWidth: 18,
      contextmenu: false,
      hover: { enabled: "off" },
      renderGutterMenu: false,
      renderOverviewRuler: false,
      renderSideBySideInlineBreakpoint: 640,
      hideUnchangedRegions: { enabled: true },
    }));
    keepLabel(made.getOriginalEditor(), "The earlier text");
    keepLabel(made.getModifiedEditor(), "The later text");
    const models = {
      original: monaco.editor.createModel(before, LANGUAGE),
      modified: monaco.editor.createModel(after, LANGUAGE),
    };
    const compared = made.createViewModel(models);
    made.setModel(compared);
    return () => {
      made.setModel(null);
      for (const part of [compared, made, models.original, models.modified]) part.dispose();
    };
  }, [before, after]);
  useEffect(() => {
    const side = target?.isEarlier ? editor.current?.getOriginalEditor() : editor.current?.getModifiedEditor();
    if (!target) return;
    side?.setPosition({ lineNumber: target.line + 1, column: 1 });
    side?.revealLineNearTop(target.line + 1);
  }, [target]);
  return <div ref={element} className="diff" translate="no" />;
}
