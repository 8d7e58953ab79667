import { compile } from "../../compiler/compile.ts";
import { CLASSIC_COLOURS } from "../../syntax/editor-headers.ts";
import type { SourceFile } from "../../syntax/file.ts";
import { isName } from "../../syntax/names.ts";
import { isJson } from "./json-script.ts";
import { hasOldSyntax, type Signs } from "./recognise.ts";
import type { Script, SourceNode } from "./source-nodes.ts";

const isWritable = ({ title, headers, rows }: SourceNode): boolean =>
  isName(title) &&
  headers.every(([key, value]) => isName(key) && !/[\r\n]/.test(value)) &&
  !rows.some(({ text }) => /^\s*===/.test(text));

function nodeText({ title, tags, position, headers, rows }: SourceNode): string {
  const colour = headers.find(([key]) => key === "color")?.[1].toLowerCase();
  // The export gives every node a colorID, which it works out from `color` where the node had none.
  const implied = String(Math.max(0, CLASSIC_COLOURS.indexOf(colour)));
  const body = rows.map(({ text }) => text).join("\n");
  return [
    `title: ${title}`,
    ...(tags.length > 0 ? [`tags: ${tags.join(" ")}`] : []),
    ...(position ? [`position: ${Math.round(position.x)},${Math.round(position.y)}`] : []),
    ...headers.flatMap(([key, value]) => (key === "colorID" && value === implied ? [] : `${key}: ${value}`.trimEnd())),
    "---",
    ...(body === "" ? [] : [body]),
    "===\n",
  ].join("\n");
}

/** The file as a script, if its bodies are Yarn 3 already, as those of Skein's own JSON export are. */
export function verbatimOf({ path, text: source }: SourceFile, { nodes }: Script, signs: Signs): string | undefined {
  if (signs.hasLinks) return undefined;
  if (!isJson(source)) return signs.hasYarn3 ? source : undefined;
  // Yarn Classic indents with tabs, and its files may count on Yarn 1's rules even where Yarn 3 would compile them.
  const isLikeExport = /^\[\s*\{/.test(source) && !source.includes("\n\t") && nodes.every(({ position }) => position);
  if (!(isLikeExport || signs.isModern) || !nodes.every(isWritable)) return undefined;
  const text = nodes.map(nodeText).join("\n");
  // An export keeps a script's errors, and so does its way back in.
  const isExport = isLikeExport && source.startsWith('[\n  {\n    "title": ') && source.endsWith("\n  }\n]\n");
  if (signs.hasYarn3 || (isExport && (signs.isModern || !hasOldSyntax(signs)))) return text;
  const { diagnostics } = compile([{ path, text }], { assumeFunctions: true });
  return diagnostics.some(({ severity }) => severity === "error") ? undefined : text;
}
