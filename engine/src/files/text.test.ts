import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText, encodeText } from "../index.ts";
import { runs } from "../testing/tour.ts";

const TEXT = "title: Café\n---\n“Hi” – €5\n===\n";

test("any UTF-8 text comes back byte for byte, whatever its endings", () => {
  const pieces = fc.array(fc.constantFrom("\n", "\r\n", "\r", "\uFEFF", "a", " ", "é", "😀", "\t", "\u2028"), {
    maxLength: 30,
  });
  fc.assert(
    fc.property(pieces, (parts) => {
      const bytes = new TextEncoder().encode(parts.join(""));
      const { text, format } = decodeText(bytes);
      expect(text).not.toContain("\r");
      expect(encodeText(text, JSON.parse(JSON.stringify(format)))).toEqual(bytes);
    }),
    runs(500),
  );
});

test("an edited file with mixed endings gets its commonest one throughout", () => {
  const { text, format } = decodeText(Buffer.from("a\r\nb\nc\r\n"));
  expect(Buffer.from(encodeText(`new\n${text}`, format)).toString()).toBe("new\r\na\r\nb\r\nc\r\n");
});

test("reads UTF-16 with and without a mark", () => {
  for (const text of [TEXT, `\uFEFF${TEXT}`]) {
    for (const bytes of [Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()])
      expect(decodeText(bytes).text).toBe(TEXT);
  }
});

test("reads Windows-1252, and says so", () => {
  expect(decodeText(Buffer.from("title: Caf\xE9\n---\n\x93Hi\x94 \x96 \x805\n===\n", "latin1"))).toMatchObject({
    text: TEXT,
    notice: expect.stringContaining("Windows-1252"),
  });
});

test("refuses other data, and does not guess at another alphabet", () => {
  expect(() => decodeText(Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x1a, 0, 0, 0))).toThrow("not a text file");
  expect(() => decodeText(Buffer.from("title: A\n\xCF\xF0\xE8\xE2\xE5\xF2", "latin1"))).toThrow("Line 2 is not UTF-8");
});

test.each([
  [
    "Shift-JIS",
    "914493aa3a208da196e982cc936e82b5914482cd82b182ea82c58dc58ce382c582b7814282a88be082cd8e9d82c182c482a282dc82b782a9814282a082e882aa82c682a482b282b482a282dc82b78142",
    "船頭: 今夜の渡し船はこれで最後です。お金は持っていますか。ありがとうございます。",
  ],
  [
    "GBK",
    "b4acb7f23a20bdf1cceccdedc9cfd5e2cac7d7eebaf3d2bbb0e0b4acc1cba1a3c4e3d3d0c3bbd3d0c7aea3bfced2c3c7bfc9d2d4d4dad5e2c0efb5c8d2bbb8f6c8cba3accbfbc3c7b2bbbbe1c0b4b5c4a1a3",
    "船夫: 今天晚上这是最后一班船了。你有没有钱？我们可以在这里等一个人，他们不会来的。",
  ],
  [
    "CP949",
    "bbe7b0f83a20bfc0b4c320b9e3c0ba20c0ccb0cdc0cc20b8b6c1f6b8b720b9e8c0d4b4cfb4d92e20b5b7c0ba20b0a1c1f6b0ed20c0d6bdc0b4cfb1ee3f20b1d7b4c2208c63b9e6b0a2c7cfb6f3b0ed20c7cfb4c220bbe7b6f7c0ccb4d92e",
    "사공: 오늘 밤은 이것이 마지막 배입니다. 돈은 가지고 있습니까? 그는 똠방각하라고 하는 사람이다.",
  ],
])("tells %s", (label, hex, line) => {
  expect(decodeText(Buffer.from(hex, "hex"))).toMatchObject({ text: line, notice: expect.stringContaining(label) });
});

test("where it is unsure it offers each reading, and takes the one that is named", () => {
  const bytes = Buffer.from("41c4e3bac3", "hex");
  expect(() => decodeText(bytes)).toThrow(
    expect.objectContaining({
      choices: expect.arrayContaining([expect.objectContaining({ encoding: "gbk", preview: "A你好" })]),
    }),
  );
  expect([decodeText(bytes, "GBK").text, decodeText(Buffer.from("é"), "gbk").text]).toEqual(["A你好", "é"]);
  expect(() => decodeText(bytes, "klingon")).toThrow("no encoding called klingon");
});
