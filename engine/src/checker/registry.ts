import type { ParsedFile, PlacedNode } from "../syntax/file.ts";
import { linkTarget, visitedNode, type NodeSyntax } from "../syntax/tree.ts";
import { LineIds } from "./line-ids.ts";

const NO_NODES: ReadonlySet<NodeSyntax> = new Set();

/** Names, and the nodes that have each. */
class NodesByName {
  private readonly nodes = new Map<string, Set<NodeSyntax>>();

  get size(): number {
    return this.nodes.size;
  }

  has(name: string): boolean {
    return this.nodes.has(name);
  }

  get(name: string): ReadonlySet<NodeSyntax> {
    return this.nodes.get(name) ?? NO_NODES;
  }

  /** In no particular order. */
  keys(): IterableIterator<string> {
    return this.nodes.keys();
  }

  /** The nodes that have any of the names. */
  withAny(names: Iterable<string>): Set<NodeSyntax> {
    const found = new Set<NodeSyntax>();
    for (const name of names) for (const node of this.get(name)) found.add(node);
    return found;
  }

  mark(name: string, node: NodeSyntax, isPresent: boolean): void {
    const nodes = this.nodes.get(name);
    if (!nodes) {
      if (isPresent) this.nodes.set(name, new Set<NodeSyntax>().add(node));
    } else if (isPresent) nodes.add(node);
    else if (nodes.delete(node) && nodes.size === 0) this.nodes.delete(name);
  }
}

function mark<Member>(set: Set<Member>, member: Member, isPresent: boolean): void {
  if (isPresent) set.add(member);
  else set.delete(member);
}

/**
 * Which nodes have which names. It is updated node by node, so that the checks that span the project
 * look only at the nodes that matter to them, however large the project is.
 */
export class Registry {
  readonly titles = new NodesByName();
  readonly variables = new NodesByName();
  readonly functions = new NodesByName();
  /** The titles in jumps, detours and `visited()`. */
  readonly targets = new NodesByName();
  readonly lineIds = new LineIds();
  /** The targets that are no node's title. */
  readonly missingTargets = new Set<string>();
  /** The titles of groups, and those that several nodes have by mistake. */
  readonly sharedTitles = new Set<string>();
  /** The few nodes with declarations, enums, shadow lines, file tags or a `tracking` header. */
  readonly notable = new Set<NodeSyntax>();
  private readonly places = new Map<NodeSyntax, PlacedNode>();
  private ranks = new Map<string, number>();

  /** Notes a file's new content. Returns the nodes that have come and gone; the rest have at most moved. */
  replace(before: ParsedFile | undefined, now: ParsedFile): { added: NodeSyntax[]; removed: NodeSyntax[] } {
    const gone = new Set(before?.nodes.map(({ syntax }) => syntax));
    const added = now.nodes.flatMap(({ syntax }) => (gone.delete(syntax) ? [] : syntax));
    for (const syntax of gone) {
      this.note(syntax, false);
      this.places.delete(syntax);
    }
    for (const syntax of added) this.note(syntax, true);
    for (const node of now.nodes) this.places.set(node.syntax, node);
    return { added, removed: [...gone] };
  }

  setOrder(paths: Iterable<string>): void {
    this.ranks = new Map(Array.from(paths, (path, rank) => [path, rank]));
  }

  /** Some nodes with their places, in project order. */
  placed(nodes: Iterable<NodeSyntax>): PlacedNode[] {
    const rank = ({ path }: PlacedNode): number => this.ranks.get(path) ?? 0;
    return Array.from(nodes, (syntax) => this.places.get(syntax) as PlacedNode).sort((a, b) =>
      a.path === b.path ? a.offset - b.offset : rank(a) - rank(b),
    );
  }

  private note(node: NodeSyntax, isPresent: boolean): void {
    if (isPresent) this.lineIds.add(node);
    else this.lineIds.remove(node);
    for (const { name } of node.variables) this.variables.mark(name, node, isPresent);
    for (const link of node.links) this.noteTarget(linkTarget(link)?.name, node, isPresent);
    for (const call of node.calls) {
      this.functions.mark(call.name, node, isPresent);
      this.noteTarget(visitedNode(call)?.name, node, isPresent);
    }
    const rarities = node.declarations.length + node.enums.length + node.shadows.length + node.fileTags.length;
    if (rarities > 0 || node.headers.some(({ key }) => key === "tracking")) mark(this.notable, node, isPresent);
    if (!node.title) return;
    const { name } = node.title;
    this.titles.mark(name, node, isPresent);
    const same = this.titles.get(name);
    const [only] = same;
    mark(this.sharedTitles, name, same.size > 1 || (only !== undefined && only.when.length > 0));
    mark(this.missingTargets, name, same.size === 0 && this.targets.has(name));
  }

  private noteTarget(name: string | undefined, node: NodeSyntax, isPresent: boolean): void {
    if (name === undefined) return;
    this.targets.mark(name, node, isPresent);
    if (!this.titles.has(name)) mark(this.missingTargets, name, this.targets.has(name));
  }
}
