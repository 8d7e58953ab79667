import { expect, test } from "vitest";
import { inFolder } from "../testing/command";

test("skein tag adds IDs once, and skein strings keeps what is translated", async () => {
  const { skein, read } = inFolder({
    "s.yarn": "title: Start\r\n---\r\nOne #line:1\r\nTwo // soon\r\n===",
    "old.csv": "id;text;lock\nline:1;Eins;deadbeef\nline:9;Neun;\n",
  });
  expect(await skein("tag s.yarn")).toMatchObject({ status: 0, stdout: "s.yarn: 1 ID added\n" });
  const tagged = String(read("s.yarn"));
  expect(tagged).toMatch(/^title: Start\r\n---\r\nOne #line:1\r\nTwo #line:[\da-f]{7} \/\/ soon\r\n===$/);
  await skein("tag s.yarn");
  expect(String(read("s.yarn"))).toBe(tagged);

  expect(await skein("strings s.yarn --language de --out de.csv --merge old.csv")).toMatchObject({
    status: 0,
    stderr: "old.csv: Row 3: no line has the ID line:9.\n",
  });
  const first = String(read("de.csv"));
  expect(first).toMatch(
    /\nde,line:1,\(NEEDS UPDATE\) Eins,s.yarn,Start,3,\w{8},\r\nde,line:\w+,Two,.*\r\nde,line:9,.*Neun/,
  );
  await skein("strings s.yarn --language de --out de.csv");
  expect(String(read("de.csv"))).toBe(first);
});
