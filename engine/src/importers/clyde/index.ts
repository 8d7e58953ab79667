import { FormatError } from "../../runtime/errors.ts";
import type { SourceFile } from "../../syntax/file.ts";
import { comment, orFault } from "../build.ts";
import type { Draft, DraftNode, Importer, Statement } from "../form.ts";
import { cutAtLabels, fileStems, hasEnd, keepingWayBack, linkedPath, perImport, rewrite } from "../indented.ts";
import { Names } from "../names.ts";
import { initialisedIn } from "./logic.ts";
import { readScript, type Row, type Script } from "./rows.ts";
import { BlockReader } from "./statements.ts";

interface Block {
  title: string;
  rows: Row[];
  comments: string[];
  /** Whether it can go back to the divert that led to it. */
  returns: boolean;
}

interface Outline extends Script {
  blocks: Block[];
  /** The rows before the first block go by the empty name. */
  byName: Map<string, Block>;
}

/** Inside an option, `<-` leads to the option's list instead. */
const canReturn = (rows: readonly Row[]): boolean =>
  rows.some(
    ({ kind, items, children }) =>
      kind !== "option" && (items.some(({ divert }) => divert === "<-") || canReturn(children)),
  );

function outline(source: string): Outline {
  const script = readScript(source);
  const named = script.rows.filter(({ kind }) => kind === "block");
  const opening = script.rows.filter(({ kind }) => kind !== "block");
  const names = new Names(named.map(({ head }) => head));
  const byName = new Map<string, Block>();
  const block = (name: string, rows: Row[], comments: string[]): Block => {
    const title = name === "" || byName.has(name) ? names.fresh(name || "Start") : name;
    const made = { title, rows, comments, returns: canReturn(rows) };
    byName.set(name, made);
    return made;
  };
  const first = opening.length > 0 ? [block("", opening, [])] : [];
  return {
    ...script,
    byName,
    blocks: [...first, ...named.map((row) => block(row.head, row.children, row.comments))],
  };
}

const survey = perImport((files: readonly SourceFile[]) => ({
  files,
  outlines: new Map(files.map(({ path, text }) => [path, orFault(() => outline(text))])),
  initialised: new Set(files.flatMap(({ text }) => initialisedIn(text))),
  stems: fileStems(files),
}));

function read(file: SourceFile, others: readonly SourceFile[]): Draft {
  const { files, outlines, initialised, stems } = survey(file, others);
  const own = outlines.get(file.path) ?? outline(file.text);
  if (own instanceof FormatError) throw own;
  const paths = new Map(
    Array.from(own.links, ([alias, link]) => [
      alias,
      linkedPath(link.replace(/(\.clyde)?$/, ".clyde"), file.path, files),
    ]),
  );
  /** Diverts to blocks that never come back, which are free to forget the way. */
  const final = new Set<Statement>();
  const divert = (written: string, line: number): Statement => {
    if (written === "END") return { kind: "stop" };
    const [, alias, name = written] = /^@([^.]*)\.?(.*)/.exec(written) ?? [];
    const path = alias === undefined ? file.path : paths.get(alias);
    const linked = outlines.get(path ?? "");
    const block = linked instanceof FormatError ? undefined : linked?.byName.get(name.trim());
    const target = block ? { title: block.title, path, line } : { title: written, line };
    const statement: Statement = { kind: block && !block.returns ? "jump" : "detour", target };
    final.add(statement);
    return statement;
  };
  const names = new Names(own.blocks.map(({ title }) => title));
  const counts = new Map<string, number>();
  const newVariable = (kind: string): string => {
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return `${stems.get(file.path)} ${kind} ${counts.get(kind)}`;
  };
  const nodes = own.blocks.flatMap(({ title, rows, comments, returns }): DraftNode[] => {
    const newTitle = (kind: string): string => names.fresh(`${title.slice(0, 60)}_${kind}`);
    const body = new BlockReader(title, rows, { initialised, divert, newTitle, newVariable }).read();
    // Running off the end of a block ends the dialogue, where Yarn would return from a detour.
    if (returns && !hasEnd(body)) body.push({ kind: "stop" });
    const cut = cutAtLabels({ title, body, before: comments.map(comment) }, () => newTitle("continued"));
    for (const node of returns ? cut : [])
      rewrite(node, (each) => (final.has(each) ? undefined : keepingWayBack(each)));
    return cut;
  });
  const last = nodes.at(-1);
  const comments = own.lastComments.map(comment);
  if (last) last.body = [...last.body, ...comments];
  return { nodes, notes: last ? [] : comments, start: nodes[0]?.title };
}

const FOREIGN = /^(?:===|:: |~ |```|%YAML|VAR |title:.*\n(?:.*\n){0,20}?---|[ \t]*<[<!?a-z])|(?:\);|[\w)] ?\{)$/m;
const JSON_START = /^\s*(?:\[\s*[[{"\]]|\{\s*["}])/;
const UNMISTAKABLE =
  /\{ ?(?:set @?\w+ ?(?:[-+*/%^?]?=|[,}])|trigger \w)|^[ \t]*(?:[*+>]= \S|\( ?(?:shuffle|sequence|cycle|once)[a-z \t]*$|@link \w+(?: ?=.*|[ \t]*)$)/m;
const BLOCK = /^== ?[^\s=][^=\n]*$/m;
const DIVERT = /^[ \t]*(?:-> ?[\p{L}@]|<-[ \t]*$)/mu;
/** A comment, an option, or a speaker's line. */
const LIKELY = /^[ \t]*(?:-- |[*+>] \S|\p{L}[\p{L}\d _]{0,40}:[ \t]+\S)/mu;

export const clyde: Importer = {
  label: "Clyde",
  extensions: /\.clyde$/i,
  recognises(text) {
    if (JSON_START.test(text) || FOREIGN.test(text)) return "no";
    if (UNMISTAKABLE.test(text) || (BLOCK.test(text) && DIVERT.test(text))) return "sure";
    return [BLOCK, DIVERT, LIKELY].some((each) => each.test(text)) ? "maybe" : "no";
  },
  read,
};
