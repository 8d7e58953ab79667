import { isRecord } from "../../files/json.ts";
import { FormatError } from "../../runtime/errors.ts";
import { literal, todo } from "../build.ts";
import { flatMap } from "../flat-map.ts";
import type { Draft, DraftNode, DraftVariable, Importer, Statement } from "../form.ts";
import { Entry } from "./entry.ts";
import { SceneReader } from "./scenes.ts";
import { YamlFile } from "./yaml.ts";

const DECLARATION = /^([\p{L}_][\p{L}\d_]*)\s*(?:=\s*(true|false))?$/iu;

function read(text: string): Draft {
  const file = new YamlFile(text);
  const whole = { key: "", value: file.root, line: 1, start: 0, end: text.length };
  const top = new Entry(file, isRecord(file.root) ? file.root : {}, whole);
  const notes: Statement[] = file.commentsBefore(top.fields.get("scenes")?.start ?? 0);
  const scenes = top.entry("scenes");
  if (!scenes?.fields.size) throw new FormatError("It has no scenes: Dialogative lists them by name under `scenes`.");
  const name = top.text("name")?.text;
  const title = top.text("title")?.text;

  // The files behind moods and sounds are the game's business, and Yarn has no table for them.
  for (const key of ["moods", "sounds"]) {
    const field = top.fields.get(key);
    if (field) notes.push({ kind: "comment", text: file.written(field) });
    top.fields.delete(key);
  }

  const variables: DraftVariable[] = [];
  const line = top.fields.get("variables")?.line ?? 1;
  for (const declaration of top.texts("variables")) {
    const [, variable, value] = DECLARATION.exec(declaration.trim()) ?? [];
    if (variable) variables.push({ name: variable, value: literal(value?.toLowerCase() === "true") });
    else notes.push(todo(declaration, line, "A variable has to be a name, which may be set to true or false."));
  }

  const reader = new SceneReader(file, name);
  const nodes = [...scenes.fields.values()].map(({ key, start }): DraftNode => {
    const before = file.commentsBefore(start);
    const scene = scenes.entry(key);
    const steps = scene ? scene.entries("beats") : scenes.entries(key);
    const body = flatMap(steps, (step) => reader.step(step));
    return { title: key, before, body: [...(scene?.leftOver() ?? []), ...body] };
  });
  for (const comment of file.commentsBefore(Infinity)) nodes.at(-1)?.body.push(comment);
  return {
    nodes,
    variables,
    notes: [...notes, ...top.leftOver(), ...scenes.leftOver()],
    characters: Array.from(reader.speakers, (speaker) => ({ name: speaker })),
    start: nodes[0]?.title,
    name: title ?? name,
  };
}

export const dialogative: Importer = {
  label: "Dialogative",
  extensions: /\.ya?ml$/i,
  recognises(text) {
    if (!/^ {0,4}["']?scenes["']? *:/m.test(text) || /^(?:===|:: |--- !u!)/m.test(text)) return "no";
    const hasBeats = /\bbeats["']? *:/.test(text);
    const isFirstVersion = hasBeats && /\b(?:success|failure)["']? *:/.test(text);
    const isSecondVersion = /(?:- |[{,] ?| {2})line *:/.test(text);
    if (!isFirstVersion && !isSecondVersion) return hasBeats ? "maybe" : "no";
    return /^["']?scenes["']? *:/m.test(text) ? "sure" : "maybe";
  },
  read: ({ text }) => read(text),
};
