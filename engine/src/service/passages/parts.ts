import { splitNodes } from "../../syntax/file.ts";
import { BODY_START, EACH_LINE, lineStart, TITLE_LINE } from "../../syntax/text-lines.ts";
import { wordsOf, type Copies, type Passage } from "./passage.ts";

/** What a passage had of one node, as whole lines. */
export interface PassagePart {
  /** A node with its title; some lines of its body; or text outside any body. */
  kind: "node" | "lines" | "loose";
  /** Empty if it had none. */
  title: string;
  /** The node's headers, with the `---` line. */
  headers: string;
  lines: string;
  /** The nearest lines of the body that stayed, trimmed. */
  above: string | undefined;
  below: string | undefined;
}

/** Ends the title of a node that is put back while another has its name. */
export const RESTORED = "_restored";
const RESTORED_END = new RegExp(`${RESTORED}\\d*$`);
const TITLES = new RegExp(TITLE_LINE, "gm");
/** The same words, when there are this many, are not in a second place by chance. */
const UNMISTAKABLE_LENGTH = 80;

const titleIn = (headers: string): string => Array.from(headers.matchAll(TITLES), (m) => m[2]).find(Boolean) ?? "";
const titleOf = (node: string): string => titleIn(node.slice(0, BODY_START.exec(node)?.index));

interface Row {
  text: string;
  isRemoved: boolean;
}

const removedOf = (rows: readonly Row[]): string => rows.map(({ text, isRemoved }) => (isRemoved ? text : "")).join("");

function partsOfNode(rows: readonly Row[]): PassagePart[] {
  const bodyStart = rows.findIndex(({ text }) => BODY_START.test(text)) + 1;
  const inner = rows.filter(({ text }) => !/^\s*===/.test(text));
  const [top, body] = bodyStart > 0 ? [inner.slice(0, bodyStart), inner.slice(bodyStart)] : [inner, []];
  const headers = top.flatMap(({ text, isRemoved }) => (isRemoved || !/^\s*(\/\/|#|$)/.test(text) ? text : []));
  const staying = (some: readonly Row[]): string[] => some.flatMap(({ text }) => text.trim() || []);
  const firstRemoved = body.findIndex(({ isRemoved }) => isRemoved);
  const part = {
    title: titleOf(headers.join("")),
    headers: headers.join("").trimStart(),
    lines: removedOf(body),
    above: staying(body.slice(0, Math.max(0, firstRemoved))).at(-1),
    below: staying(body.slice(body.findLastIndex(({ isRemoved }) => isRemoved) + 1))[0],
  };
  const hasLines = part.lines.trim() !== "";
  if (bodyStart > 0 && titleIn(removedOf(top)) && (hasLines || staying(body).length === 0))
    return [{ ...part, kind: "node" }];
  const loose = removedOf(top).replace(BODY_START, "");
  return [
    ...(wordsOf(loose).length > 0 ? [{ ...part, kind: "loose" as const, lines: loose }] : []),
    ...(hasLines ? [{ ...part, kind: "lines" as const }] : []),
  ];
}

export function partsOf({ before, text, after }: Omit<Passage, "copies">): PassagePart[] {
  // Taking out `Hello⏎Ann: ` after `Ann: ` is taking out the line `Ann: Hello`.
  const head = before.slice(lineStart(before, before.length));
  const start = before.length - (text.endsWith(`\n${head}`) ? head.length : 0);
  const end = start + text.length;
  let at = 0;
  return splitNodes(before + text + after).flatMap((node) =>
    partsOfNode(
      (node.match(EACH_LINE) ?? []).map((line) => {
        const taken = line.slice(Math.max(0, start - at), Math.max(0, end - at));
        at += line.length;
        return { text: line.endsWith("\n") ? line : `${line}\n`, isRemoved: taken === line || taken.trim() !== "" };
      }),
    ),
  );
}

const joinedWords = (text: string): string => `\n${wordsOf(text).join("\n")}\n`;

function countIn(text: string, words: string): number {
  let count = 0;
  for (let at = text.indexOf(words); at >= 0; at = text.indexOf(words, at + 1)) count += 1;
  return count;
}

/** Scripts, to look for passages in. They are not parsed, so that a server can afford it. */
export class ScriptWords {
  readonly length: number;
  private readonly nodes = new Map<string, string[]>();
  private readonly words = new Map<string | undefined, string>();

  constructor(private readonly scripts: readonly string[]) {
    this.length = scripts.reduce((sum, { length }) => sum + length, 0);
    for (const node of scripts.flatMap(splitNodes)) {
      const title = titleOf(node);
      for (const key of new Set([title, title.replace(RESTORED_END, "")])) {
        if (!this.nodes.has(key)) this.nodes.set(key, []);
        this.nodes.get(key)?.push(node);
      }
    }
  }

  /** Whether these words are anywhere, in this order. */
  hasWords(text: string): boolean {
    return this.wordsIn(undefined).includes(joinedWords(text).trim());
  }

  /** A whole node counts only under its title. */
  copiesOf({ kind, title, lines }: PassagePart): Copies {
    const words = joinedWords(lines);
    if (words.trim() === "") return [(this.nodes.get(title) ?? []).filter((node) => node.includes(lines)).length, 0];
    return [countIn(this.wordsIn(title), words), kind === "node" ? 0 : countIn(this.wordsIn(undefined), words)];
  }

  /** Whether there is one more of a part than the copies that there were `besides` it. */
  hasPart(part: PassagePart, besides: Copies = [0, 0]): boolean {
    const { kind, title, lines, above = "", below = "" } = part;
    const [inNode, anywhere] = this.copiesOf(part);
    if (inNode > besides[0]) return true;
    if (anywhere <= besides[1]) return false;
    if (kind === "loose" || joinedWords(lines).length >= UNMISTAKABLE_LENGTH) return true;
    // A node that has been renamed is known by the lines beside these.
    const beside = this.nodes.has(title) ? [] : [`${above}\n${lines}`, lines + below];
    return beside.some((text) => joinedWords(text) !== joinedWords(lines) && this.hasWords(text));
  }

  /** Those of the nodes that have a title, or of all. */
  private wordsIn(title: string | undefined): string {
    const texts = title === undefined ? this.scripts : (this.nodes.get(title) ?? []);
    const words = this.words.get(title) ?? texts.map(joinedWords).join("");
    this.words.set(title, words);
    return words;
  }
}

/** The parts of a passage that the scripts lack. There are none once it has been moved, pasted or put back. */
export const missingParts = (passage: Passage, scripts: ScriptWords): PassagePart[] =>
  partsOf(passage).filter((part, index) => !scripts.hasPart(part, passage.copies[index]));
