import * as Y from "yjs";
import { until } from "../../server/testing/harness";
import { listFiles, writeEdits } from "../model/files";
import { renameSymbol } from "../project/rename";
import { TYPING } from "../project/undo";

export const scriptsOf = ({ doc }) =>
  Object.fromEntries(listFiles(doc).map(({ path, text }) => [path, text.toString()]));
export const fileWith = ({ doc }, words) => listFiles(doc).find(({ text }) => text.toString().includes(words));

/** Puts the caret after some words, as a click does. */
export function clickAfter(writer, words) {
  const { id, text } = fileWith(writer, words);
  const offset = text.toString().indexOf(words) + words.length;
  writer.open(id);
  writer.presence.shareSelection(text, { anchor: offset, head: offset });
}

/** Presses keys at the caret, as the text pane does; \b is Backspace. With `over`, the first replaces so many characters. */
export async function press(writer, keys, over = 0) {
  for (const [index, key] of [...keys].entries()) {
    const { text } = writer.openFile;
    const end = writer.presence.selectionOf(writer.doc.clientID, text).head;
    const edit = key === "\b" ? { start: end - 1, end, text: "" } : { start: end - (index ? 0 : over), end, text: key };
    writer.doc.transact(() => writeEdits(text, [edit]), TYPING);
    const head = edit.start + edit.text.length;
    writer.presence.shareSelection(text, { anchor: head, head });
    await Promise.resolve();
  }
}

export const gesture = (writer, ...query) => writer.edit(() => writer.engine.ask(...query));
const pathOf = (writer, title) => fileWith(writer, `title: ${title}\n`).path;
export const move = (writer, title, to) => gesture(writer, "moveNodesToFile", pathOf(writer, title), [title], to);
export const remove = (writer, title) => gesture(writer, "deleteNodes", pathOf(writer, title), [title]);
export const rename = (writer, name, to) => renameSymbol(writer, { kind: "node", name }, to);
export const replaceAll = (writer, text, by) => gesture(writer, "replaceMatches", { text, matchCase: true }, by);

export async function problemsOf({ engine }) {
  await engine.settled();
  return engine.analysis.getState().problems.filter(({ severity, code }) => severity !== "info" && code !== "YS0009");
}

export const fix = (writer, problem, pick = 0) =>
  writer.edit(async () => (await writer.engine.ask("fixesOfDiagnostic", problem))[pick].edits);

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
