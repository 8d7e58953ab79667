import type { PlacedNode } from "../syntax/file.ts";
import type { Line, NodeSyntax } from "../syntax/tree.ts";
import { describePlace, type Report } from "./report.ts";

/** The lines that have a `#line:` tag. It is updated node by node, so an edit does not visit every line. */
export class LineIds {
  private readonly first = new Map<string, Line>();
  private readonly repeats = new Map<string, Set<Line>>();

  has(id: string): boolean {
    return this.first.has(id);
  }

  add(node: NodeSyntax): void {
    for (const line of node.lines) {
      const id = line.id?.name;
      if (id === undefined) continue;
      if (this.first.has(id)) this.repeats.set(id, (this.repeats.get(id) ?? new Set<Line>()).add(line));
      else this.first.set(id, line);
    }
  }

  remove(node: NodeSyntax): void {
    for (const line of node.lines) {
      const id = line.id?.name;
      if (id === undefined) continue;
      const others = this.repeats.get(id);
      if (!others) {
        this.first.delete(id);
        continue;
      }
      if (!others.delete(line)) {
        const [heir] = others;
        this.first.set(id, heir as Line);
        others.delete(heir as Line);
      }
      if (others.size === 0) this.repeats.delete(id);
    }
  }

  check(nodes: readonly PlacedNode[], report: Report): void {
    if (this.repeats.size > 0) this.reportRepeats(nodes, report);
    for (const node of nodes) for (const line of node.syntax.shadows) this.checkShadow(node, line, report);
  }

  private reportRepeats(nodes: readonly PlacedNode[], report: Report): void {
    const places = new Map<string, string>();
    for (const node of nodes) {
      for (const { id } of node.syntax.lines) {
        if (!id || !this.repeats.has(id.name)) continue;
        const place = places.get(id.name);
        if (place === undefined) places.set(id.name, describePlace(node, id));
        else {
          const repair = { start: id.start, end: id.end, title: "Take out this ID", text: "" };
          report(
            node,
            "duplicateLineId",
            id,
            `The line in ${place} already has the ID #${id.name}. Each line needs its own.`,
            repair,
          );
        }
      }
    }
  }

  private checkShadow(node: PlacedNode, line: Line, report: Report): void {
    const { shadow } = line;
    if (!shadow || this.repeats.has(shadow.name)) return;
    const source = this.first.get(shadow.name);
    if (!source)
      report(node, "unknownShadow", shadow, `No line has the ID #${shadow.name}, so there is nothing to shadow.`);
    else if (line.expressions.length > 0 || source.expressions.length > 0) {
      report(
        node,
        "shadowWithExpression",
        line,
        "A line with a {value} in it cannot be shadowed. Take out the #shadow tag.",
      );
    } else if (line.text !== source.text) {
      report(
        node,
        "shadowTextDiffers",
        line,
        `A shadow has to read exactly like the line it shadows: "${source.text}"`,
      );
    }
  }
}
