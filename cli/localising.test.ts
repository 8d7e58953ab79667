import { expect, test } from "vitest";
import { inFolder } from "./testing/command";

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

const script = "title: Start\n---\nOne #line:1\n-Two #line:2\n===\n";

test("skein strings loses nothing of the file that it replaces", async () => {
  const old = "id,text,Reviewer\nline:1,Eins,ok\nline:2,Zwei,\nline:2,Zwo,\n,Drei,\n";
  const { skein, read, has } = inFolder({
    "s.yarn": script,
    "de.csv": old,
    "de.csv.bak": "Earlier.",
    "stale.csv": "id,text,lock\nline:1,Uralt,deadbeef\n",
  });
  expect((await skein("strings s.yarn --language de --out de.csv")).stderr).toContain(
    "lacks the column Reviewer and the text of 2 rows, so the old one is kept as de.csv.2.bak",
  );
  expect([String(read("de.csv.bak")), String(read("de.csv.2.bak"))]).toEqual(["Earlier.", old]);
  const { stderr } = await skein("strings s.yarn --language de --out de.csv --merge stale.csv");
  expect(stderr).toBe("stale.csv: Its text for line:1 is stale, so the current translation stays.\n");
  expect([String(read("de.csv")), has("de.csv.3.bak")]).toEqual([expect.stringContaining("line:1,Eins,"), false]);
});

test("skein strings keeps a sheet's form, and refuses a name that does not fit", async () => {
  const { skein, read } = inFolder({
    "s.yarn": script,
    "de.csv": "id,text,base\nline:2,'-Zwei,'-Two\n",
    "folder/a": "",
  });
  await skein("strings s.yarn --language de --out de.csv");
  expect(String(read("de.csv"))).toMatch(/,'-Zwei,.*,'-Two,/);
  for (const [out, cause] of [
    ["de.xlsx --for unity", "de.xlsx is the wrong name"],
    ["folder", "it is a folder"],
  ])
    expect(await skein(`strings s.yarn --language de --out ${out}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
});

test("both commands speak up about a repeated ID", async () => {
  const { skein } = inFolder({ "s.yarn": script.replace("line:2", "line:1") });
  expect(await skein("tag s.yarn")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Delete each ID that is marked"),
  });
  expect((await skein("strings s.yarn --language de --out de.csv")).stderr).toContain(
    "1 error, so lines may be missing",
  );
});
