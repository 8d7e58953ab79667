import { baseName } from "../files/paths.ts";
import { FreshNames, isName, toName } from "../syntax/names.ts";
import type { DraftNode, Target } from "./form.ts";

/** Words that an expression or a command reads as something else. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  "if elseif else endif once endonce set to declare as enum case endenum jump detour return stop call true false null and or xor not is eq neq lt lte gt gte".split(
    " ",
  ),
);

/** Hands out valid names, each once. */
export class Names extends FreshNames {
  private readonly given = new Map<string, string>();

  isFree(name: string): boolean {
    return isName(name) && !this.has(name);
  }

  fresh(text: string): string {
    return this.take(isName(text) ? text : toName(toName(text.normalize()).replace(/^_+|_+$/g, "") || "Untitled"));
  }

  /** The same name for the same key. */
  of(key: string, text = key): string {
    let name = this.given.get(key);
    if (name === undefined) this.given.set(key, (name = this.fresh(text)));
    return name;
  }
}

/** The title of every node of an import. A title that is valid and free stays as it is. */
export class Titles {
  readonly names: Names;
  private readonly ofNode = new Map<DraftNode, string>();
  private readonly inFile = new Map<string, string>();
  private readonly anywhere = new Map<string, string>();

  /** `existing` are the titles of scripts that were not converted. */
  constructor(files: readonly { path: string; nodes: readonly DraftNode[] }[], existing: readonly string[]) {
    const names = (this.names = new Names(existing));
    for (const { nodes } of files)
      for (const node of nodes) if (names.isFree(node.title)) this.ofNode.set(node, names.fresh(node.title));
    for (const { path, nodes } of files) {
      for (const node of nodes) {
        const { title } = node;
        const isElsewhere = this.anywhere.has(title) && !this.inFile.has(`${path}\n${title}`);
        const name =
          this.ofNode.get(node) ?? names.fresh(isElsewhere ? `${baseName(path).replace(/\..*/, "")} ${title}` : title);
        this.ofNode.set(node, name);
        if (!this.inFile.has(`${path}\n${title}`)) this.inFile.set(`${path}\n${title}`, name);
        if (!this.anywhere.has(title)) this.anywhere.set(title, name);
      }
    }
    for (const title of existing) if (!this.anywhere.has(title)) this.anywhere.set(title, title);
  }

  of(node: DraftNode): string {
    return this.ofNode.get(node) ?? "";
  }

  find({ title, path }: Target, from: string): string | undefined {
    return this.inFile.get(`${path ?? from}\n${title}`) ?? this.anywhere.get(title);
  }
}
