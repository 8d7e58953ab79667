import type { ProjectIndex } from "../checker/project.ts";
import { cardsOf, summarise } from "../structure/cards.ts";
import { linkTarget } from "../syntax/tree.ts";

interface Box {
  /** Made up, since a title could be a keyword of either language. */
  id: string;
  lines: string[];
  /** `unknown` stands for a title that no node has, or one that is worked out in play. */
  kind: "node" | "group" | "unknown";
}

interface Arrow {
  from: string;
  to: string;
  lines: string[];
  isDetour: boolean;
}

interface Diagram {
  /** A heading is only given when there are several files. */
  sections: { heading: string | undefined; boxes: Box[] }[];
  arrows: Arrow[];
}

function diagramOf(project: ProjectIndex): Diagram {
  const sections = new Map<string | undefined, Box[]>();
  let count = 0;
  const add = (lines: string[], kind: Box["kind"], path?: string): string => {
    const box = { id: `n${++count}`, lines, kind };
    if (!sections.get(path)?.push(box)) sections.set(path, [box]);
    return box.id;
  };
  const arrows: Arrow[] = [];
  const byTitle = new Map<string, string>();
  const drawn = [...project.files.keys()].flatMap((path) =>
    [...cardsOf(project, path).values()].flatMap(({ syntax: node }) => {
      const { title, subtitle, conditions, isNote, links } = summarise(node);
      if (isNote) return [];
      if (conditions.length > 0 && !byTitle.has(title)) byTitle.set(title, add([title], "group", path));
      const id = add([title || "(untitled)", ...(subtitle ? [subtitle] : [])], "node", path);
      const from = byTitle.get(title);
      if (from === undefined) byTitle.set(title, id);
      else if (conditions.length > 0)
        arrows.push({ from, to: id, lines: conditions.map((each) => `when ${each}`), isDetour: false });
      return { id, links, node };
    }),
  );
  for (const { id, links, node } of drawn) {
    const computed = node.links
      .filter((link) => !linkTarget(link) && link.target.kind !== "invalid")
      .map(({ kind, target }) => ({ kind, target: `{${node.text.slice(target.start, target.end)}}`, labels: [] }));
    for (const { kind, target, labels } of [...links, ...computed]) {
      const to = byTitle.get(target) ?? add([target], "unknown");
      byTitle.set(target, to);
      arrows.push({ from: id, to, lines: labels, isDetour: kind === "detour" });
    }
  }
  const hasFiles = sections.size - Number(sections.has(undefined)) > 1;
  return {
    sections: Array.from(sections, ([path, boxes]) => ({ heading: hasFiles ? path : undefined, boxes })),
    arrows,
  };
}

const oneLine = (text: string): string => text.replace(/[\p{Cc}\s]+/gu, " ").trim();

/** Mermaid looks for HTML, Markdown, formulas, icons and directives even between quotes, so most signs become codes. */
function mermaidText(lines: readonly string[]): string {
  const coded = lines.map((line) =>
    oneLine(line).replace(
      /[^\p{L}\p{M}\p{N} .,!?'/-]|^-|(?<=^\d{1,9})\.|(?<=direction) /gu,
      (sign) => `#${sign.codePointAt(0)};`,
    ),
  );
  return `"${coded.join("<br>") || " "}"`;
}

/** The nodes and their links as a Mermaid flowchart. Detours are dotted. It works whatever errors the story has. */
export function writeMermaid(project: ProjectIndex): string {
  const { sections, arrows } = diagramOf(project);
  const box = ({ id, lines, kind }: Box): string =>
    kind === "group"
      ? `${id}{{${mermaidText(lines)}}}`
      : `${id}[${mermaidText(lines)}]${kind === "node" ? "" : ":::unknown"}`;
  const rows = [
    ...sections.flatMap(({ heading, boxes }, index) =>
      heading === undefined
        ? boxes.map(box)
        : [`subgraph f${index + 1}[${mermaidText([heading])}]`, ...boxes.map((each) => `  ${box(each)}`), "end"],
    ),
    ...arrows.map(
      ({ from, to, lines, isDetour }) =>
        `${from} ${isDetour ? "-.->" : "-->"}${lines.length > 0 ? `|${mermaidText(lines)}|` : ""} ${to}`,
    ),
    "classDef unknown stroke-dasharray: 4 4",
  ];
  return `flowchart TD\n${rows.map((row) => `  ${row}\n`).join("")}`;
}

/** Graphviz reads entities and backslash codes in a label. */
function dotText(lines: readonly string[]): string {
  return `"${lines.map((line) => oneLine(line).replaceAll("&", "&amp;").replace(/["\\]/g, "\\$&")).join("\\n")}"`;
}

const DOT_SHAPES = { node: "", group: ", shape=hexagon", unknown: ", style=dashed" };

/** The same graph for Graphviz. */
export function writeDot(project: ProjectIndex): string {
  const { sections, arrows } = diagramOf(project);
  const box = ({ id, lines, kind }: Box): string => `${id} [label=${dotText(lines)}${DOT_SHAPES[kind]}];`;
  const rows = [
    'graph [fontname="Helvetica"];',
    'node [shape=box, style=rounded, fontname="Helvetica"];',
    'edge [fontname="Helvetica", fontsize=10];',
    ...sections.flatMap(({ heading, boxes }, index) =>
      heading === undefined
        ? boxes.map(box)
        : [
            `subgraph cluster_${index + 1} {`,
            `  label=${dotText([heading])};`,
            ...boxes.map((each) => `  ${box(each)}`),
            "}",
          ],
    ),
    ...arrows.map(({ from, to, lines, isDetour }) => {
      const attributes = [
        ...(lines.length > 0 ? [`label=${dotText(lines)}`] : []),
        ...(isDetour ? ["style=dotted"] : []),
      ];
      return `${from} -> ${to}${attributes.length > 0 ? ` [${attributes.join(", ")}]` : ""};`;
    }),
  ];
  return `digraph story {\n${rows.map((row) => `  ${row}\n`).join("")}}\n`;
}
