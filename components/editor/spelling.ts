import { writeWord } from "@/lib/model/settings";
import type { OpenProject } from "@/lib/project/open-project";
import { Speller } from "@/lib/spelling/speller";
import { attempt } from "../ui/attempt";
import { LANGUAGE } from "../ui/monaco/language";
import { disposing, monaco, toMonacoRange, type Dispose, type Editor } from "../ui/monaco/monaco";

const PAUSE_MILLISECONDS = 400;
const MARGIN_LINES = 60;
const OWNER = "spelling";
const ADD_WORD = "skein.addWord";

/** Underlines unknown words in and around the visible lines, and offers corrections as quick fixes. */
export function checkSpelling(project: OpenProject, editor: Editor): Dispose {
  const speller = new Speller(project);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let hasFailed = false;

  const check = async (): Promise<void> => {
    const [model, path, visible] = [editor.getModel(), project.openFile?.path, editor.getVisibleRanges()];
    if (!model || path === undefined) return;
    const version = model.getVersionId();
    const found = await speller.check(
      path,
      (visible[0]?.startLineNumber ?? 0) - MARGIN_LINES,
      (visible.at(-1)?.endLineNumber ?? 0) + MARGIN_LINES,
    );
    if (model.isDisposed() || model.getVersionId() !== version) return;
    const markers = found.map(({ word, range }) => ({
      ...toMonacoRange(range),
      severity: monaco.MarkerSeverity.Info,
      message: `"${word}" is not in the dictionary.`,
      source: OWNER,
    }));
    monaco.editor.setModelMarkers(model, OWNER, markers);
  };
  // One notice is enough when the dictionary cannot be had, such as while offline.
  const reportOnce = (error: unknown): void => {
    if (!hasFailed)
      attempt(() => Promise.reject(new Error("The spelling dictionary could not be loaded.", { cause: error })));
    hasFailed = true;
  };
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => void check().catch(reportOnce), PAUSE_MILLISECONDS);
  };
  schedule();

  return disposing(
    editor.onDidChangeModelContent(schedule),
    editor.onDidChangeModel(schedule),
    editor.onDidScrollChange(schedule),
    project.store.subscribe(schedule),
    monaco.editor.registerCommand(ADD_WORD, (_, word: string) =>
      project.history.step(() => writeWord(project.doc, word, true)),
    ),
    monaco.languages.registerCodeActionProvider(LANGUAGE, {
      async provideCodeActions(model, _, { markers }) {
        const marker = markers.find(({ source }) => source === OWNER);
        if (!marker) return undefined;
        const [word, versionId] = [model.getValueInRange(marker), model.getVersionId()];
        const corrections = (await speller.suggest(word)).map((text) => ({
          title: `Change to "${text}"`,
          edit: { edits: [{ resource: model.uri, versionId, textEdit: { range: marker, text } }] },
        }));
        const add = {
          title: `Add "${word}" to the project's words`,
          command: { id: ADD_WORD, title: "", arguments: [word] },
        };
        return {
          actions: [...corrections, add].map((action) => ({ ...action, kind: "quickfix" })),
          dispose: () => undefined,
        };
      },
    }),
    () => clearTimeout(timer),
    () => speller.destroy(),
  );
}
