import { EditRefused, type FileEdit, type Range } from "@skein/engine";
import type { Endpoint } from "comlink";
import type * as Y from "yjs";
import type { Conflicts } from "../conflicts/conflicts";
import { EngineClient } from "../engine/client";
import { StoryCheck } from "../explore/story-check";
import { readContent } from "../model/content";
import { readText, writeEdits, type ProjectFile } from "../model/files";
import type { Role } from "../model/roles";
import { requireRoomInFiles } from "../model/sizes";
import type { LocalCopy } from "../offline/local-copy";
import { Playback } from "../play/playback";
import { Comments } from "../review/comments";
import type { Connection } from "../sync/connection";
import { Presence } from "../sync/presence";
import { SideRooms, type RoomOpener } from "../sync/side-rooms";
import { Languages } from "../project/languages";
import { createAccess, type Access } from "../project/access";
import { History } from "../project/undo";
import { Mirror } from "../project/mirror";
import { settleConflicts } from "../conflicts/settle-in-project";
import { createView } from "../project/view";

/** How often an edit is worked out again because someone typed in the same file meanwhile. */
const EDIT_ATTEMPTS = 3;

/** One open project in one tab. */
export class Session {
  readonly view = createView();
  readonly access: Access;
  readonly check: StoryCheck;
  readonly comments: Comments;
  readonly conflicts: Conflicts;
  readonly doc: Y.Doc;
  readonly engine: EngineClient;
  readonly history: History;
  readonly languages: Languages;
  readonly rooms: SideRooms;
  readonly playback: Playback;
  readonly presence: Presence;
  readonly project: Mirror["store"];
  private readonly mirror: Mirror;

  constructor(
    readonly id: string,
    readonly connection: Connection,
    worker: Endpoint,
    userName: string,
    role: Role,
    /** How this browser's own copy is doing. */
    readonly local: LocalCopy["status"],
    openRoom: RoomOpener,
  ) {
    this.rooms = new SideRooms(openRoom);
    this.comments = new Comments(this);
    this.languages = new Languages(id, this.rooms);
    this.access = createAccess(role, connection);
    this.doc = connection.provider.doc;
    this.engine = new EngineClient(worker);
    this.history = new History(this.doc, () => this.canEdit);
    this.playback = new Playback(id, this.doc, this.engine, () => this.project.getState());
    this.check = new StoryCheck(() => readContent(this.doc));
    this.presence = new Presence(connection.provider.awareness, userName);
    this.mirror = new Mirror(this.doc, (change) => {
      this.engine.change(change);
      this.playback.noteEdit();
      this.check.noteEdit();
    });
    this.project = this.mirror.store;
    this.conflicts = settleConflicts(this);
    this.project.subscribe(() => this.follow());
    this.view.subscribe(() => this.follow());
    this.history.manager.on("stack-item-popped", ({ changedParentTypes }) => this.showUndone(changedParentTypes));
  }

  get canEdit(): boolean {
    return this.access.getState().canEdit;
  }

  /** The file in the text pane, unless it has been deleted. */
  get openFile(): ProjectFile | undefined {
    const { fileId } = this.view.getState();
    return this.project.getState().files.find(({ id }) => id === fileId);
  }

  fileAt(path: string): ProjectFile | undefined {
    return this.project.getState().files.find((file) => file.path === path);
  }

  open(fileId: string | undefined): void {
    const isOther = fileId !== this.view.getState().fileId;
    this.view.setState({ fileId, showsProject: false, ...(isOther && { cardId: undefined, reveal: undefined }) });
  }

  reveal(path: string, range: Range, focus: boolean): void {
    const file = this.fileAt(path);
    if (!file) return;
    this.open(file.id);
    this.view.setState({ reveal: { range, focus }, language: undefined });
  }

  revealOffset({ path, text }: ProjectFile, offset: number): void {
    const lines = readText(text).slice(0, offset).split("\n");
    const start = { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 };
    this.reveal(path, { start, end: start }, false);
  }

  /** Shows a line, counted from 1. */
  revealLine({ path, line }: { path: string; line: number }, focus = false): void {
    const start = { line: line - 1, character: 0 };
    this.reveal(path, { start, end: start }, focus);
  }

  /**
   * Makes the engine's edits, and anything `also` does, as one undo step. The engine answers from its
   * worker, so someone may have typed by then; the edits are worked out again rather than land in the wrong place.
   */
  async edit(plan: () => Promise<readonly FileEdit[]>, also?: () => void): Promise<readonly FileEdit[]> {
    let release: (() => void) | undefined;
    try {
      for (let attempt = 0; attempt < EDIT_ATTEMPTS; attempt += 1) {
        // Others may never stop typing, so from the second attempt their edits wait.
        if (attempt === 1) release = this.connection.hold();
        const { version } = this.mirror;
        const edits = await plan();
        const paths = [...new Set(edits.map(({ path }) => path))];
        if (!paths.every((path) => this.mirror.isUnchangedSince(version, this.fileAt(path)?.id))) continue;
        requireRoomInFiles(this.project.getState().files, edits);
        this.history.step(() => {
          for (const { path, text } of this.project.getState().files)
            writeEdits(
              text,
              edits.filter((edit) => edit.path === path),
            );
          also?.();
        });
        return edits;
      }
    } finally {
      release?.();
    }
    throw new EditRefused("The text kept changing meanwhile. Try again.");
  }

  /** Keeps the engine and the other writers told of what this tab shows. */
  private follow(): void {
    const { fileId, cardId, showsProject } = this.view.getState();
    this.engine.setFocus({ path: this.openFile?.path, showsProject });
    this.presence.share({ fileId, cardId });
  }

  /** An undo that nobody sees would be a change that nobody knows of. */
  private showUndone(changed: ReadonlyMap<unknown, unknown>): void {
    const edited = this.project.getState().files.filter(({ text }) => changed.has(text));
    if (edited[0] && !edited.some(({ id }) => id === this.view.getState().fileId)) this.open(edited[0].id);
  }
}
