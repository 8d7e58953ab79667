import { repairAt } from "../diagnostics.ts";
import type { Scanner } from "./scanner.ts";

const CURLY_STRING = /[“”„‘’'«][^“”„‘’'»"\n]*[“”‘’'»"]/y;
const ODD_SPACE = /[\u00A0\u1680\u2000-\u200A\u202F\u205F\u3000]+/y;
const TOKEN = />>|[$\p{L}\p{N}_]+|[^\n]/uy;

/** Fails at the scanner's position, where `wanted` should stand. Knows what word processors do to code. */
export function failUnexpected(scanner: Scanner, wanted: string): never {
  const start = scanner.position;
  const quoted = scanner.match(CURLY_STRING);
  if (quoted !== undefined) {
    const span = { start, end: scanner.position };
    const text = `"${quoted.slice(1, -1)}"`;
    scanner.fail(
      "syntax",
      span,
      `Text in code needs straight double quotes: ${text}.`,
      repairAt(span, "Use straight quotes", text),
    );
  }
  if (scanner.match(ODD_SPACE) !== undefined) {
    const span = { start, end: scanner.position };
    scanner.fail(
      "syntax",
      span,
      "This looks like a space, but is a special one that came with pasted text. Type a plain space.",
      repairAt(span, "Use a plain space", " "),
    );
  }
  const found = scanner.match(TOKEN);
  const span =
    found === undefined
      ? { start: Math.max(scanner.lineStart, start - 1), end: start }
      : { start, end: scanner.position };
  scanner.fail("syntax", span, `Expected ${wanted}, but ${found === undefined ? "the line ends" : `found ${found}`}.`);
}
