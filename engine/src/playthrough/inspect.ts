import { METHODS } from "../compiler/emitter.ts";
import { DialogueError, messageOf } from "../runtime/errors.ts";
import { formatValue } from "../runtime/format.ts";
import { INTERNAL, typeOfValue, type Value } from "../runtime/story.ts";
import { toYarnValue } from "../runtime/variables.ts";
import { RANDOM_FUNCTIONS } from "../syntax/built-in-functions.ts";
import { parseNode } from "../syntax/node.ts";
import { operandsOf, type Condition, type Expression } from "../syntax/tree.ts";
import type { Run } from "./run.ts";
import { callText } from "./steps.ts";

const OWNERS = { number: "Number", string: "String", bool: "Bool" };

/** A value as a script would write it. */
export function writtenValue({ story }: Run, value: Value, variable?: string): string {
  const enumName = story.variables.find(({ name }) => name === variable)?.enumName;
  const found = story.enums.find(({ name }) => name === enumName)?.cases.find((each) => each.value === value);
  if (found) return `.${found.name}`;
  return typeof value === "string" ? JSON.stringify(value) : formatValue(value).toLowerCase();
}

function call(run: Run, name: string, args: Value[], shown = `${name}()`): Value {
  if (name === "has_any_content") return run.hasContent(String(args[0]));
  if (RANDOM_FUNCTIONS.includes(name)) throw new DialogueError(`${shown} is different each time.`);
  if (run.story.functions.some((each) => each.name === name)) {
    const value = run.lastValue(name, args);
    if (value !== undefined) return value;
    throw new DialogueError(`The game has not been asked for ${callText(name, args)}.`);
  }
  if (/^visited(_count)?$/.test(name) && run.dialogue.variables.get(INTERNAL.visiting + String(args[0])) === undefined)
    throw new DialogueError(`Visits to ${args[0]} are not counted. Give it the header tracking: always.`);
  const known = run.dialogue.functions.get(name);
  if (!known) throw new DialogueError(`There is no ${shown}.`);
  return toYarnValue(known(...(args as never[])) ?? false);
}

/** An expression's value where a run stands. It changes nothing: a game function gives what it last gave. */
function valueOf(run: Run, expression: Expression): Value {
  const args = operandsOf(expression).map((part) => valueOf(run, part));
  const [first = false, second] = args;
  const operate = (method: string, operator: string): Value => {
    const type = typeOfValue(first);
    if (second !== undefined && typeOfValue(second) !== type)
      throw new DialogueError(`${operator} cannot join a ${type} and a ${typeOfValue(second)}.`);
    return call(run, `${OWNERS[type]}.${method}`, args, `${operator} for a ${type}`);
  };
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "group":
      return first;
    case "call":
      return call(run, expression.name, args);
    case "unary":
      return operate(expression.operator === "not" ? "Not" : "UnaryMinus", expression.operator);
    case "binary":
      return operate(METHODS[expression.operator], expression.operator);
    case "variable":
    case "case": {
      const { name } = expression;
      const enums = run.story.enums.filter(
        (each) => expression.kind === "case" && (expression.enumName ?? each.name) === each.name,
      );
      const value = enums.flatMap(({ cases }) => cases).find((each) => each.name === name)?.value ?? run.peek(name);
      if (value === undefined) throw new DialogueError(`The story has no ${name}, or it has no value yet.`);
      return value;
    }
    case "invalid":
      throw new DialogueError("It cannot be read.");
  }
}

/** The value of an expression that a writer typed, or why it has none. */
export function watchValue(run: Run, source: string): { value: string } | { fault: string } {
  const { lines, problems } = parseNode(`title: Watch\n---\n{${source.replace(/\s+/g, " ")}}\n===\n`);
  const expression = lines[0]?.text === "{0}" && problems.length === 0 ? lines[0].expressions[0] : undefined;
  if (!expression) return { fault: problems[0]?.message ?? "Write one expression, such as $gold + 5." };
  try {
    return { value: writtenValue(run, valueOf(run, expression), source.trim()) };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}

/** The variables and calls because of which an expression does not have the value that is wanted. */
function culprits(run: Run, expression: Expression, wanted: boolean | undefined): Expression[] {
  try {
    if (wanted !== undefined && valueOf(run, expression) === wanted) return [];
  } catch {
    // What cannot be worked out may be the cause.
  }
  if (expression.kind === "variable" || expression.kind === "call") return [expression];
  const isJoining =
    expression.kind === "group" || (expression.kind === "binary" && /^(and|or)$/.test(expression.operator));
  const inner = wanted !== undefined && expression.kind === "unary" ? !wanted : isJoining ? wanted : undefined;
  return operandsOf(expression).flatMap((part) => culprits(run, part, inner));
}

/** Why a condition fails, as in "$gold is 2". `text` is that of its node, and `id` names its line. */
export function failureReasons(run: Run, text: string, { once, expression }: Condition, id: string): string[] {
  const reasons = (expression ? culprits(run, expression, true) : []).flatMap((part) => {
    const written = text.slice(part.start, part.end);
    try {
      return `${written} is ${writtenValue(run, valueOf(run, part), written)}`;
    } catch {
      return [];
    }
  });
  return [...(once && run.peek(INTERNAL.once + id) === true ? ["it has been used"] : []), ...new Set(reasons)];
}
