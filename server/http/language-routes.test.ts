import { expect, test } from "vitest";
import { LanguageDocument } from "@/lib/model/language";
import { writeLanguage } from "@/lib/model/settings";
import { serve, until } from "../testing/harness";

test("two translators on one line both keep their words, and the server counts the progress", async () => {
  const server = await serve();
  const project = await server.project();
  const editor = await server.connect(project);
  editor.text.insert(0, "title: A\n---\nOne #line:1\nTwo #line:2\nThree #line:3\n===\n");
  writeLanguage(editor.doc, "de", true);
  const join = async () => {
    const client = await server.connect({ ...(await project.link("translator")), id: `${project.id}.lang.de` });
    const language = new LanguageDocument(client.doc);
    language.follow(() => undefined);
    return language;
  };
  const [ada, ben] = [await join(), await join()];
  ada.write("line:1", { text: "Eins", base: "One" });
  ben.write("line:1", { text: "Ein", base: "One" });
  ben.write("line:2", { text: "Zwo", base: "Too" });
  const texts = (language) => language.versions("line:1").map(({ text }) => text);
  await until(() => [texts(ada).length, texts(ben).length]).toEqual([2, 2]);
  expect(texts(ada)).toEqual(texts(ben));
  await until(() => project.owner.json(`/api/projects/${project.id}/languages`)).toEqual({
    languages: [{ code: "de", done: 1, stale: 1, missing: 1 }],
  });
});

test("a take is checked for type and size, and served only to members", async () => {
  const server = await serve();
  const project = await server.project();
  const route = `/api/projects/${project.id}`;
  const [translator, commenter] = [await project.member("translator"), await project.member("commenter")];
  const ogg = Buffer.from("OggS and more");
  const refusals = [
    [commenter, ogg],
    [translator, Buffer.from("<html>")],
    [translator, Buffer.concat([ogg], 24_000_001)],
  ];
  expect(await Promise.all(refusals.map(([who, bytes]) => who.status(`${route}/takes`, bytes)))).toEqual([
    403, 415, 413,
  ]);
  const { hash } = await translator.json(`${route}/takes`, ogg);
  expect((await commenter.call(`${route}/assets/${hash}`)).headers.get("Content-Type")).toBe("audio/ogg");
  expect(await (await server.guest()).status(`${route}/assets/${hash}`)).toBe(403);
});
