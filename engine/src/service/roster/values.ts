import type { ProjectIndex } from "../../checker/project.ts";
import { enumOf, type Type } from "../../checker/types.ts";
import { EditRefused } from "../../syntax/edits.ts";
import { parseNode } from "../../syntax/node.ts";
import type { Expression } from "../../syntax/tree.ts";

const NUMBER = /^([-+−]?)(\d*)(?:[.,](\d*))?$/;

/** Reads what would stand after a declaration's `=`. It gives the parser's message if that is not one whole expression. */
function parseValue(source: string): Expression | string {
  const line = `<<declare $x = ${source}>>`;
  const { declarations, problems } = parseNode(`title: X\n---\n${line}\n===\n`);
  const [first] = declarations;
  const isWhole = first && !first.typeName && first.end - first.start === line.length && !/[\n\r]/.test(source);
  return problems[0]?.message ?? (isWhole ? first.value : "Write one formula, such as $gold >= 5.");
}

function numberSource(typed: string): string {
  const [, sign = "", whole = "", fraction = ""] = NUMBER.exec(typed.trim().normalize("NFKC")) ?? [];
  if (whole + fraction === "") throw new EditRefused(`“${typed}” is not a number. Write one such as 3, -1 or 0.5.`);
  if (/[1-9]\d*,\d{3}$/.test(typed.trim()))
    throw new EditRefused(`${typed.trim()} could be two numbers. Write ${whole}${fraction} or ${whole}.${fraction}.`);
  if (Math.fround(Number(whole)) !== Number(whole) || !Number.isSafeInteger(Number(whole)))
    throw new EditRefused("Yarn cannot hold this number exactly. It counts reliably up to 16,777,216.");
  return `${sign === "" || sign === "+" ? "" : "-"}${whole || "0"}${fraction && `.${fraction}`}`;
}

/** Yarn Spinner keeps the backslash of `\"` and `\\` in the value, so no escape gives a quote or a backslash alone. */
function textSource(typed: string): string {
  const parsed = parseValue(`"${typed}"`);
  if (typeof parsed !== "string" && parsed.kind === "literal" && parsed.value === typed) return `"${typed}"`;
  if (/[\n\r]/.test(typed)) throw new EditRefused("A variable's text cannot hold a line break.");
  throw new EditRefused(
    typed.includes('"')
      ? "Yarn cannot keep a straight \" in a variable's text: the player would see a backslash before it. Use “curly quotes”."
      : "Yarn cannot keep a single \\ in a variable's text. Take it out, or use /.",
  );
}

/** A value as in `VariableEntry`, written as Yarn. It refuses one that Yarn would read as anything else. */
export function valueSource({ scope }: ProjectIndex, type: Type, typed: string): string {
  if (type === "string") return textSource(typed);
  if (type === "number") return numberSource(typed);
  if (type === "bool") {
    if (typed !== "true" && typed !== "false") throw new EditRefused(`“${typed}” is neither true nor false.`);
    return typed;
  }
  const enumeration = enumOf(type, scope.enums);
  if (!enumeration) throw new EditRefused(`There is no list called ${type.replace("enum ", "")}.`);
  if (!enumeration.cases.some(({ name }) => name === typed))
    throw new EditRefused(`${typed} is not one of ${enumeration.name}.`);
  return `${enumeration.name}.${typed}`;
}

/** A smart variable's formula, if it is one. */
export function formulaSource(typed: string): string {
  if (typed.trim() === "") throw new EditRefused("Write a formula, such as $gold >= 5.");
  const parsed = parseValue(typed.trim());
  if (typeof parsed === "string") throw new EditRefused(parsed);
  return typed.trim();
}
