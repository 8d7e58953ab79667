import { EditRefused } from "@skein/engine";
import * as Y from "yjs";
import { writeCharacter } from "@/lib/model/settings";
import type { OpenProject } from "@/lib/project/open-project";
import { attempt } from "../ui/attempt";
import { LANGUAGE } from "../ui/monaco/language";
import { disposing, monaco, type Dispose, type Model } from "../ui/monaco/monaco";
import type { Models } from "./models";

const RUN_FIX = "skein.quickFix";

export interface Offer {
  label: string;
  run: () => unknown;
}

/** Finds the ways to mend what is at a range. */
export type Mender = (model: Model, range: monaco.Range) => Promise<Offer[]>;

export const problemMender =
  (project: OpenProject, models: Models): Mender =>
  async (model, range) => {
    const { engine, doc } = project;
    const file = models.fileOf(model);
    if (!file) return [];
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
    return (await ask()).map(({ title, addToCast: name }) => ({
      label: title,
      run: () =>
        project.edit(
          async () =>
            (await ask()).find((fix) => fix.title === title)?.edits ??
            Promise.reject(new EditRefused("That has been mended meanwhile.")),
          () => name !== undefined && writeCharacter(doc, name, { name }),
        ),
    }));
  };

/** Puts the menders' offers under the light bulb. The right-click menu has them too. */
export function provideQuickFixes(menders: readonly Mender[]): Dispose {
  return disposing(
    monaco.editor.registerCommand(RUN_FIX, (_, run: () => unknown) => attempt(run)),
    ...menders.map((mender) =>
      monaco.languages.registerCodeActionProvider(LANGUAGE, {
        provideCodeActions: async (model, range) => ({
          actions: (await mender(model, range)).map(({ label: title, run }) => ({
            title,
            kind: "quickfix",
            command: { id: RUN_FIX, title, arguments: [run] },
          })),
          dispose: () => undefined,
        }),
      }),
    ),
  );
}
