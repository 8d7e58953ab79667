import * as Y from "yjs";
import { until } from "../../server/testing/harness";
import { listFiles, writeEdits } from "../model/files";
import { TYPING } from "../project/undo";
import { renameSymbol } from "../project/rename";

export const scriptsOf = ({ doc }) =>
  Object.fromEntries(listFiles(doc).map(({ path, text }) => [path, text.toString()]));
export const fileWith = ({ doc }, words) => listFiles(doc).find(({ text }) => text.toString().includes(words));

/** Puts the caret after some words, as a click does. */
export function clickAfter(session, words) {
  const { id, text } = fileWith(session, words);
  const offset = text.toString().indexOf(words) + words.length;
  session.open(id);
  session.presence.shareSelection(text, { anchor: offset, head: offset });
}

/** Presses keys at the caret, as the text pane does; \b is Backspace. With `over`, the first replaces so many characters. */
export async function press(session, keys, over = 0) {
  for (const [index, key] of [...keys].entries()) {
    const { text } = session.openFile;
    const end = session.presence.selectionOf(session.doc.clientID, text).head;
    const edit = key === "\b" ? { start: end - 1, end, text: "" } : { start: end - (index ? 0 : over), end, text: key };
    session.doc.transact(() => writeEdits(text, [edit]), TYPING);
    const head = edit.start + edit.text.length;
    session.presence.shareSelection(text, { anchor: head, head });
    await Promise.resolve();
  }
}

export const gesture = (session, ...query) => session.edit(() => session.engine.ask(...query));
export const pathOf = (session, title) => fileWith(session, `title: ${title}\n`).path;
export const move = (session, title, to) => gesture(session, "moveNodesToFile", pathOf(session, title), [title], to);
export const remove = (session, title) => gesture(session, "deleteNodes", pathOf(session, title), [title]);
export const rename = (session, name, to) => renameSymbol(session, { kind: "node", name }, to);
export const replaceAll = (session, text, by) => gesture(session, "replaceMatches", { text, matchCase: true }, by);

export async function problemsOf({ engine }) {
  await engine.settled();
  return engine.analysis.getState().problems.filter(({ severity, code }) => severity !== "info" && code !== "YS0009");
}

export const fix = (session, problem, pick = 0) =>
  session.edit(async () => (await session.engine.ask("fixesOfDiagnostic", problem))[pick].edits);

export async function goOffline({ connection }) {
  await until(() => connection.status.getState().type).toBe("saved");
  connection.provider.disconnect();
}

/** Connects all, and waits until they have the same. */
export async function meet(...writers) {
  for (const { connection } of writers) connection.provider.connect();
  await until(() =>
    writers.every(
      ({ doc, connection }) =>
        connection.status.getState().type === "saved" && Y.equalSnapshots(Y.snapshot(doc), Y.snapshot(writers[0].doc)),
    ),
  ).toBe(true);
}

/** Waits until no tab has a conflict left to settle in its turn. */
export async function settled(...writers) {
  await meet(...writers);
  await until(() => writers.every(({ conflicts }) => conflicts.timer === undefined)).toBe(true);
  await meet(...writers);
}
