import { expect, test } from "vitest";
import { z } from "zod/mini";
import { parseJson } from "./json.ts";
import { jsonFault } from "./json-fault.ts";

test.each([
  ['[\n  {"a": 1},\n]', "unexpected ] on line 3, column 1"],
  ['{"a": [], "b": {}\n "c": 2}', 'unexpected " on line 2, column 2'],
  ['{"a": "one\ntwo"}', "unexpected line break on line 1, column 11"],
  ['["\\u00e9\\n", "C:\\dir"]', "unexpected \\ on line 1, column 17"],
  ["[-1.5e3, true, null,\n\n oops]", "unexpected o on line 3, column 2"],
  ["[\u00a01]", "unexpected invisible character on line 1, column 2"],
  ["[[1]] ]", "unexpected ] on line 1, column 7"],
  ['[\n{"a": "b\u00e9', "it ends too soon, on line 2"],
  ["[\n".repeat(20_000), "it ends too soon, on line 20000"],
])("finds fault %#", (text, expected) => expect(jsonFault(text)).toBe(expected));

test("a project file's fault is placed in the text as it was saved, comments included", () => {
  expect(() => parseJson('{ /* one\ntwo */ "a": oops }', z.unknown())).toThrow("unexpected o on line 2, column 13.");
});
