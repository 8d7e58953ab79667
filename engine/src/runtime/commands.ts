import type { TypeName, Value } from "./story.ts";

/** It may return a promise, which holds the dialogue until it settles. */
export type CommandFunction = (...args: never[]) => unknown;

/**
 * With `parameters`, arguments are converted to those types and counted. Without, an unquoted
 * number becomes a number, `true` or `false` a bool, and everything else stays a string.
 */
export type CommandHandler =
  CommandFunction | { parameters: readonly TypeName[]; required?: number; run: CommandFunction };

export interface CommandWord {
  text: string;
  quoted: boolean;
  /** Where it starts in the command's text. */
  index: number;
}

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const BOOL = /^(true|false)$/i;

/** Splits at spaces. Double quotes hold words together, and inside them `\"` and `\\` are escapes. */
export function splitCommand(text: string): CommandWord[] {
  return Array.from(text.matchAll(/"((?:[^"\\]|\\.?)*)"?|[^\s"]+/g), ({ 0: whole, 1: inner, index }) => ({
    text: inner?.replace(/\\(["\\])/g, "$1") ?? whole,
    quoted: inner !== undefined,
    index,
  }));
}

function convert({ text, quoted }: CommandWord, type: TypeName, command: string): Value {
  const guess = type === "any" && !quoted;
  if ((type === "number" || guess) && NUMBER.test(text)) return Number(text);
  if ((type === "bool" || guess) && BOOL.test(text)) return text.length === 4;
  if (type === "number" || type === "bool") throw new Error(`<<${command}>> needs a ${type}, not "${text}".`);
  return text;
}

export function runCommand(handler: CommandHandler, text: string): unknown {
  const [{ text: name } = { text }, ...words] = splitCommand(text);
  const {
    parameters,
    required = parameters.length,
    run,
  } = typeof handler === "function" ? { parameters: words.map(() => "any" as const), run: handler } : handler;
  if (words.length < required || words.length > parameters.length) {
    const range = required < parameters.length ? `${required} to ${parameters.length}` : required;
    throw new Error(`<<${name}>> takes ${range} argument${range === 1 ? "" : "s"}, not ${words.length}.`);
  }
  return run(...(words.map((word, index) => convert(word, parameters[index] ?? "any", name)) as never[]));
}

export const WAIT: CommandHandler = {
  parameters: ["number"],
  run: (seconds: number) => new Promise((resolve) => setTimeout(resolve, seconds * 1000)),
};
