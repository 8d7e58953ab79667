import { PLAIN_TEXT_FORMAT } from "@skein/engine";
import { expect, test, vi } from "vitest";
import * as Y from "yjs";
import { filesMap, insertFile, listFiles, updateFile } from "./files";
import { readSnapshot, restoreSnapshot } from "./snapshot";

test("a restore of many files brings each back without going through them all for each", () => {
  const doc = new Y.Doc();
  for (let n = 0; n < 50; n += 1)
    insertFile(doc, { path: `${n}.yarn`, text: `Line ${n}\n`, format: PLAIN_TEXT_FORMAT });
  const before = readSnapshot(doc);
  for (const [n, { id, text }] of listFiles(doc).entries()) {
    text.insert(0, "Changed ");
    updateFile(doc, id, n % 2 ? { deleted: true } : { path: "same.yarn" });
  }
  const walks = vi.spyOn(filesMap(doc), Symbol.iterator);
  restoreSnapshot(doc, before);
  expect(walks.mock.calls.length).toBeLessThan(5);
  expect(readSnapshot(doc)).toEqual(before);
});
