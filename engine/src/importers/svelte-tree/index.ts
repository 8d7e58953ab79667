import { FormatError } from "../../runtime/errors.ts";
import type { Draft, DraftNode, Importer, Statement } from "../form.ts";
import { BranchReader } from "./branches.ts";
import { Source, type Members } from "./source.ts";
import type { Written } from "./values.ts";

interface Candidate {
  name: string;
  value: Written;
}

interface Tree extends Candidate, Members {
  /** Whether it has a leaf that only this format has: choices, or a text with a character or an action. */
  isCertain: boolean;
}

/** The file's objects, and those one level down, as in `{ tree, characters }`. */
function candidatesOf(source: Source): Candidate[] {
  return source.declarations.flatMap(({ name, value }) => {
    if (value.kind !== "object") return [];
    const inner = Array.from(source.members(value)?.named ?? [], ([key, each]) => ({ name: key, value: each }));
    return [{ name, value }, ...inner.filter((each) => each.value.kind === "object")];
  });
}

function asTree(source: Source, candidate: Candidate): Tree[] {
  const members = source.members(candidate.value);
  const values = Array.from(members?.named.values() ?? [], (value) => source.resolve(value));
  if (!members || values.some(({ kind }) => kind === "plain" || kind === "object")) return [];
  const leaves = values.flatMap((value) => source.items(value) ?? []);
  const has = (value: Written, ...keys: string[]): boolean =>
    keys.every((key) => source.members(value)?.named.has(key));
  const isCertain = leaves.some(
    (leaf) =>
      has(leaf, "text", "character") ||
      has(leaf, "text", "characterID") ||
      has(leaf, "text", "onSpawn") ||
      source.items(leaf)?.some((choice) => has(choice, "label", "next")),
  );
  const isText = (leaf: Written): boolean => has(leaf, "text") || typeof source.textOf(leaf) === "string";
  const isNamed = leaves.length > 0 && /tree/i.test(candidate.name);
  return isCertain || isNamed || leaves.some(isText) ? [{ ...candidate, ...members, isCertain }] : [];
}

/** Objects that are plainly trees; or, failing those, the first that could be one. */
function treesOf(source: Source, text: string): Tree[] {
  const candidates = candidatesOf(source);
  // An object that is spread into another is a piece of that one.
  const pieces = new Set(
    candidates.flatMap(({ value }) =>
      value.kind === "object"
        ? value.properties.map((each) => each.value.kind === "spread" && source.resolve(each.value.of))
        : [],
    ),
  );
  const all = candidates.flatMap((candidate) => (pieces.has(candidate.value) ? [] : asTree(source, candidate)));
  if (all.length < 2) return all;
  const shown = new Set(
    Array.from(text.matchAll(/\btree=\{(\w+)\}|\b(\w+): ?DialogueTree\b/g), (found) => found[1] ?? found[2]),
  );
  const plain = all.filter(({ name, isCertain }) => isCertain || shown.has(name) || /tree/i.test(name));
  return plain.length > 0 ? plain : all.slice(0, 1);
}

let last: { text: string; source: Source } | undefined;

/** Recognising a file takes parsing it, and reading it follows at once. */
function sourceOf(text: string): Source {
  if (last?.text !== text) last = { text, source: new Source(text) };
  return last.source;
}

function read(text: string): Draft {
  const source = sourceOf(text);
  last = undefined;
  const trees = treesOf(source, text);
  if (trees.length === 0)
    throw new FormatError("It has no dialogue tree: an object whose values are lists of texts and choices.");
  const reader = new BranchReader(source);
  const candidates = candidatesOf(source);
  const named = candidates.filter(({ name }) => /char/i.test(name));
  for (const { value } of [...named, ...candidates]) reader.learn(value);
  const nodes: DraftNode[] = [];
  const notes: Statement[] = [];
  const titles = new Set<string>();
  for (const { name, named: branches, lost } of trees) {
    const clashes = new Set([...branches.keys()].filter((key) => titles.has(key)));
    const prefix = name || `tree ${nodes.length}`;
    reader.titleOf = (key) => (clashes.has(key) ? `${prefix} ${key}` : key);
    for (const span of lost)
      notes.push(source.todo(span, "This is replaced by a later key, or only running it could tell."));
    for (const [key, value] of branches) {
      nodes.push({
        title: reader.titleOf(key),
        before: source.commentsBefore(value.start),
        body: reader.branch(value),
      });
      titles.add(key);
    }
  }
  // The dialogue begins at the first key, and JavaScript puts whole numbers first.
  const [start] = Object.keys(Object.fromEntries(trees[0]?.named ?? []));
  return { nodes, notes: [...notes, ...source.commentsBefore(Infinity)], start, characters: [...reader.cast.values()] };
}

const LIBRARY = /from ?["']svelte-dialogue-tree["'/]|\bDialogueTree</;
const TELLING_KEY = /\b(?:label|character(?:ID)?|onSpawn)["']? ?:/;
const PLAIN_JSON = /^\s*\{\s*"[^"\n]*"\s*:\s*\[\s*"/;

function recognises(text: string): "sure" | "maybe" | "no" {
  const isImported = LIBRARY.test(text) || (text.includes("<Dialogue") && /\{tree\}|\btree=\{/.test(text));
  if (!(isImported || TELLING_KEY.test(text) || PLAIN_JSON.test(text))) return "no";
  if (/^\s*<(?:!doctype|html|tw-)/i.test(text) || /^(?:===|:: )/m.test(text)) return "no";
  try {
    const source = sourceOf(text);
    const trees = treesOf(source, text);
    if (trees.some(({ isCertain }) => isCertain || isImported)) return "sure";
    const isProse = (leaf: Written): boolean => /\p{L} \p{L}|[.!?。]$/u.test(source.textOf(leaf) ?? "");
    const isBare = PLAIN_JSON.test(text) && trees[0]?.name === "";
    return isBare && [...(trees[0]?.named.values() ?? [])].some((each) => source.items(each)?.some(isProse))
      ? "maybe"
      : "no";
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    // Reading it gives the writer the cause.
    const hasChoices = ["label", "text", "next"].every((key) => new RegExp(`\\b${key}["']? ?:`).test(text));
    return isImported || hasChoices ? "maybe" : "no";
  }
}

export const svelteTree: Importer = {
  label: "svelte-dialogue-tree",
  extensions: /\.(?:json|[cm]?[jt]s|svelte)$/i,
  recognises,
  read: ({ text }) => read(text),
};
