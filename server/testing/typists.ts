import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished } from "vitest";
import * as Y from "yjs";
import { until } from "./harness";

/** Makes a client type numbered words without a pause, and notes what it has been told is saved. */
export function keepTyping(client, name) {
  const words = [];
  const typist = { ...client, words, saved: 0, stop: () => (isTyping = false) };
  let isTyping = true;
  client.connection.status.subscribe(({ type }) => type === "saved" && (typist.saved = words.length));
  onTestFinished(typist.stop);
  void (async () => {
    for (; isTyping && words.length < 100_000; await setTimeout(8)) {
      words.push(`<${name}${words.length}>`);
      client.text.insert(client.text.length, words.at(-1));
    }
  })();
  return typist;
}

export const wordsIn = (text) => new Set(text.match(/<\w+>/g));

/** The first script's text, from rows of the log. */
export function textOf(rows) {
  const doc = new Y.Doc();
  doc.transact(() => rows.forEach(({ data }) => Y.applyUpdate(doc, data)));
  return [...doc.getMap("files").values()][0].get("text").toString();
}

/** Waits until all are saved and equal, and gives their text. */
export async function settled(clients) {
  await until(() => clients.map(({ status }) => status())).toEqual(clients.map(() => "saved"));
  await until(() => new Set(clients.map(({ text }) => text.toString())).size).toBe(1);
  return clients[0].text.toString();
}

export async function expectAllWords(typists, ...readers) {
  typists.forEach(({ stop }) => stop());
  const found = wordsIn(await settled([...typists, ...readers]));
  expect(typists.flatMap(({ words }) => words).filter((word) => !found.has(word))).toEqual([]);
}
