import { useEffect, useState, type ReactNode } from "react";
import { useProject } from "../project/context";
import { TOUCH } from "../ui/media";
import { PointMenu, type MenuEntry, type MenuItem, type PointedMenu } from "../ui/menu";
import { attempt } from "../ui/attempt";
import { keyLabel } from "../ui/keys";
import { disposing, monaco, type Editor } from "../ui/monaco/monaco";
import type { Mender } from "./quick-fixes";

/** The menu opens without the fixes that take longer, such as while a dictionary loads. */
const PATIENCE_MILLISECONDS = 1500;

/** What is under the pointer. */
interface Spot {
  isName: boolean;
  hasLogic: boolean;
}

async function paste(editor: Editor): Promise<void> {
  const text = await navigator.clipboard?.readText().catch(() => undefined);
  if (text === undefined) throw new Error(`This browser lets a page paste only when you press ${keyLabel("Mod+V")}.`);
  editor.trigger("keyboard", "paste", { text });
}

function entriesOf(editor: Editor, fixes: MenuItem[], { isName, hasLogic }: Spot): MenuEntry[] {
  const isLocked = editor.getOption(monaco.editor.EditorOption.readOnly);
  const command = (label: string, id: string, keys?: string): MenuItem => ({
    label,
    keys,
    run: () => editor.trigger("menu", id, undefined),
  });
  const own = (id: string, keys?: string): MenuItem[] => {
    const action = editor.getAction(id);
    return action?.isSupported() ? [command(action.label, id, keys)] : [];
  };
  const groups: MenuItem[][] = [
    isLocked ? [] : fixes,
    [
      { ...command("Cut", "editor.action.clipboardCutAction", "Mod+X"), disabled: isLocked },
      command("Copy", "editor.action.clipboardCopyAction", "Mod+C"),
      { label: "Paste", keys: "Mod+V", disabled: isLocked, run: () => paste(editor) },
    ],
    [
      ...own("skein.comment", "Mod+Alt+M"),
      ...(isLocked || !hasLogic ? [] : own("skein.editLogic")),
      ...(isLocked || !isName ? [] : own("skein.rename", "F2")),
      ...(isLocked || isName || hasLogic ? [] : [...own("skein.bold", "Mod+B"), ...own("skein.italic", "Mod+I")]),
    ],
    [...own("skein.play", "Mod+Enter"), ...own("skein.breakpoint", "F9"), ...own("skein.route", "F7")],
    !isName
      ? []
      : [
          command("Go to where it is defined", "editor.action.revealDefinition", "F12"),
          command("Show where it is used", "editor.action.goToReferences", "Shift+F12"),
        ],
  ];
  return groups
    .filter(({ length }) => length > 0)
    .flatMap((group, index) => (index > 0 ? ["line" as const, ...group] : group));
}

/** What a right click, a long press or the menu key opens in the text. */
export function ContextMenu({ editor, menders }: { editor: Editor; menders: readonly Mender[] }): ReactNode {
  const project = useProject();
  const [menu, setMenu] = useState<PointedMenu>();
  useEffect(() => {
    const element = editor.getContainerDomNode();
    const open = async (x: number, y: number): Promise<void> => {
      const [model, range] = [editor.getModel(), editor.getSelection()];
      if (!model || !range) return;
      const [path, start] = [project.openFile?.path ?? "", model.getOffsetAt(range.getStartPosition())];
      const symbol = project.engine.ask("symbolAt", path, start);
      const situation = project.engine.ask("situationAt", { path, start, end: start }).catch(() => undefined);
      const late = new Promise<MenuItem[]>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, []));
      const fixes = await Promise.all(
        menders.map((mender) => Promise.race([mender(model, range).catch(() => []), late])),
      );
      const spot = { isName: (await symbol) !== undefined, hasLogic: (await situation)?.logic !== undefined };
      setMenu({ label: "Text", x, y, entries: entriesOf(editor, fixes.flat(), spot) });
    };
    const openAtCaret = (): void => {
      const [caret, box] = [editor.getPosition(), element.getBoundingClientRect()];
      const place = caret && editor.getScrolledVisiblePosition(caret);
      if (place) attempt(() => open(box.left + place.left, box.top + place.top + place.height));
    };
    const onMenu = (event: MouseEvent): void => {
      // The find box has the browser's own.
      if (event.target instanceof Element && event.target.closest(".find-widget")) return;
      event.preventDefault();
      const position = editor.getTargetAtClientPoint(event.clientX, event.clientY)?.position;
      if (position && !editor.getSelections()?.some((selection) => selection.containsPosition(position)))
        editor.setPosition(position, "mouse");
      // A finger cannot double-click or drag to select, and would have the menu over its word.
      const isFinger = matchMedia(TOUCH).matches;
      const word =
        isFinger && position && editor.getSelection()?.isEmpty() && editor.getModel()?.getWordAtPosition(position);
      if (word)
        editor.setSelection(
          new monaco.Range(position.lineNumber, word.startColumn, position.lineNumber, word.endColumn),
        );
      editor.focus();
      attempt(() => open(event.clientX, event.clientY + (isFinger ? 16 : 0)));
    };
    element.addEventListener("contextmenu", onMenu, true);
    return disposing(
      editor.addAction({
        id: "skein.menu",
        label: "Open the menu",
        keybindings: [monaco.KeyMod.Shift | monaco.KeyCode.F10, monaco.KeyCode.ContextMenu],
        run: openAtCaret,
      }),
      () => element.removeEventListener("contextmenu", onMenu, true),
    );
  }, [project, editor, menders]);
  const close = (): void => {
    setMenu(undefined);
    editor.focus();
  };
  return menu && <PointMenu menu={menu} onClose={close} />;
}
