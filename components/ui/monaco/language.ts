import { highlightLine, OPENS_BLOCK, type Cast, type TokenKind } from "@skein/engine";
import { tokenColour } from "../theme";
import { monaco } from "./monaco";

export const LANGUAGE = "yarn";

class LineState implements monaco.languages.IState {
  constructor(readonly inBody: boolean) {}

  clone(): this {
    return this;
  }

  equals(other: monaco.languages.IState): boolean {
    return other instanceof LineState && other.inBody === this.inBody;
  }
}

const [IN_HEADERS, IN_BODY] = [new LineState(false), new LineState(true)];

monaco.languages.register({ id: LANGUAGE });

let coloured: Cast | undefined;

/** Colours all scripts anew if the cast has changed, since a name in it is a speaker even where it reads as a sentence. */
export function colourWithCast(cast: Cast): void {
  if (coloured?.size === cast.size && [...cast].every((name) => coloured?.has(name))) return;
  coloured = cast;
  monaco.languages.setTokensProvider(LANGUAGE, {
    getInitialState: () => IN_HEADERS,
    tokenize(line, state) {
      const { tokens, inBody } = highlightLine(line, (state as LineState).inBody, cast);
      return {
        tokens: tokens.map(({ start, kind }) => ({ startIndex: start, scopes: kind })),
        endState: inBody ? IN_BODY : IN_HEADERS,
      };
    },
  });
}

colourWithCast(new Set());
monaco.languages.setLanguageConfiguration(LANGUAGE, {
  comments: { lineComment: "//" },
  wordPattern: /\$?[\p{L}\p{M}\p{N}_]+/u,
  autoClosingPairs: [
    { open: "{", close: "}" },
    { open: "[", close: "]" },
  ],
  surroundingPairs: ["{}", "[]", "()", '""'].map((pair) => ({ open: pair.charAt(0), close: pair.charAt(1) })),
  onEnterRules: [{ beforeText: OPENS_BLOCK, action: { indentAction: monaco.languages.IndentAction.Indent } }],
});

/** Speakers stand out, logic recedes, and line IDs are faint. */
const LOOKS: Record<TokenKind, [token: string, fontStyle?: string]> = {
  text: ["text"],
  speaker: ["script-speaker", "bold"],
  arrow: ["accent-text", "bold"],
  comment: ["script-comment", "italic"],
  delimiter: ["faint"],
  headerKey: ["faint"],
  headerValue: ["muted"],
  title: ["text", "bold"],
  punctuation: ["script-logic"],
  keyword: ["script-logic"],
  command: ["script-logic", "italic"],
  variable: ["script-variable"],
  literal: ["script-literal"],
  node: ["accent-text"],
  markup: ["script-logic"],
  tag: ["script-logic", "italic"],
  lineId: ["faint", "italic"],
};

const COLOURS = {
  "editor.background": "surface",
  "editor.foreground": "text",
  "editor.lineHighlightBackground": "page",
  "editor.lineHighlightBorder": "page",
  "editorLineNumber.foreground": "faint",
  "editorLineNumber.activeForeground": "text",
  "editorIndentGuide.background1": "border",
  "editorIndentGuide.activeBackground1": "border-strong",
  "editorError.foreground": "danger",
  "editorWarning.foreground": "warning",
  "diffEditor.insertedLineBackground": "page",
  "diffEditor.removedLineBackground": "page",
  "diffEditor.insertedTextBackground": "playing",
  "diffEditor.removedTextBackground": "removed",
  "diffEditorGutter.insertedLineBackground": "playing",
  "diffEditorGutter.removedLineBackground": "removed",
  "editorWidget.background": "raised",
  "editorWidget.border": "border",
  "editorSuggestWidget.selectedBackground": "accent-soft",
  "editorSuggestWidget.selectedForeground": "text",
  "editorSuggestWidget.selectedIconForeground": "text",
  "editorSuggestWidget.highlightForeground": "accent-text",
  "editorSuggestWidget.focusHighlightForeground": "accent-text",
  "editorHoverWidget.statusBarBackground": "page",
  "editorMarkerNavigation.background": "page",
  "editorGutter.background": "surface",
  "input.background": "surface",
  "input.border": "border-strong",
  "input.foreground": "text",
  "input.placeholderForeground": "faint",
  "list.hoverBackground": "accent-soft",
  "list.activeSelectionBackground": "accent-soft",
  "list.activeSelectionForeground": "text",
  "inputValidation.infoBackground": "raised",
  "inputValidation.infoBorder": "accent",
  "peekView.border": "accent",
  "peekViewTitle.background": "raised",
  "peekViewEditor.background": "page",
  "peekViewEditorGutter.background": "page",
  "peekViewEditor.matchHighlightBackground": "note",
  "peekViewResult.background": "raised",
  "peekViewResult.matchHighlightBackground": "note",
  "peekViewResult.selectionBackground": "accent-soft",
  "peekViewResult.selectionForeground": "text",
  "menu.background": "raised",
  "menu.foreground": "text",
  "textLink.foreground": "accent-text",
  focusBorder: "accent",
};

/** Gives Monaco the page's current colours. */
export function applyTheme(isDark: boolean): void {
  monaco.editor.defineTheme("skein", {
    base: isDark ? "vs-dark" : "vs",
    inherit: true,
    rules: Object.entries(LOOKS).map(([token, [colour, fontStyle = ""]]) => ({
      token,
      foreground: tokenColour(colour),
      fontStyle,
    })),
    colors: Object.fromEntries(Object.entries(COLOURS).map(([key, token]) => [key, tokenColour(token)])),
  });
  monaco.editor.setTheme("skein");
}
