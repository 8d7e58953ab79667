import { EditRefused, type SourcePlace } from "@skein/engine";
import type { Playback } from "@/lib/play/playback";
import type { OpenProject } from "@/lib/project/open-project";
import { isRenameable } from "@/lib/project/rename";
import { askRename } from "../project/asking";
import { playFromCursor } from "../project/play-actions";
import { attempt } from "../ui/attempt";
import { LANGUAGE } from "../ui/monaco/language";
import { disposing, monaco, toMonacoRange, type Dispose, type Editor, type Model } from "../ui/monaco/monaco";
import type { Models } from "./models";

/** Monaco shows no more folds than this. */
const MAX_FOLDS = 5000;

/** Definitions, references, folding and rename. */
export function provideNavigation(project: OpenProject, playback: Playback, editor: Editor, models: Models): Dispose {
  const { engine } = project;
  const pathOf = (model: Model): string => models.fileOf(model)?.path ?? "";
  const locate = (places: readonly SourcePlace[]): monaco.languages.Location[] =>
    places.flatMap(({ path, range }) => {
      const file = project.fileAt(path);
      return file ? { uri: models.modelOf(file).uri, range: toMonacoRange(range) } : [];
    });
  const rename = async (): Promise<void> => {
    const [model, position] = [editor.getModel(), editor.getPosition()];
    const symbol = model && position && (await engine.ask("symbolAt", pathOf(model), model.getOffsetAt(position)));
    if (!symbol || !isRenameable(symbol))
      throw new EditRefused("Put the cursor on the name of a node, a variable or a speaker first.");
    askRename(project, symbol);
  };
  return disposing(
    monaco.languages.registerDefinitionProvider(LANGUAGE, {
      provideDefinition: async (model, position) =>
        locate(await engine.ask("findDefinitions", pathOf(model), model.getOffsetAt(position))),
    }),
    monaco.languages.registerReferenceProvider(LANGUAGE, {
      provideReferences: async (model, position) =>
        locate(await engine.ask("findReferences", pathOf(model), model.getOffsetAt(position))),
    }),
    monaco.languages.registerFoldingRangeProvider(LANGUAGE, {
      provideFoldingRanges: async (model) =>
        (await engine.ask("foldingRanges", pathOf(model), MAX_FOLDS)).map(({ start, end }) => ({
          start: start + 1,
          end: end + 1,
        })),
    }),
    monaco.editor.registerEditorOpener({
      openCodeEditor(_, uri, target = { lineNumber: 1, column: 1 }) {
        const { lineNumber, column } = "lineNumber" in target ? target : monaco.Range.getStartPosition(target);
        const start = { line: lineNumber - 1, character: column - 1 };
        const model = monaco.editor.getModel(uri);
        if (model) project.reveal(pathOf(model), { start, end: start }, true);
        return model !== null;
      },
    }),
    editor.addAction({
      id: "skein.rename",
      label: "Rename everywhere",
      keybindings: [monaco.KeyCode.F2],
      run: () => attempt(rename),
    }),
    editor.addAction({
      id: "skein.play",
      label: "Play from this node",
      run: () => attempt(() => playFromCursor(project, playback)),
    }),
  );
}
