import type { SymbolKind } from "../checker/mentions.ts";
import type { ProjectIndex } from "../checker/project.ts";
import { enumOf } from "../checker/types.ts";
import { NODE_COLOURS } from "../syntax/editor-headers.ts";
import { NAME, NAME_PART } from "../syntax/names.ts";
import { perNode } from "../syntax/per-node.ts";
import { wholeLines } from "../syntax/text-lines.ts";
import type { EditorContext } from "./context.ts";
import { WAIT_COMMAND } from "./lint.ts";
import { namesInUse, placeAt } from "./symbols.ts";

export interface Completion {
  label: string;
  kind: SymbolKind | "keyword" | "markup" | "header" | "value";
  /** What to insert, where that is more than the label: a snippet with `$0` for the cursor. */
  snippet?: string;
  /** The name to give `describeSymbol`, where that is not the label. */
  symbolName?: string;
  /** The key of the header that a value is for. */
  header?: string;
}

export interface Completions {
  /** How many characters before the cursor a completion replaces. */
  typed: number;
  items: Completion[];
}

const all = (kind: Completion["kind"], labels: Iterable<string>, snippet?: (label: string) => string): Completion[] =>
  Array.from(new Set(labels), (label) => ({ label, kind, snippet: snippet?.(label.replace(/[$}\\]/g, "\\$&")) }));

const KEYWORDS = ["jump", "detour", "set", "if", "elseif", "declare", "call", "enum", "case"];
const LONE_KEYWORDS = ["else", "endif", "once", "endonce", "endenum", "return", "stop"];
const HEADERS = ["title", "tags", "when", "subtitle", "position", "color", "cluster", "style", "tracking", "image"];
const HEADER_VALUES = new Map<string, readonly string[]>([
  ["color", NODE_COLOURS],
  ["style", ["note"]],
  ["tracking", ["always", "never"]],
]);
const MARKERS: Completion[] = [
  { label: "plural", kind: "markup", snippet: 'plural value={$1} one="% $2" other="% $3"/' },
  { label: "ordinal", kind: "markup", snippet: 'ordinal value={$1} one="%st" two="%nd" few="%rd" other="%th"/' },
  { label: "select", kind: "markup", snippet: 'select value={$1} $2="$3"/' },
];
const WORD_BEFORE = new RegExp(`\\$?[${NAME_PART}]*$`);
const CASE_BEFORE = new RegExp(`(?:(\\$${NAME})\\s*(?:[=!]?=|to|is|eq|neq)\\s*|(${NAME}))?\\.$`);

const titlesIn = ({ nodes }: ProjectIndex): string[] => nodes.flatMap(({ syntax }) => syntax.title?.name ?? []);

const markersIn = perNode(({ lines }) =>
  lines.flatMap(({ text }) =>
    Array.from(text.matchAll(/(?<!\\)\[([\p{L}_][\p{L}\p{N}_]*)[^[\]]*\]/gu), (found) => found[1] ?? ""),
  ),
);

/** `before` is the code up to the word being typed. */
function inCode(project: ProjectIndex, before: string, word: string): Completion[] {
  const { variables, functions, enums } = project.scope;
  if (/\b(visited|visited_count|has_any_content)\(\s*"$/.test(before)) return all("node", titlesIn(project));
  if (before.replace(/\\./g, "").split('"').length % 2 === 0 || /^\d/.test(word) || /\d\.$/.test(before)) return [];
  const dot = CASE_BEFORE.exec(before);
  if (dot) {
    const [, variable = "", enumName = ""] = dot;
    const known = enums.get(enumName) ?? enumOf(variables.get(variable)?.type, enums);
    return (known ? [known] : [...enums.values()]).flatMap(({ name, cases }) =>
      cases.map((entry) => ({ label: entry.name, kind: "case", symbolName: `${name}.${entry.name}` })),
    );
  }
  if (/\bas\s+$/.test(before)) return [...all("keyword", ["number", "string", "bool"]), ...all("enum", enums.keys())];
  if (/<<\s*(declare|enum|case)\s+$/.test(before)) return [];
  const isTarget = /<<\s*set\s+$/.test(before);
  const uses = namesInUse(project, "variable");
  // The half-typed name is itself a variable by now.
  const names = [...variables].filter(
    ([name, { isSmart }]) =>
      !(isTarget && isSmart) && (name !== word || project.declared.has(name) || (uses.get(name) ?? 0) > 1),
  );
  const found = all(
    "variable",
    names.map(([name]) => name),
  );
  if (isTarget || word.startsWith("$")) return found;
  if (
    /[^\s=<>!+\-*/%(,{&|^]\s+$/.test(before) &&
    !/\b(if|elseif|call|to|and|or|xor|not|is|eq|neq|lte?|gte?|when:)\s+$/.test(before)
  ) {
    return all("keyword", /<<\s*set\s+\S+\s+$/.test(before) ? ["to"] : ["and", "or", "is", "as"]);
  }
  return [
    ...found,
    ...all("keyword", ["true", "false", "not"]),
    ...all("function", functions.keys(), (name) => `${name}($0)`),
    ...all("enum", enums.keys()),
  ];
}

function inHeaders(project: ProjectIndex, before: string, word: string): Completion[] {
  const headers = (): { key: string; value: string }[] => project.nodes.flatMap(({ syntax }) => syntax.headers);
  const key = /^\s*([^\s:]+)\s*:/.exec(before)?.[1];
  if (key === undefined)
    return before.trim() === ""
      ? all("header", [...HEADERS, ...headers().map((header) => header.key)], (name) => `${name}: `)
      : [];
  if (key === "when")
    return [...(/:\s*$/.test(before) ? all("keyword", ["always", "once"]) : []), ...inCode(project, before, word)];
  const values = (labels: readonly string[]): Completion[] =>
    all("value", labels).map((item) => ({ ...item, header: key }));
  if (key !== "tags" && key !== "cluster" && key !== "group") return values(HEADER_VALUES.get(key) ?? []);
  const used = headers().flatMap((header) =>
    header.key !== key ? [] : key === "tags" ? header.value.split(/\s+/) : header.value,
  );
  return values(used.filter((value) => value !== "" && value !== word));
}

function inCommand(
  project: ProjectIndex,
  context: EditorContext,
  command: string,
  word: string,
  after: string,
): Completion[] {
  const end = after.includes(">>") ? "" : ">>";
  if (/^<<\s*$/.test(command)) {
    const used = [...namesInUse(project, "command")].flatMap(([name, count]) =>
      name === word && count === 1 ? [] : name,
    );
    const defined = [...context.definitions.commands, WAIT_COMMAND].map(({ name }) => name);
    return [
      ...all("keyword", KEYWORDS, (name) => `${name} $0${end}`),
      ...all("keyword", LONE_KEYWORDS, (name) => name + end),
      ...all("command", [...defined, ...used], (name) => `${name}$0${end}`),
    ];
  }
  if (/^<<\s*(jump|detour)\s+$/.test(command)) return all("node", titlesIn(project), (name) => name + end);
  return /^<<\s*(set|if|elseif|once|declare|call|case)\s/.test(command) ? inCode(project, command, word) : [];
}

function inMarker(project: ProjectIndex, before: string): Completion[] {
  if (before.endsWith("/")) {
    const open = Array.from(before.matchAll(/\[([\p{L}\p{N}_]+)(?:[^[\]]*[^/[\]])?\]/gu), (found) => found[1] ?? "");
    const count = (marker: string): number => before.split(marker).length;
    return all(
      "markup",
      open.filter((name) => open.filter((other) => other === name).length >= count(`[/${name}]`)).reverse(),
    );
  }
  const used = ["b", "i", "u", "nomarkup", ...project.nodes.flatMap(({ syntax }) => markersIn(syntax))];
  return [
    ...all(
      "markup",
      used.filter((name) => !MARKERS.some(({ label }) => label === name)),
    ),
    ...MARKERS,
  ];
}

/** What could be typed at an offset. In the middle of prose, that is nothing. */
export function completionsAt(
  project: ProjectIndex,
  context: EditorContext,
  path: string,
  offset: number,
): Completions {
  const place = placeAt(project, path, offset);
  const { text = "", bodySpan, closed } = place?.node.syntax ?? {};
  const at = place?.at ?? 0;
  const line = wholeLines(text, { start: at, end: at });
  const upToCursor = text.slice(line.start, at);
  const word = WORD_BEFORE.exec(upToCursor.slice(-200))?.[0] ?? "";
  const before = upToCursor.slice(0, upToCursor.length - word.length);
  const bare = before.replace(/\\./g, "  ");
  const result = (items: Completion[], typed = word.length): Completions => ({ typed, items });
  if (bare.includes("//")) return result([]);
  if (!bodySpan || at < bodySpan.start || (closed && at > bodySpan.end))
    return result(inHeaders(project, before, word));
  const opens = (open: string, close: string): number =>
    bare.lastIndexOf(open) > bare.lastIndexOf(close) ? bare.lastIndexOf(open) : -1;
  if (opens("{", "}") >= 0) return result(inCode(project, before.slice(opens("{", "}")), word));
  if (opens("<<", ">>") >= 0)
    return result(inCommand(project, context, before.slice(opens("<<", ">>")), word, text.slice(at, line.end)));
  if (/\[\/?$/.test(bare)) return result(inMarker(project, before));

  const spoken = upToCursor.replace(/^\s*(->|=>)?\s*/, "");
  if (text.slice(line.start, line.end).includes(":")) return result([]);
  const speakers = [...context.characters.map(({ name }) => name), ...namesInUse(project, "character").keys()];
  // Narration starts with any word, so a name is only offered while the text so far is the start of it.
  const matching = speakers.filter((name) => name.replace(/^\{\$/, "").toLowerCase().startsWith(spoken.toLowerCase()));
  return result(
    all("character", matching, (name) => `${name}: `),
    spoken.length,
  );
}
