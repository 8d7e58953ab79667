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
