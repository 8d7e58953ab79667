import * as Y from "yjs";
import { createStore } from "zustand/vanilla";
import { editsOf, filesMap, listFiles, readText, type TextEdit } from "../model/files";
import { deletedBy, insertedBy, itemAt, placeAfter, textOf } from "../model/pieces";
import {
  keepReplacementLog,
  logSettlement,
  readEntry,
  replacementLog,
  type ReplacementKind,
} from "../model/replacement-log";
import { carry, possibleJoints, unglue, type Carried, type Errand, type Place } from "./carry";
import { Homes, type Home } from "./homes";
import { nodesRemovedBy, type Char, type RemovedNode } from "./removed-nodes";
import { ReplacementIndex, twinsOf, type Rivals } from "./rivals";
import { defeatOf, judge, settle, type Verdict } from "./settle-rivals";
import { StrandedCaret } from "./stranded-caret";
import { followCopies, undoableIn } from "./undo-stacks";

/** What this writer has to be told. */
export type ConflictNotice =
  | { type: "moved"; title: string; path: string; client: number }
  | { type: "deleted"; title: string }
  | { type: "stray"; title: string; isDeleted: boolean }
  | { type: "replaced"; kept: string; lost: string; isUndo: boolean }
  | { type: "noted" };

/** The tab in which conflicts are settled. */
export interface Tab {
  undo: Y.UndoManager;
  /** What kind of edit of this writer's has this origin, if any. */
  kindOf(origin: unknown): ReplacementKind | undefined;
  canEdit(): boolean;
  isOnline(): boolean;
  hasUnsavedEdits(): boolean;
  /** How many of the others here come before this tab, in an order that all agree on. */
  rank(): number;
  /** The character in front of the caret. */
  caret(): Y.ID | undefined;
  /** Whether the writer may be in this node. One who has gone on to another card leaves their caret behind. */
  isIn(title: string): boolean;
  moveCaret(place: Place): void;
}

/** A writer's own tab sees to their words at once. Failing that the others do, one after another, so that as a rule only one does. */
const TURN_MILLISECONDS = { first: 1500, each: 1000 };
const MOST_REMOVED_NODES = 500;
const SETTLING = Symbol("settling");

/** Makes sense of edits that Yjs has merged letter by letter: words left by a node that has gone, and rival replacements. */
export class Conflicts {
  readonly notices = createStore<ConflictNotice | undefined>(() => undefined);
  private readonly index = new ReplacementIndex();
  private readonly homes: Homes;
  private removed: RemovedNode[] = [];
  private stranded: StrandedCaret | undefined;
  /** For this tab's turn. Each rivalry has its last verdict, since one that is still being typed has to wait. */
  private readonly due = {
    nodes: new Set<RemovedNode>(),
    joints: new Array<Y.ID>(),
    rivals: new Map<Rivals, Verdict>(),
  };
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly doc: Y.Doc,
    private readonly tab: Tab,
  ) {
    this.homes = new Homes(doc, () => this.removed);
    keepReplacementLog(doc, tab.kindOf);
    const read = (entries: readonly unknown[]): void => {
      const rivals = entries.flatMap((value) => readEntry(value) ?? []).flatMap((entry) => this.index.add(entry));
      const defeat = rivals.map((each) => defeatOf(doc, each)).find(Boolean);
      if (defeat) this.tell({ type: "replaced", ...defeat, isUndo: false });
      if (rivals.length > 0) this.soon(() => this.settleAtOnce(rivals));
    };
    read(replacementLog(doc).toArray());
    replacementLog(doc).observe(({ delta }) =>
      read(delta.flatMap(({ insert }): unknown[] => (Array.isArray(insert) ? insert : []))),
    );
    filesMap(doc).observeDeep(
      (events, transaction) => transaction.origin === SETTLING || this.note(events, transaction),
    );
    doc.on("destroy", () => clearTimeout(this.timer));
  }

  /** Not from an observer, since the panes have to have seen one edit before the next is made; but before the next key. */
  private soon(work: () => void): void {
    queueMicrotask(() => this.doc.isDestroyed || work());
  }

  private tell(notice: ConflictNotice): void {
    this.notices.setState(notice, true);
  }

  private tellOfMove({ text, frame }: RemovedNode, { file, id }: Home): void {
    if (file.text !== text) this.tell({ type: "moved", title: frame.title, path: file.path, client: id.client });
  }

  private note(events: readonly unknown[], transaction: Y.Transaction): void {
    const changes = events.filter((event) => event instanceof Y.YTextEvent);
    const kind = transaction.local ? (this.tab.kindOf(transaction.origin) ?? "made") : undefined;
    if (changes.length === 0) return;
    if (kind === "typed") this.noteKey(changes[0] as Y.YTextEvent);
    // Whoever types or gives a command has all of this tab's text in view. Undo goes by what was there earlier.
    const isBlind = kind === undefined || kind === "undone";
    const closed = new Set(
      deletedBy(transaction).flatMap((piece) => (textOf(piece).includes("=") ? piece.item.parent : [])),
    );
    const gone = changes.flatMap(({ target }) => (closed.has(target) ? nodesRemovedBy(transaction, target) : []));
    this.removed = [...this.removed.slice(-MOST_REMOVED_NODES), ...gone];
    if (!isBlind) return;

    const inserted = insertedBy(transaction);
    // Typing passes over deleted text. So what stands in front of some was written before that was deleted.
    const late = inserted.filter(({ item }) => item.rightOrigin && itemAt(this.doc, item.rightOrigin)?.deleted);
    // After an undo, Yjs knows by itself what became of the characters.
    const isUndoable = kind === undefined && gone.length > 0 ? undoableIn(this.tab.undo) : () => false;
    const nodes = new Set([
      ...gone.filter((node) => node.concerns(isUndoable)),
      ...this.removed.filter(
        (node) => late.some(({ item }) => item.rightOrigin && node.has(item.rightOrigin)) && node.addLate(inserted),
      ),
    ]);
    const caret = kind === undefined ? this.tab.caret() : undefined;
    const own = caret && gone.find((node) => node.has(caret) && this.tab.isIn(node.frame.title));
    const twins = inserted.flatMap((piece) => twinsOf(this.doc, piece));
    const mayBeBack = this.stranded !== undefined && inserted.some((piece) => textOf(piece).includes("="));
    if (kind === undefined) this.due.joints.push(...possibleJoints(late));
    if (nodes.size + twins.length + this.due.joints.length === 0 && !own && !mayBeBack) return;
    this.soon(() => {
      if (mayBeBack) this.lookForNode();
      const copies = [...new Set(own ? [own, ...nodes] : nodes)].flatMap((node) => [
        ...this.carryOwn(node, node === own ? caret : undefined, kind === "undone" && !gone.includes(node)),
      ]);
      followCopies(this.tab.undo, new Map(copies));
      this.settleAtOnce(twins);
      this.awaitTurn();
    });
  }

  private noteKey(event: Y.YTextEvent): void {
    const { stranded } = this;
    if (!stranded) return;
    const edit = editsOf(event)[0] as TextEdit;
    this.soon(() => {
      const isFirst = stranded.line !== undefined;
      const offset = this.doc.transact(() => stranded.follow(this.doc, event.target, edit), SETTLING);
      const file = listFiles(this.doc).find(({ text }) => text === event.target);
      if (offset === undefined || !file) return void (this.stranded = undefined);
      if (offset !== edit.start + edit.text.length) this.tab.moveCaret({ file, offset });
      if (isFirst) this.tell({ type: "stray", title: stranded.node.frame.title, isDeleted: true });
    });
  }

  private carry(node: RemovedNode, errand: Errand): Carried {
    return this.doc.transact((transaction) => {
      const carried = carry(this.doc, this.homes, node, errand);
      logSettlement(transaction);
      return carried;
    }, SETTLING);
  }

  /** Carries this writer's words and caret. The others' words are left to their own tabs for a while. */
  private carryOwn(node: RemovedNode, caret: Y.ID | undefined, isUndo: boolean): ReadonlyMap<string, Y.ID> {
    const { doc, tab } = this;
    const left = node.chars(doc).filter(({ state }) => state !== "removed");
    const isOwn = ({ state, piece }: Char): boolean => state === "cut" || piece.item.id.client === doc.clientID;
    const hasWords = (chars: readonly Char[]): boolean =>
      chars.some(({ state, text }) => state === "cut" || text.trim() !== "");
    if (hasWords(left.filter((char) => !isOwn(char)))) this.due.nodes.add(node);
    // A blank line alone may be one that the edit meant to keep, unless it has only just been typed.
    const isTaken = tab.canEdit() && left.some(isOwn) && (hasWords(left.filter(isOwn)) || tab.hasUnsavedEdits());
    const carried = this.carry(node, { takes: (char) => isTaken && isOwn(char), caret, isUndo });
    const { title } = node.frame;
    if (carried.caret) tab.moveCaret(carried.caret);
    if (caret && !carried.home && tab.canEdit()) this.strand(node, caret, carried);
    if (carried.isMarked) this.tell({ type: "stray", title, isDeleted: !carried.home });
    else if (caret && !carried.home) this.tell({ type: "deleted", title });
    else if (caret && carried.home) this.tellOfMove(node, carried.home);
    return carried.copies ?? new Map();
  }

  private strand(node: RemovedNode, id: Y.ID, { caret, caretLine = { text: "", column: 0 } }: Carried): void {
    const offset = caret ? readText(node.text).indexOf("\n", caret.offset) : placeAfter(this.doc, id)?.index;
    this.stranded = new StrandedCaret(node, id, offset ?? 0, caret ? undefined : caretLine);
  }

  /** A node that is cut and pasted, or deleted and brought back, is gone for a while. */
  private lookForNode(): void {
    const { stranded } = this;
    if (!stranded || !stranded.line || !stranded.isAt(this.doc, this.tab.caret())) return;
    const { caret, home } = this.carry(stranded.node, { takes: () => false, caret: stranded.id });
    if (!caret || !home) return;
    this.stranded = undefined;
    this.tab.moveCaret(caret);
    this.tellOfMove(stranded.node, home);
  }

  /** Any number of tabs can delete the same loser. A note has to be written by one, and typing has to end first. */
  private settleAtOnce(all: readonly Rivals[]): void {
    const verdicts = all.flatMap((rivals) => {
      const verdict = judge(this.doc, rivals);
      const isFinal =
        verdict && ["repeats", "yields"].includes(verdict.outcome) && rivals.every(({ kind }) => kind !== "typed");
      if (verdict && !isFinal) this.due.rivals.set(rivals, verdict);
      return isFinal ? verdict : [];
    });
    this.settle(verdicts);
    this.awaitTurn();
  }

  private settle(verdicts: readonly Verdict[]): void {
    if (verdicts.length === 0 || !this.tab.canEdit()) return;
    const own = this.doc
      .transact((transaction) => settle(transaction, verdicts), SETTLING)
      .find((verdict) => verdict.outcome !== "repeats" && this.isOwn(verdict));
    if (own?.outcome === "yields")
      this.tell({
        type: "replaced",
        kept: own.winner.text,
        lost: own.loser.text,
        isUndo: own.loser.replacement.kind === "undone",
      });
    else if (own) this.tell({ type: "noted" });
  }

  private isOwn({ winner, loser }: Verdict): boolean {
    return [winner.client, loser.client].includes(this.doc.clientID);
  }

  private awaitTurn(): void {
    const { nodes, joints, rivals } = this.due;
    if (this.timer !== undefined || nodes.size + joints.length + rivals.size === 0) return;
    this.timer = setTimeout(
      () => {
        this.timer = undefined;
        // Without the server, what another tab has done meanwhile is not known.
        if (this.tab.isOnline()) this.takeTurn();
        this.awaitTurn();
      },
      TURN_MILLISECONDS.first + TURN_MILLISECONDS.each * this.tab.rank(),
    );
  }

  private takeTurn(): void {
    const [nodes, joints, rivals] = [[...this.due.nodes], this.due.joints.splice(0), [...this.due.rivals]];
    this.due.nodes.clear();
    this.due.rivals.clear();
    if (!this.tab.canEdit()) return;
    for (const node of nodes) {
      const isLeft = ({ state }: Char): boolean => state === "left";
      const carried = node.chars(this.doc).some(isLeft) ? this.carry(node, { takes: isLeft }) : undefined;
      if (carried?.isMarked) this.tell({ type: "stray", title: node.frame.title, isDeleted: !carried.home });
    }
    this.doc.transact(() => joints.forEach((id) => itemAt(this.doc, id)?.deleted || unglue(this.doc, id)), SETTLING);
    this.settle(
      rivals.flatMap(([each, last]) => {
        const verdict = judge(this.doc, each);
        // Another tab has had its turn first.
        if (!verdict && last.outcome === "noted" && this.isOwn(last)) this.tell({ type: "noted" });
        if (verdict && textsOf(verdict) !== textsOf(last)) this.due.rivals.set(each, verdict);
        return verdict && textsOf(verdict) === textsOf(last) ? verdict : [];
      }),
    );
  }
}

const textsOf = ({ winner, loser }: Verdict): string => `${winner.text}\n${loser.text}`;
