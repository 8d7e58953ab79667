import type { monaco } from "./monaco";

/** What the text pane and the comparison of versions have in common. */
export const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  theme: "skein",
  automaticLayout: true,
  fontFamily: '"JetBrains Mono Variable", ui-monospace, monospace',
  fontSize: 13,
  lineHeight: 21,
  wordWrap: "on",
  wrappingIndent: "same",
  padding: { top: 10, bottom: 10 },
  glyphMargin: true,
  lineNumbersMinChars: 2,
  lineDecorationsWidth: 4,
  minimap: { enabled: false },
  stickyScroll: { enabled: false },
  overviewRulerBorder: false,
  scrollbar: { useShadows: false, verticalScrollbarSize: 10 },
  fixedOverflowWidgets: true,
  wordBasedSuggestions: "off",
  // Enter ends a line of prose, unless the pick would change what was typed.
  acceptSuggestionOnEnter: "smart",
  quickSuggestions: { other: "on", comments: "off", strings: "on" },
  suggest: { snippetsPreventQuickSuggestions: false },
  unusualLineTerminators: "off",
  largeFileOptimizations: false,
};
