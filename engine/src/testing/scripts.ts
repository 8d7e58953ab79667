import { expect } from "vitest";
import { applyEdits, compile, DEFAULT_SETTINGS, Dialogue, editorLint, mergeDefinitions, Project } from "../index.ts";

/** A node's text. `headers` are whole lines. */
export const node = (title, body, ...headers) =>
  [`title: ${title}`, ...headers, "---", ...(body === "" ? [] : [body]), "===", ""].join("\n");

/** Files from a body, a whole script, or scripts by path. */
export function filesOf(source) {
  if (typeof source !== "string") return Object.entries(source).map(([path, text]) => ({ path, text }));
  return [{ path: "story.yarn", text: /^(title|#|\w+:.*\n---)/.test(source) ? source : node("Start", source) }];
}

export function storyOf(source, options = {}) {
  const { story, diagnostics } = compile(filesOf(source), options);
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return story;
}

export function started(source, options = {}) {
  const dialogue = new Dialogue(storyOf(source), { saliency: "bestLeastRecentlyViewed", ...options });
  dialogue.start("Start");
  return dialogue;
}

/** Plays to the end or to an unanswered choice. A command shows as <<text>>, options as [a|(unavailable)]. */
export function transcript(dialogue, choices = []) {
  const seen = [];
  for (let event = dialogue.next(); event.type !== "end"; event = dialogue.next()) {
    if (event.type !== "options") seen.push(event.type === "line" ? event.text : `<<${event.text}>>`);
    else {
      seen.push(`[${event.options.map(({ text, available }) => (available ? text : `(${text})`)).join("|")}]`);
      if (choices.length === 0) break;
      dialogue.choose(choices.shift());
    }
  }
  return seen;
}

export const play = (source, ...choices) => transcript(started(source), choices);

export function textOf(files, { path, range: { start, end } }) {
  const lines = files.find((file) => file.path === path).text.split("\n");
  return start.line === end.line
    ? lines[start.line].slice(start.character, end.character)
    : lines[start.line].slice(start.character);
}

/** Each diagnostic as its code and the text that it marks. */
export function marked(source, options = {}) {
  const files = filesOf(source);
  return compile(files, options).diagnostics.map((found) => `${found.code} ${textOf(files, found)}`);
}

export const contextOf = (overrides = {}) => ({ ...DEFAULT_SETTINGS, definitions: mergeDefinitions([]), ...overrides });

/** A project as the editor has it. */
export function indexOf(source, context = {}) {
  const project = new Project({}, editorLint(contextOf(context)));
  for (const { path, text } of filesOf(source)) project.setFile(path, text);
  return project.index;
}

/** What `plan`'s edits make of a script, or of scripts by path. */
export function edited(source, plan) {
  const edits = plan(indexOf(source));
  const results = filesOf(source).map(({ path, text }) => [
    path,
    applyEdits(
      text,
      edits.filter((edit) => edit.path === path),
    ),
  ]);
  return typeof source === "string" ? results[0][1] : Object.fromEntries(results);
}

/** A script with a ‸ in it, as a project and the offset of the mark. */
export function at(source, context = {}) {
  const [{ text }] = filesOf(source);
  return { project: indexOf(text.replace("‸", ""), context), offset: text.indexOf("‸") };
}
