import type { Definition } from "../../files/definitions.ts";
import { splitCommand } from "../../runtime/commands.ts";
import type { TypeName } from "../../runtime/story.ts";
import { EditRefused } from "../../syntax/edits.ts";
import { parseNode } from "../../syntax/node.ts";
import { numberText } from "./write-logic.ts";

function valueText(value: string, type: TypeName): string {
  if (/^\{[^{}]+\}$/.test(value)) return type === "string" ? `"${value}"` : value;
  if (type === "number") return numberText(value);
  if (type === "bool" && !/^(true|false)$/.test(value)) throw new EditRefused(`${value} is neither true nor false.`);
  // A command has no escapes for these, but an expression can hold them.
  const text = value.replace(/[{}>]+|<</g, '{"$&"}');
  if (value !== "" && !/[\s"]/.test(value)) return text;
  return `"${value.replace(/["\\]/g, "\\$&").replace(/[{}>]+|<</g, '{"$&"}')}"`;
}

/** A command for the game, from what was typed for each of its parameters. A value in braces is worked out in play. */
export function commandText({ name, parameters }: Definition, typed: readonly string[]): string {
  if (name === "") throw new EditRefused("Give the command a name, such as fade_out.");
  if (/[\s<>{}"]/.test(name)) throw new EditRefused("A command's name is one word, such as fade_out.");
  const values = parameters.map((_, index) => (typed[index] ?? "").replace(/\p{Cc}/gu, " ").trim());
  const words = parameters.flatMap((parameter, index) => {
    const value = values[index] ?? "";
    if (parameter.repeats) return splitCommand(value).map(({ text }) => valueText(text, parameter.type));
    if (value !== "") return valueText(value, parameter.type);
    if (!parameter.optional) throw new EditRefused(`Fill in ${parameter.name}.`);
    if (values.slice(index).some(Boolean))
      throw new EditRefused(`Fill in ${parameter.name} too: the game tells the values apart by their order.`);
    return [];
  });
  if (parseNode(`title: _\n---\n<<${name}>>\n===\n`).commands.length === 0)
    throw new EditRefused(`${name} is one of Yarn's own words, so it would not reach the game. Use another name.`);
  return `<<${[name, ...words].join(" ")}>>`;
}
