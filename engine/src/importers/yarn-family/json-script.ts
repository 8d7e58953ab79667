import { isRecord, readJson } from "../../files/json.ts";
import { FormatError } from "../../runtime/errors.ts";
import { flatMap } from "../flat-map.ts";
import type { Row, Script, SourceNode } from "./source-nodes.ts";

export const isJson = (text: string): boolean => /^\s*[[{]/.test(text);

/** The line of each `body` field. A whole body stands on one line of the file. */
function bodyLines(text: string): number[] {
  const lines: number[] = [];
  let line = 1;
  for (const mark of text.match(/"body"[ \t]*:|\n/g) ?? []) {
    if (mark === "\n") line += 1;
    else lines.push(line);
  }
  return lines;
}

function textsOf(value: unknown, owner: string): string[] {
  try {
    return (Array.isArray(value) ? value : value === undefined || value === null ? [] : [value]).map((each) =>
      typeof each === "string" ? each : JSON.stringify(each),
    );
  } catch {
    throw new FormatError(`A field of ${owner} is nested too deeply.`);
  }
}

function readNode(entry: unknown, index: number, line: number): SourceNode {
  const { title, tags, body, position, ...others } = isRecord(entry) ? entry : ({} as Record<string, unknown>);
  if (typeof title !== "string" && typeof title !== "number")
    throw new FormatError(`Node ${index + 1} has no "title".`);
  const name = String(title).trim();
  const owner = `the node ${name}`;
  const isList = Array.isArray(body) && body.every((row) => typeof row === "string");
  const text = isList ? body.join("\n") : body;
  if (typeof text !== "string") throw new FormatError(`The node ${name} has no "body" of text.`);
  const [x, y] = isRecord(position) ? textsOf([position.x, position.y], owner).map(Number) : [];
  return {
    title: name,
    tags: textsOf(tags, owner).join(" ").match(/\S+/g) ?? [],
    position: x !== undefined && y !== undefined && Number.isFinite(x + y) ? { x, y } : undefined,
    headers: flatMap(Object.entries(others), ([key, value]) =>
      textsOf(value, owner).map((each): [string, string] => [key, each]),
    ),
    before: [],
    rows: text.split(/\r\n?|\n/).map((row) => ({ text: row, line })),
  };
}

/** What the file holds beside its nodes, such as Yarn Classic's `header`, as comments. */
function otherFields(file: Record<string, unknown>): Row[] {
  return Object.entries(file)
    .filter(([key]) => key !== "nodes")
    .flatMap(([key, value]) =>
      isRecord(value)
        ? Object.entries(value).map(([inner, each]) => [`${key}.${inner}`, each] as const)
        : [[key, value] as const],
    )
    .flatMap(([key, value]) => textsOf(value, "the file").map((each) => ({ text: `// ${key}: ${each}`, line: 1 })));
}

/** Yarn Classic's JSON: a list of nodes, alone or under `nodes`. */
export function readJsonScript(text: string): Script {
  const json = readJson(text);
  const list = isRecord(json) ? json.nodes : json;
  if (!Array.isArray(list)) throw new FormatError('It is neither a list of nodes nor has one under "nodes".');
  const lines = bodyLines(text);
  const skipped = Math.max(0, lines.length - list.length);
  const nodes = list.map((entry, index) => readNode(entry, index, lines[skipped + index] ?? 1));
  return { nodes, after: isRecord(json) ? otherFields(json) : [] };
}
