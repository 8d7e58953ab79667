import type { Completion, Description, SymbolKind } from "@skein/engine";
import type { OpenProject } from "@/lib/project/open-project";
import { LANGUAGE } from "../ui/monaco/language";
import { disposing, monaco, rangeOfOffsets, toMonacoRange, type Dispose } from "../ui/monaco/monaco";
import type { Models } from "./models";

const { CompletionItemKind: Kind, CompletionItemInsertTextRule } = monaco.languages;

const ICONS: Record<Completion["kind"], monaco.languages.CompletionItemKind> = {
  node: Kind.Reference,
  variable: Kind.Variable,
  character: Kind.User,
  enum: Kind.Enum,
  case: Kind.EnumMember,
  function: Kind.Function,
  command: Kind.Event,
  keyword: Kind.Keyword,
  markup: Kind.Text,
  header: Kind.Property,
  value: Kind.Value,
};

/** After these, there is more to choose straight away. */
const LEADS_ON = /^(jump|detour|set|color|style|tracking|when)$/;

/** Monaco reads Markdown here, and a story's text must stay text. Entities also stop addresses from becoming links. */
const asText = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, (char) => `&#${char.charCodeAt(0)};`);

const paragraphsOf = ({ paragraphs }: Description): monaco.IMarkdownString => ({
  value: paragraphs.map(asText).join("\n\n"),
});

type Item = monaco.languages.CompletionItem & { completion: Completion };

/** Completion and hover. */
export function provideHelp({ engine }: OpenProject, models: Models): Dispose {
  return disposing(
    monaco.languages.registerCompletionItemProvider(LANGUAGE, {
      triggerCharacters: ["<", "$", "{", "[", "/", ".", " ", '"'],
      async provideCompletionItems(model, position, { triggerCharacter }) {
        const offset = model.getOffsetAt(position);
        const { typed, items } = await engine.ask("completionsAt", models.fileOf(model)?.path ?? "", offset);
        if (model.isDisposed()) return undefined;
        // A space opens the list only where a name has to follow, so that Enter and Tab keep their meaning elsewhere.
        const wanted =
          triggerCharacter === " " ? items.filter(({ kind }) => kind === "node" || kind === "value") : items;
        const range = rangeOfOffsets(model, offset - typed, offset);
        const suggestions = wanted.map((completion, index): Item => ({
          completion,
          range,
          label: completion.label,
          kind: ICONS[completion.kind],
          sortText: String(index).padStart(6, "0"),
          insertText: completion.snippet ?? completion.label,
          insertTextRules: completion.snippet === undefined ? undefined : CompletionItemInsertTextRule.InsertAsSnippet,
          command:
            completion.kind !== "node" && completion.snippet && LEADS_ON.test(completion.label)
              ? { id: "editor.action.triggerSuggest", title: "" }
              : undefined,
        }));
        return { suggestions };
      },
      async resolveCompletionItem(item) {
        const { kind, label, symbolName = label } = (item as Item).completion;
        const isSymbol = !["keyword", "markup", "header", "value"].includes(kind);
        const description = isSymbol
          ? await engine.ask("describeSymbol", { kind: kind as SymbolKind, name: symbolName })
          : undefined;
        return description
          ? { ...item, detail: description.signature, documentation: paragraphsOf(description) }
          : item;
      },
    }),
    monaco.languages.registerHoverProvider(LANGUAGE, {
      async provideHover(model, position) {
        const hover = await engine.ask("hoverAt", models.fileOf(model)?.path ?? "", model.getOffsetAt(position));
        return (
          hover && {
            range: toMonacoRange(hover.range),
            contents: [{ value: `**${asText(hover.signature)}**` }, paragraphsOf(hover)],
          }
        );
      },
    }),
  );
}
