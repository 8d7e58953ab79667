import { CLASSIC_COLOURS, colourOf, tagsOf } from "../syntax/editor-headers.ts";
import { parseFile, type SourceFile } from "../syntax/file.ts";
import { headerValue, type NodeSyntax } from "../syntax/tree.ts";
import { positionsOf } from "./layout.ts";

const OWN_FIELDS = new Set(["title", "tags", "body", "position", "colorID"]);

/** Any other header becomes a field of its own, so that `when` and the like are not lost. A repeated one is a list. */
function otherHeaders({ headers }: NodeSyntax): Record<string, string | string[]> {
  const keys = new Set(headers.map(({ key }) => key).filter((key) => !OWN_FIELDS.has(key)));
  return Object.fromEntries(
    Array.from(keys, (key) => {
      const values = headers.filter((header) => header.key === key).map(({ value }) => value);
      return [key, values.length === 1 ? (values[0] as string) : values];
    }),
  );
}

/** The node list that Yarn Classic and GDevelop read. Bodies go out as they are written, errors and all. */
export function writeClassicJson(scripts: readonly SourceFile[]): string {
  const nodes = scripts
    .flatMap((script) => parseFile(script).nodes.map(({ syntax }) => syntax))
    .filter(({ isNode }) => isNode);
  const positions = positionsOf(nodes);
  const list = nodes.map((node, index) => {
    const { start, end } = node.bodySpan ?? { start: (node.headers.at(-1)?.end ?? -1) + 1, end: node.text.length };
    return {
      title: node.title?.name ?? "",
      tags: tagsOf(node).join(" "),
      body: node.text.slice(start, end).replace(/\n$/, ""),
      position: positions[index],
      colorID: Number(headerValue(node, "colorID")) || Math.max(0, CLASSIC_COLOURS.indexOf(colourOf(node))),
      ...otherHeaders(node),
    };
  });
  return `${JSON.stringify(list, undefined, 2)}\n`;
}
