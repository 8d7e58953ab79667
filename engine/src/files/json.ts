import type { z } from "zod/mini";
import { FormatError } from "../runtime/errors.ts";
import { jsonFault } from "./json-fault.ts";

// A string (kept), or a comment or a comma before a closing bracket (blanked). Yarn Spinner allows both in its files.
const LENIENCIES = /("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[^]*?\*\/|,(?=\s*[\]}])/g;

const blankLeniencies = (text: string): string =>
  text.replace(LENIENCIES, (found, kept: string | undefined) => kept ?? found.replace(/[^\n]/g, " "));

/** Parses JSON as people edit it. With `lowerKeys`, `YarnName` and `yarnName` are the same key. */
export function parseJson<Value>(text: string, schema: z.ZodMiniType<Value>, lowerKeys = false): Value {
  const lower = (_: string, value: unknown): unknown =>
    isRecord(value)
      ? Object.fromEntries(
          Object.entries(value).map(([key, inner]) => [key.charAt(0).toLowerCase() + key.slice(1), inner]),
        )
      : value;
  // Twice, since a comment may stand between a comma and its bracket.
  const strict = blankLeniencies(blankLeniencies(text));
  const result = schema.safeParse(readJson(strict, lowerKeys ? lower : undefined));
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const expected =
    issue && "expected" in issue
      ? `: it should be ${/^[aeiou]/.test(issue.expected) ? "an" : "a"} ${issue.expected}`
      : "";
  throw new FormatError(
    `${issue?.path.length ? `"${issue.path.join(".")}"` : "Its content"} is missing or wrong${expected}.`,
  );
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** `JSON.parse`, with a `FormatError` that gives the place. */
export function readJson(text: string, reviver?: (key: string, value: unknown) => unknown): unknown {
  try {
    return JSON.parse(text, reviver);
  } catch {
    throw new FormatError(`It is not valid JSON: ${jsonFault(text)}.`);
  }
}
