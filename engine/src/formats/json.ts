import type { z } from "zod/mini";
import { FormatError, messageOf } from "../runtime/errors.ts";

// A string (kept), or a comment or a comma before a closing bracket (dropped). Yarn Spinner allows both in its files.
const LENIENCIES = /("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[^]*?\*\/|,(?=\s*[\]}])/g;

/** Parses JSON as people edit it. With `lowerKeys`, `YarnName` and `yarnName` are the same key. */
export function parseJson<Value>(text: string, schema: z.ZodMiniType<Value>, lowerKeys = false): Value {
  const lower = (_: string, value: unknown): unknown =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? Object.fromEntries(
          Object.entries(value).map(([key, inner]) => [key.charAt(0).toLowerCase() + key.slice(1), inner]),
        )
      : value;
  let json: unknown;
  try {
    json = JSON.parse(text.replace(LENIENCIES, "$1").replace(LENIENCIES, "$1"), lowerKeys ? lower : undefined);
  } catch (error) {
    throw new FormatError(`It is not valid JSON: ${messageOf(error)}`);
  }
  const result = schema.safeParse(json);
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
