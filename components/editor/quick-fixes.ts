import { EditRefused } from "@skein/engine";
import * as Y from "yjs";
import { writeCharacter } from "@/lib/model/settings";
import type { OpenProject } from "@/lib/project/open-project";
import { attempt } from "../ui/attempt";
import { LANGUAGE } from "../ui/monaco/language";
import { disposing, monaco, type Dispose } from "../ui/monaco/monaco";
import type { Models } from "./models";

const RUN_FIX = "skein.quickFix";

export function provideQuickFixes(project: OpenProject, models: Models): Dispose {
  const { engine, doc } = project;
  return disposing(
    monaco.editor.registerCommand(RUN_FIX, (_, run: () => Promise<unknown>) => attempt(run)),
    monaco.languages.registerCodeActionProvider(LANGUAGE, {
      async provideCodeActions(model, range) {
        const file = models.fileOf(model);
        if (!file) return undefined;
        // Others may type while the menu is open, so the fix is looked up again where its problem has moved to.
        const anchors = [range.getStartPosition(), range.getEndPosition()].map((position) =>
          Y.createRelativePositionFromTypeIndex(file.text, model.getOffsetAt(position)),
        );
        const ask = (): ReturnType<typeof engine.ask<"quickFixes">> => {
          const [start = 0, end = 0] = anchors.map(
            (anchor) => Y.createAbsolutePositionFromRelativePosition(anchor, doc)?.index,
          );
          return engine.ask("quickFixes", file.path, start, end);
        };
        const actions = (await ask()).map(({ title, addToCast: name }) => {
          const run = (): Promise<unknown> =>
            project.edit(
              async () =>
                (await ask()).find((fix) => fix.title === title)?.edits ??
                Promise.reject(new EditRefused("That has been mended meanwhile.")),
              () => name !== undefined && writeCharacter(doc, name, { name }),
            );
          return { title, kind: "quickfix", command: { id: RUN_FIX, title, arguments: [run] } };
        });
        return { actions, dispose: () => undefined };
      },
    }),
  );
}
