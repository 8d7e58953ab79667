import { command, joined, literal, not, set, todo } from "../build.ts";
import { readAssignments } from "../expressions.ts";
import { flatMap } from "../flat-map.ts";
import type { Branch, Expr, Statement } from "../form.ts";
import { readFormula, readPredicate } from "./conditions.ts";
import type { Entry } from "./entry.ts";
import type { YamlFile } from "./yaml.ts";

function leave(target: { text: string; line: number } | undefined): Statement[] {
  if (!target) return [];
  const { text: title, line } = target;
  return [title === "exit" ? { kind: "stop" } : { kind: "jump", target: { title, line } }];
}

function condition(entry: Entry, key: string, read: (text: string, line: number) => Expr): Expr | undefined {
  const found = entry.text(key);
  return found && read(found.text, found.line);
}

const commands = (entry: Entry, ...keys: string[]): Statement[] =>
  flatMap(keys, (key) => entry.texts(key).map((text) => command(key, literal(text))));

/** One bark, or a line group that picks among several. */
function barks(entry: Entry, key: string, speaker: string | undefined): Statement[] {
  const mood = entry.text("mood")?.text;
  const tags = mood === undefined ? [] : [`mood:${mood}`];
  const [all, name] = [entry.texts(key), speaker ? [speaker] : undefined];
  if (all.length > 1)
    return [{ kind: "group", branches: all.map((text) => ({ speaker: name, text: [text], tags, body: [] })) }];
  if (all.length > 0) return [{ kind: "line", speaker: name, text: all, tags }];
  return mood === undefined ? [] : [command("mood", literal(mood))];
}

/** Options decide where the story goes, so Dialogative never follows the `next` or `goto` of a line that has them. */
function ending(entry: Entry, key: string, branches: Branch[]): Statement[] {
  const target = entry.text(key);
  if (branches.length === 0) return leave(target);
  const options: Statement = { kind: "options", branches };
  if (!target) return [options];
  return [todo(`${key}: ${target.text}`, target.line, "Dialogative ignores this on a line with options."), options];
}

function choose(when: Expr | undefined, body: Statement[], otherwise: Statement[]): Statement[] {
  if (!when && otherwise.length === 0) return body;
  const clauses = [{ when: when ?? literal(true), body }, ...(otherwise.length > 0 ? [{ body: otherwise }] : [])];
  return [{ kind: "if", clauses }];
}

function valueOf(text: string): Expr {
  if (/^(?:true|false)$/i.test(text)) return literal(text.toLowerCase() === "true");
  return literal(/^[-+]?[\d.]/.test(text) && Number.isFinite(Number(text)) ? Number(text) : text);
}

/** Reads the beats of version 1 and the lines of version 2. */
export class SceneReader {
  readonly speakers = new Set<string>();

  /** `name` is the tree's, and speaks every line of version 1. */
  constructor(
    private readonly file: YamlFile,
    private readonly name: string | undefined,
  ) {}

  step(entry: Entry): Statement[] {
    const comments = this.file.commentsBefore(entry.start);
    const isBeat = entry.fields.has("success") || entry.fields.has("failure");
    const when = isBeat ? condition(entry, "predicate", readPredicate) : condition(entry, "if", readFormula);
    const body = isBeat ? this.beatLine(entry.entry("success")) : this.line(entry);
    const other = entry.entry(isBeat ? "failure" : "else");
    const otherwise = isBeat ? this.beatLine(other) : other ? [...this.line(other), ...other.leftOver()] : [];
    return [...comments, ...entry.leftOver(), ...choose(when, body, otherwise)];
  }

  private beatLine(entry: Entry | undefined): Statement[] {
    if (!entry) return [];
    if (this.name) this.speakers.add(this.name);
    const comments = this.file.commentsBefore(entry.start);
    const said = [...commands(entry, "sound"), ...barks(entry, "text", this.name)];
    const trigger = entry.text("trigger");
    const sets = trigger ? readAssignments(trigger.text, {}, trigger.line) : [];
    const assigned = flatMap(sets, (each) => (each.kind === "set" ? [each.name] : []));
    const effects = trigger && assigned.length === 0 ? [command("trigger", literal(trigger.text))] : sets;
    const options = entry.entries("options");
    // Options are filtered before the trigger fires, so a variable that they test is set only after the choice.
    const isLate = options.some(({ fields }) => {
      const test = fields.get("predicate")?.value;
      return typeof test === "string" && assigned.some((name) => test.includes(name));
    });
    const branches = options.map((option) => {
      const next = leave(option.text("next") ?? { text: "exit", line: option.line });
      return this.option(option, condition(option, "predicate", readPredicate), [...(isLate ? effects : []), ...next]);
    });
    const end = ending(entry, "next", branches);
    // With every option hidden, the conversation is over.
    if (branches.length > 0 && branches.every(({ when }) => when))
      end.push(...(isLate ? effects : []), { kind: "stop" });
    return [...comments, ...entry.leftOver(), ...(isLate ? [] : effects), ...said, ...end];
  }

  private line(entry: Entry): Statement[] {
    const speaker = entry.text("speaker")?.text;
    if (speaker) this.speakers.add(speaker);
    const effects = [...commands(entry, "sound", "music", "event"), ...this.update(entry.entry("update"))];
    const branches = entry.entries("options").map((option) => {
      const locked = condition(option, "locked_if", readFormula);
      const when = joined("and", [condition(option, "show_if", readFormula), locked && not(locked)]);
      return this.option(option, when, [...commands(option, "event"), ...leave(option.text("goto"))]);
    });
    return [...effects, ...barks(entry, "line", speaker), ...ending(entry, "goto", branches)];
  }

  private update(entry: Entry | undefined): Statement[] {
    const name = entry?.text("set")?.text;
    if (!entry || !name) return entry?.leftOver() ?? [];
    const value = entry.text("to");
    return [set(name, value ? valueOf(value.text) : { kind: "null" }), ...entry.leftOver()];
  }

  private option(entry: Entry, when: Expr | undefined, body: Statement[]): Branch {
    const text = [entry.text("text")?.text ?? ""];
    return { text, when, body: [...this.file.commentsBefore(entry.start), ...entry.leftOver(), ...body] };
  }
}
