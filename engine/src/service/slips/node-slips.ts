import { PROBLEMS, type Problem } from "../../diagnostics.ts";
import { isNote } from "../../syntax/editor-headers.ts";
import { applyEdits } from "../../syntax/edits.ts";
import { splitNodes } from "../../syntax/file.ts";
import { parseNode } from "../../syntax/node.ts";
import { lastAtMost, lineEnd, lineStart } from "../../syntax/text-lines.ts";
import type { NodeSyntax } from "../../syntax/tree.ts";
import { flowSlips } from "./flow.ts";
import { GUESSES, titleForms } from "./names.ts";
import { rowSlips } from "./row-slips.ts";
import type { Setting, Slip } from "./slip.ts";

/** What the compiler and the other warnings make of a row that they have misread. */
const MISREADINGS = new Set<Problem["kind"]>([
  "brokenMarkup",
  "strayCommandEnd",
  "textAfterCommand",
  "missingNode",
  "unknownCommand",
  "wrongCommandArguments",
  "unknownCharacter",
  "unbracedVariable",
  "strayWords",
]);

/** The slips of one node, and what follows from them. */
export class NodeSlips {
  readonly slips: Slip[];
  /** The node as it was meant, if its rows have slips. It may turn out to be several. */
  readonly meant: NodeSyntax[] = [];
  /** The titles that its slips may name. */
  readonly leadsTo = new Set<string>();
  private readonly inRows = new Map<number, Slip>();
  private readonly effects = new Map<Problem, Problem[]>();

  constructor(
    private readonly node: NodeSyntax,
    known: Pick<Setting, "commands" | "cast">,
  ) {
    const { text, problems, body } = node;
    const open = problems.find(({ kind }) => kind === "unclosedBlock");
    const unclosed = open && /if|once|enum/.exec(text.slice(open.start, open.end))?.[0];
    // A sticky note is never played.
    const rows = isNote(node) ? undefined : rowSlips(node, { ...known, names: GUESSES, text, unclosed });
    const hasShape =
      rows && !rows.areShaping && !open && node.closed && !problems.some(({ kind }) => kind === "swallowedNode");
    for (const slip of rows?.slips ?? []) this.inRows.set(lineStart(text, slip.start), slip);
    // What a stray character adds to a row is no line of its own.
    const isReal = ({ start }: Slip): boolean => /[^\s\p{C}]/u.test(text.slice(start, lineEnd(text, start)));
    this.slips = [...(rows?.slips ?? []), ...(hasShape ? flowSlips(text, body).filter(isReal) : [])];
    if (!rows?.slips.length) return;
    const title = (written: string): string => {
      for (const form of titleForms(written)) this.leadsTo.add(form);
      return GUESSES.title(written);
    };
    this.meant = splitNodes(applyEdits(text, rows.edits({ ...GUESSES, title }))).map(parseNode);
    const lasting = new Set(this.meant.flatMap((each) => each.problems.map(({ message }) => message)));
    const sorted = rows.slips.toSorted((a, b) => a.start - b.start);
    for (const found of problems)
      if (!lasting.has(found.message)) this.effects.set(found, this.explained(found, sorted));
  }

  /** One of the node's problems in the light of its slips: as it is, reworded, or not at all. */
  review(found: Problem): Problem[] {
    const isMisread = MISREADINGS.has(found.kind) && this.inRows.has(lineStart(this.node.text, found.start));
    return this.effects.get(found) ?? (isMisread ? [] : [found]);
  }

  /** An error that goes with a slip has to stay, since it stops the story. It names the slip, and gets its fix. */
  private explained(found: Problem, slips: readonly Slip[]): Problem[] {
    if (PROBLEMS[found.kind][1] !== "error") return [];
    const { text } = this.node;
    const own = this.inRows.get(lineStart(text, found.start));
    const before = lastAtMost(slips, found.start, ({ start }) => start);
    const isBlock = ({ isBlockMark = false }: Slip): boolean => isBlockMark;
    const near =
      found.kind === "unclosedBlock"
        ? slips.slice(before).find((each) => each.start > found.start && isBlock(each))
        : slips.slice(0, before + 1).findLast(isBlock);
    const slip = own ?? near ?? (slips[before] as Slip);
    const message = `${own ? "Yarn cannot read this line." : "A slip on another line causes this."} ${slip.message}`;
    const error: Slip = { kind: found.kind, start: found.start, end: found.end, message, fixes: slip.fixes };
    return [error];
  }
}
