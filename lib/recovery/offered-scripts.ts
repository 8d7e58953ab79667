import type { Script } from "@skein/engine";
import * as Y from "yjs";
import { listFiles, readText, type ProjectFile, type TextEdit } from "../model/files";
import { isBalanced, newPassages } from "./new-passages";
import type { OldCopy, OldLine } from "./old-copy";
import { scriptNodes, withoutTag, wordsOf, type ScriptLine, type ScriptNode } from "./script-nodes";

/** Text that was in the old copy, and the wording that the project has in its place, if any. */
export interface Passage {
  text: string;
  instead?: string;
}

export interface ScriptOffer {
  key: string;
  kind: "lines" | "node" | "file" | "lineIds" | "headers";
  path: string;
  node?: string;
  passages: Passage[];
  /** The lines would break the node as they are, and go in as comments. */
  isCommented?: boolean;
  /** It is from a file that was deleted in the old copy, and so may not be wanted. */
  isDeleted?: boolean;
  /** Insertions into one of the project's files, or a new file. With neither, it can only be read. */
  edits?: { file: ProjectFile; list: TextEdit[] };
  script?: Script;
}

type Difference = Omit<ScriptOffer, "key" | "path" | "node">;

interface PlacedNode extends ScriptNode {
  file: ProjectFile;
}

/** Added to a title that another node has taken since. */
const TITLE_SUFFIX = "_kept";

const insertion = (at: number, text: string): TextEdit => ({ start: at, end: at, text });
const textOf = (lines: readonly ScriptLine[]): string => lines.map(({ text }) => text).join("");
const commented = (text: string): string => text.replace(/^([ \t]*)(?=\S)/gm, "$1// ");

/** Finds what an old copy's scripts have that the project's never had. All its offers can be taken together. */
class Comparison {
  private readonly files: ProjectFile[];
  private readonly nodes: PlacedNode[];
  private readonly tags: Set<string | undefined>;
  private readonly titles: Set<string | undefined>;
  /** The project's nodes that one of the old copy's has been paired with. */
  private readonly paired = new Set<PlacedNode | undefined>();

  constructor(private readonly doc: Y.Doc) {
    this.files = listFiles(doc).filter(({ deleted }) => !deleted);
    this.nodes = this.files.flatMap((file) => scriptNodes(readText(file.text)).map((node) => ({ ...node, file })));
    this.tags = new Set(this.nodes.flatMap(({ body }) => body.map(({ tag }) => tag)));
    this.titles = new Set(this.nodes.map(({ title }) => title));
  }

  offers(old: OldCopy): ScriptOffer[] {
    const scripts = listFiles(old.doc)
      .map((file) => ({ ...file, deleted: file.deleted && !this.files.some(({ id }) => id === file.id) }))
      // They have the last claim to a title or a line ID.
      .sort((a, b) => Number(a.deleted) - Number(b.deleted))
      .map((file) => {
        const lines = old.lines(file.text, this.doc);
        const nodes = scriptNodes(lines.map(({ text }) => text).join(""));
        return { file, lines, nodes: nodes.map((node) => ({ node, same: this.sameNode(node, lines) })) };
      });
    for (const { nodes } of scripts) for (const { same } of nodes) this.paired.add(same);
    return scripts.flatMap(({ file, lines, nodes }) => {
      const isNew = ({ number }: ScriptLine): boolean => lines[number]?.isNew === true;
      const home =
        this.files.find(({ id }) => id === file.id) ??
        this.files.find(({ path }) => path.toLowerCase() === file.path.toLowerCase());
      const offers: ScriptOffer[] = [];
      const homeless: string[] = [];
      for (const { node, same } of nodes) {
        if (!node.lines.some(isNew)) continue;
        const key = `${file.id} ${node.start}`;
        const match = same ?? this.namesake(node);
        if (match)
          for (const each of [
            ...this.lines(node, match, lines),
            ...this.lineIds(node.body.filter(isNew), match),
            ...changedHeaders(node.headers.filter(isNew), match),
          ]) {
            const scope = each.kind === "lineIds" ? `${file.id} ${match.file.id}` : key;
            offers.push({ ...each, key: `${scope} ${each.kind}`, path: match.file.path, node: match.title });
          }
        else if (!home) homeless.push(this.wholeNode(node));
        else if (node.opening || !this.hasWordsOf(node, home)) offers.push(this.addition(key, node, home));
      }
      const { path, format } = file;
      const text = homeless.join("\n");
      if (text) offers.push({ key: file.id, kind: "file", path, passages: [{ text }], script: { path, format, text } });
      return offers.map((offer) => ({ ...offer, isDeleted: file.deleted }));
    });
  }

  /** By the identity of its `---`, which outlasts a rename. */
  private sameNode({ opening }: ScriptNode, lines: readonly OldLine[]): PlacedNode | undefined {
    const id = opening && lines[opening.number]?.id;
    if (!id || id.clock >= Y.getState(this.doc.store, id.client) || Y.getItem(this.doc.store, id).deleted) return;
    const place = Y.createAbsolutePositionFromRelativePosition(new Y.RelativePosition(null, null, id), this.doc);
    return this.nodes.find(
      ({ file, start, end }) => file.text === place?.type && start <= place.index && place.index < end,
    );
  }

  /** A node that has moved, or has been put in already. Members of a group share their title. */
  private namesake({ title, conditions, body }: ScriptNode): PlacedNode | undefined {
    if (title === undefined) return undefined;
    const candidates = this.nodes.filter(
      (node) =>
        node.title?.startsWith(title) &&
        node.title.slice(title.length).replaceAll(TITLE_SUFFIX, "") === "" &&
        !this.paired.has(node),
    );
    const words = wordsOf(body).join("\n");
    const found =
      candidates.find((node) => wordsOf(node.body).join("\n") === words) ??
      candidates.find((node) => conditions === "" && node.conditions === "");
    this.paired.add(found);
    return found;
  }

  private hasWordsOf({ lines }: ScriptNode, file: ProjectFile): boolean {
    const text = readText(file.text);
    return lines.every(({ words }) => text.includes(words));
  }

  /** A line's text, without its ID if another line has that. */
  private claim({ text, tag }: ScriptLine): string {
    const free = this.tags.has(tag) ? withoutTag(text, tag) : text;
    this.tags.add(tag);
    return free.endsWith("\n") ? free : `${free}\n`;
  }

  private wholeNode({ title, conditions, opening, headers, body, lines }: ScriptNode): string {
    if (!opening) return commented(textOf(lines).trim()) + "\n";
    const isInGroup = conditions !== "" && this.nodes.every((node) => node.title !== title || node.conditions !== "");
    let free = title ?? "";
    while (title !== undefined && !isInGroup && this.titles.has(free)) free += TITLE_SUFFIX;
    this.titles.add(free);
    const head = textOf(headers).replace(/^([ \t]*title\s*:\s*)[^\s/]+/m, (_, key: string) => key + free);
    return `${head.trimStart()}---\n${body.map((line) => this.claim(line)).join("")}===\n`;
  }

  private addition(key: string, node: ScriptNode, file: ProjectFile): ScriptOffer {
    const text = this.wholeNode(node);
    const before = readText(file.text);
    const last = this.nodes.findLast((each) => each.file === file);
    // A last node that is not closed would swallow the new one.
    const isOpen = last?.opening !== undefined && (last.body.at(-1) ?? last.opening) === last.lines.at(-1);
    const gap = before === "" ? "" : before.endsWith("\n") ? "\n" : "\n\n";
    const list = [isOpen ? insertion(last.start, `${text}\n`) : insertion(before.length, gap + text)];
    const kind = node.opening ? "node" : "lines";
    const shown = textOf(node.opening ? node.body : node.lines);
    const about = { key, kind, path: file.path, node: node.title, isCommented: !node.opening } as const;
    return { ...about, passages: [{ text: shown }], edits: { file, list } };
  }

  private lines(old: ScriptNode, now: PlacedNode, ages: readonly OldLine[]): Difference[] {
    const found = newPassages(old, now, ages);
    if (found.length === 0) return [];
    const isCommented = !isBalanced(found.flatMap(({ lines }) => lines));
    const list = found.map(({ lines, at }) => {
      const text = lines.map((line) => (isCommented ? commented(withoutTag(line.text, line.tag)) : this.claim(line)));
      const isAtOpenEnd = at === now.end && !now.lines.at(-1)?.text.endsWith("\n");
      return insertion(at, (isAtOpenEnd ? "\n" : "") + text.join("").replace(/\n?$/, "\n"));
    });
    const passages = found.map(({ lines, replaced }) => ({ text: textOf(lines), instead: textOf(replaced) }));
    return [{ kind: "lines", passages, isCommented, edits: { file: now.file, list } }];
  }

  private lineIds(fresh: readonly ScriptLine[], { file, body }: PlacedNode): Difference[] {
    const untagged = body.filter(({ tag }) => tag === undefined);
    const list = fresh.flatMap(({ tag, words }) => {
      const at = tag && !this.tags.has(tag) ? untagged.findIndex((line) => line.words === words) : -1;
      const [target] = at < 0 ? [] : untagged.splice(at, 1);
      if (!target || target.tagAt === target.start) return [];
      this.tags.add(tag);
      return [insertion(target.tagAt, ` ${tag}`)];
    });
    return list.length > 0 ? [{ kind: "lineIds", passages: [], edits: { file, list } }] : [];
  }
}

/** Where a card was moved to is not worth offering. */
function changedHeaders(fresh: readonly ScriptLine[], now: ScriptNode): Difference[] {
  const plain = ({ words }: ScriptLine): string => words.replaceAll(TITLE_SUFFIX, "");
  const own = new Set(now.headers.map(plain));
  const changed = fresh.filter((line) => !own.has(plain(line)) && !/^position\s*:/.test(line.words));
  return changed.length > 0 ? [{ kind: "headers", passages: [{ text: textOf(changed) }] }] : [];
}

/** The lines, nodes and files that an old copy has and the project has never held. Putting one in only ever inserts. */
export function offeredScripts(old: OldCopy, doc: Y.Doc): ScriptOffer[] {
  const byKey = new Map<string, ScriptOffer>();
  for (const offer of new Comparison(doc).offers(old)) {
    // A file's line IDs are one offer.
    const known = byKey.get(offer.key);
    if (known) known.edits?.list.push(...(offer.edits?.list ?? []));
    else byKey.set(offer.key, offer);
  }
  return [...byKey.values()];
}
