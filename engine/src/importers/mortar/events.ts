import { binary, command, literal, Refusal, todo, variable } from "../build.ts";
import type { Expr, Statement } from "../form.ts";
import { contentOf, unescaped, type Cue, type NamedEvent, type Phrase, type Scope } from "./scope.ts";
import type { Cursor, Token } from "./tokens.ts";

function namedEvent(name: string, line: number, scope: Scope): NamedEvent {
  const event = scope.events.get(name);
  if (!event) throw new Refusal(`This file has no event called ${name}.`);
  scope.copy(event.size, line);
  return event;
}

/** `4, a().b()`, `Name`, or `run Name with index`. */
export function readCue(cursor: Cursor, scope: Scope): Cue {
  const first = cursor.peek() ?? cursor.refuse();
  if (first.kind === "number") {
    const index = cursor.number();
    if (!cursor.take(",")) cursor.take(";");
    return { index, actions: scope.actions(cursor) };
  }
  const isRun = cursor.take("run");
  const event = namedEvent(cursor.word(), first.line, scope);
  if (!isRun || cursor.peek()?.line !== first.line || !cursor.take("with")) return event;
  const given = scope.expression(cursor);
  const index = (given.kind === "variable" && scope.constants.get(given.name)) || given;
  if (index.kind === "literal") return { ...event, index: Number(index.value) || 0 };
  const reason = "A marker cannot move with a variable. It stands at the start of the line, with the index in `at`.";
  cursor.asides.push(todo(cursor.since(first), first.line, reason));
  return { ...event, index };
}

/** A list in `bracket`s. */
export function readCues(cursor: Cursor, scope: Scope, bracket = "["): Cue[] {
  const cues: Cue[] = [];
  const list = cursor.inside(bracket);
  list.each(() => cues.push(readCue(list, scope)));
  return cues;
}

/** The braces of `event Name { … }`. */
export function readEvent(cursor: Cursor, scope: Scope, size: number): NamedEvent {
  const event: NamedEvent = { index: 0, actions: [], duration: 0, size };
  const fields = cursor.inside("{");
  fields.each((first) => {
    const key = fields.word();
    fields.expect(":");
    if (key === "action") event.actions = scope.actions(fields);
    else if (key === "index" || key === "duration") event[key] = fields.number();
    else fields.refuse(first);
  });
  return event;
}

/** What follows `run`. With `waits`, the story waits out the event's duration. */
export function readRun(cursor: Cursor, scope: Scope, line: number, waits: boolean): Statement[] {
  const name = cursor.word();
  const args = cursor.peek()?.text === "(" ? scope.arguments(cursor) : [];
  // An index means nothing to an event that runs at once.
  if (cursor.peek()?.line === line && cursor.take("with")) scope.expression(cursor);
  const title = scope.timelines.get(name);
  if (title === undefined && !scope.events.has(name) && scope.functions.has(name)) return [command(name, ...args)];
  if (args.length > 0) throw new Refusal("Only a function can be given arguments.");
  if (title !== undefined) return [{ kind: "detour", target: { title, line } }];
  const { actions, duration } = namedEvent(name, line, scope);
  const commands = actions.map((action) => command(action.name, ...action.args));
  return waits && duration > 0 ? [...commands, command("wait", literal(duration))] : commands;
}

/** What follows `branch`. Between `<` and `>` stands a variable or, in older files, its enum. */
export function readPhrase(cursor: Cursor, scope: Scope, first: Token): Phrase {
  const selector = cursor.take("<") && cursor.word();
  if (selector) cursor.expect(">");
  const list = cursor.inside("[");
  const subject = selector && (scope.types.has(selector) ? selector : (scope.holders.get(selector) ?? selector));
  const enumName = (subject && scope.types.get(subject)) ?? selector ?? "";
  const members = scope.enums.get(enumName);
  const covered = new Set<string>();
  const cases: Phrase["cases"] = [];
  list.each(() => {
    const name = list.word();
    list.take(",");
    const text = list.peek()?.kind === "string" ? unescaped(contentOf(list.next())) : list.refuse();
    list.take(",");
    const cues = list.take("events") && list.expect(":") ? readCues(list, scope) : [];
    if (members && !members.has(name)) throw new Refusal(`The enum ${enumName} has no member called ${name}.`);
    const plain = literal(name === "true" || name === "false" ? name === "true" : name);
    const value: Expr = members ? { kind: "case", enumName, name } : plain;
    cases.push({ when: subject ? binary(variable(subject), "==", value) : variable(name), text, cues });
    covered.add(name);
  });
  return { cases, isComplete: covered.size === members?.size, size: cursor.since(first).length };
}
