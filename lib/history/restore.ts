import { EditRefused, type LanguageContent } from "@skein/engine";
import * as Y from "yjs";
import { readTranslations } from "../api/review";
import { differingLines, linesMap, takesMap } from "../model/language";
import { writeRestore } from "../model/restores";
import { isAtLeast } from "../model/roles";
import { baseCode, writeLanguage } from "../model/settings";
import { restoreSnapshot, restoreSnapshotFile, type Snapshot, type SnapshotFile } from "../model/snapshot";
import type { OpenProject } from "../project/open-project";
import type { Companion } from "../project/undo";
import { checkpoint } from "./checkpoint";

/** What to take from a version. A node is named by its card's ID, and a line by its line ID. */
export type Restorable =
  | { type: "project"; snapshot: Snapshot }
  | { type: "file"; file: SnapshotFile }
  | { type: "node"; file: SnapshotFile; id: string }
  | { type: "language"; content: LanguageContent; line?: string };

/** Loads the languages, and gives the function that restores them. */
async function prepareLanguages(
  project: OpenProject,
  contents: readonly LanguageContent[],
  line?: string,
): Promise<() => Companion> {
  const open = await Promise.all(
    contents.map(async (content) => ({ content, language: await project.languages.open(content.code) })),
  );
  return () => {
    const managers = open.map(({ content, language }) => {
      const { shared } = language;
      const origin = Symbol("restore");
      const manager = new Y.UndoManager([linesMap(shared), takesMap(shared)], { trackedOrigins: new Set([origin]) });
      shared.transact(() => language.restore(content, project.presence.self.getState().name, line), origin);
      return manager;
    });
    return {
      undo: () => managers.forEach((manager) => manager.undo()),
      redo: () => managers.forEach((manager) => manager.redo()),
    };
  };
}

async function languagesToRestore(project: OpenProject, { languages = [] }: Snapshot): Promise<LanguageContent[]> {
  if (languages.length === 0) return [];
  const now = project.languages.over(
    await readTranslations(project.id),
    languages.map(({ code }) => code),
  );
  return languages.filter((content) => {
    const current = now.find(({ code }) => code === content.code);
    return !current || differingLines(current, content).length > 0;
  });
}

/**
 * Restores something as one undo step, which also tells the other writers `what` it was and `from` when.
 * Gives the function that takes it back.
 */
export async function restore(
  project: OpenProject,
  wanted: Restorable,
  about: { what: string; from: number },
): Promise<() => void> {
  const { doc, history } = project;
  if (wanted.type === "language" && !project.canEdit) {
    if (!isAtLeast(project.access.getState().role, "translator")) throw new EditRefused("Your role cannot translate.");
    // A translator cannot write to the main document. The server still keeps what this overwrites.
    return (await prepareLanguages(project, [wanted.content], wanted.line))().undo;
  }
  await checkpoint(project, "restore");
  const tell = (): void => void writeRestore(doc, { ...about, by: project.presence.self.getState().name });
  if (wanted.type === "node") {
    const { file, id } = wanted;
    const path = (): string => project.store.getState().files.find((each) => each.id === file.id)?.path ?? file.path;
    await project.edit(() => project.engine.ask("restoreNode", path(), file.text, id), tell);
  } else if (wanted.type === "file") history.step(() => (restoreSnapshotFile(doc, wanted.file), tell()));
  else {
    const restoreLanguages = await (wanted.type === "project"
      ? prepareLanguages(project, await languagesToRestore(project, wanted.snapshot))
      : prepareLanguages(project, [wanted.content], wanted.line));
    history.step(() => {
      const { languages, settings } = project.store.getState();
      if (wanted.type === "project") restoreSnapshot(doc, wanted.snapshot);
      else if (![baseCode(settings), ...languages].includes(wanted.content.code))
        writeLanguage(doc, wanted.content.code, true);
      tell();
    });
    history.accompanyLastStep(restoreLanguages());
  }
  return history.undoOfLastStep();
}
