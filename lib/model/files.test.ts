import { applyEdits, DEFAULT_SETTINGS, exportProject } from "@skein/engine";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { readContent } from "./content";
import { editsOf, filesMap, listFiles, readText, writeEdits } from "./files";
import { settingsMap } from "./settings";

test("an event's edits turn the text before into the text after, offset for offset", () => {
  const change = fc.record({
    at: fc.nat(),
    remove: fc.nat(4),
    insert: fc.constantFrom("", "a", "\r\n", "bcd", { embedded: true }),
  });
  fc.assert(
    fc.property(fc.array(fc.array(change, { maxLength: 5 }), { maxLength: 6 }), (transactions) => {
      const doc = new Y.Doc();
      const text = doc.getText();
      let copy = "";
      text.observe((event) => (copy = applyEdits(copy, editsOf(event))));
      for (const changes of transactions) {
        doc.transact(() => {
          for (const { at, remove, insert } of changes) {
            const start = at % (text.length + 1);
            text.delete(start, Math.min(remove, text.length - start));
            if (typeof insert === "string") text.insert(start, insert);
            else text.insertEmbed(start, insert);
          }
        });
      }
      expect([copy, copy.length, copy.includes("\r")]).toEqual([readText(text), text.length, false]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("edits at one place keep their order", () => {
  const text = new Y.Doc().getText();
  text.insert(0, "abc");
  writeEdits(text, [
    { start: 3, end: 3, text: "1" },
    { start: 0, end: 1, text: "X" },
    { start: 3, end: 3, text: "2" },
  ]);
  expect(text.toString()).toBe("Xbc12");
});

test("entries of the wrong shape break neither the list of files nor the export", () => {
  const doc = new Y.Doc();
  const file = (fields) => new Y.Map(Object.entries(fields));
  const entries = {
    a: "text",
    b: file({ path: "no-text.yarn" }),
    c: file({ path: "../up.yarn", text: new Y.Text("c") }),
    d: file({ path: "Twin.yarn", text: new Y.Text("d"), format: 7 }),
    e: file({ path: "twin.yarn", text: new Y.Text("e") }),
  };
  for (const [id, entry] of Object.entries(entries)) filesMap(doc).set(id, entry);
  for (const key of ["name", "original", "strictCast"]) settingsMap(doc).set(key, 5);
  doc.getMap("cast").set("x", null);
  doc.getMap("definitions").set("../g.json", "{}");
  expect(listFiles(doc).map(({ path, text }) => `${path} ${text}`)).toEqual([
    "Twin.yarn d",
    "Unnamed.yarn c",
    "twin 2.yarn e",
  ]);
  expect(readContent(doc)).toMatchObject({ settings: DEFAULT_SETTINGS, definitions: [] });
  expect(exportProject(readContent(doc), "zip").path).toBe("Untitled story.zip");
});
