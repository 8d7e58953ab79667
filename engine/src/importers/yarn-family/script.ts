import { FormatError } from "../../runtime/errors.ts";
import type { SourceFile } from "../../syntax/file.ts";
import { orFault, todo } from "../build.ts";
import type { DraftNode, Statement } from "../form.ts";
import { isJson, readJsonScript } from "./json-script.ts";
import type { Row, Script, SourceNode } from "./source-nodes.ts";

const HEADER = /^([\p{L}_][\p{L}\d_-]*)[ \t]*:(.*)$/su;

const emptyNode = (): SourceNode => ({ title: "", tags: [], position: undefined, headers: [], before: [], rows: [] });

function addHeader(node: SourceNode, key: string, value: string): void {
  const [, x, y] = (key === "position" && /^(-?[\d.]+) *, *(-?[\d.]+)$/.exec(value)) || [];
  if (key === "title" && !node.title) node.title = value.replace(/\/\/.*/, "").trim();
  else if (key === "tags" && node.tags.length === 0) node.tags = value.match(/\S+/g) ?? [];
  else if (Number.isFinite(Number(x) + Number(y))) node.position = { x: Number(x), y: Number(y) };
  else node.headers.push([key, value]);
}

function readTextScript(source: string): Script {
  const nodes: SourceNode[] = [];
  let node = emptyNode();
  let headerRows: Row[] = [];
  let isInBody = false;
  source.split("\n").forEach((text, index) => {
    const row = { text, line: index + 1 };
    const trimmed = text.trim();
    if (isInBody) {
      isInBody = !/^={3,}\s*(?:\/\/|$)/.test(trimmed);
      if (isInBody) node.rows.push(row);
      else node = emptyNode();
    } else if (/^-{3,}\s*(?:\/\/|$)/.test(trimmed)) {
      // Jenny allows a rule above the headers as well.
      isInBody = headerRows.length > 0;
      if (isInBody) nodes.push(node);
      headerRows = [];
    } else if (trimmed) {
      const [, key, value = ""] = HEADER.exec(trimmed) ?? [];
      if (key) addHeader(node, key, value.trim());
      (key ? headerRows : node.before).push({ text: trimmed, line: row.line });
    }
  });
  return { nodes, after: nodes.at(-1) === node ? [] : [...node.before, ...headerRows].sort((a, b) => a.line - b.line) };
}

let last: { text: string; script: Script } | undefined;

/** Each language's recogniser asks for the same text in turn, and reading it follows. */
export function readScript(text: string): Script {
  if (last?.text !== text) last = { text, script: isJson(text) ? readJsonScript(text) : readTextScript(text) };
  return last.script;
}

const scripts = new WeakMap<SourceFile, Script>();

/** Each file is cut up once, however many of its siblings ask about it. */
export function scriptOf(file: SourceFile): Script {
  const script = scripts.get(file) ?? readScript(file.text);
  scripts.set(file, script);
  last = undefined;
  return script;
}

/** The scripts of a whole import. A sibling that cannot be read gives its error when its own turn comes. */
export function allScripts(file: SourceFile, others: readonly SourceFile[]): Script[] {
  return (others.some(({ path }) => path === file.path) ? others : [file, ...others]).flatMap((each) => {
    if (each.path === file.path) return scriptOf(file);
    const script = orFault(() => scriptOf(each));
    return script instanceof FormatError ? [] : script;
  });
}

export function requireNodes({ nodes }: Script): void {
  if (nodes.length === 0) throw new FormatError("It has no nodes. A node is a title: header, ---, its text, and ===.");
}

/** `Start` in whichever file has it, or else the first node. */
export function startOf({ nodes }: Script, all: readonly Script[]): string | undefined {
  const named = (script: Pick<Script, "nodes">): SourceNode | undefined =>
    script.nodes.find(({ title }) => title === "Start") ?? script.nodes.find(({ title }) => /^start$/i.test(title));
  return (all.some(named) ? named({ nodes }) : nodes[0])?.title;
}

/** A row outside any node. */
export const noteOf = ({ text, line }: Row): Statement =>
  text.startsWith("//")
    ? { kind: "comment", text: text.replace(/^\/+ ?/, "") }
    : todo(text, line, text.startsWith("#") ? "This file tag is not carried over." : "This is outside any node.");

export function draftNode(node: SourceNode, body: Statement[], before = node.before.map(noteOf)): DraftNode {
  const { title, tags, position, headers } = node;
  return { title, tags, position, headers, before, body };
}
