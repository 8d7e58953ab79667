import type * as Y from "yjs";
import type { VersionReason } from "@/lib/model/protocol";
import type { Folder } from "./folder";
import type { HeldLog } from "./held-log";
import type { Repository } from "./repository";
import type { StateFolder } from "./state";

/** All that a round works with. */
export interface Sides {
  folder: Folder;
  states: StateFolder;
  doc: Y.Doc;
  held?: HeldLog | undefined;
  repository?: Repository | undefined;
  canPush: boolean;
  allowsDeletions: boolean;
  /** Whether older text in the folder counts as an edit. */
  reverts?: boolean | undefined;
  /** The branch to follow, in the place of the one in the state. */
  branch?: string | undefined;
  /** Resolves once the server has stored all that is in `doc`. */
  saved(): Promise<void>;
  /** Waits for as long as an editor may take to save a file, or for the time given. */
  pause(milliseconds?: number): Promise<void>;
  /** Has the server take a version of the project. Gives its number. */
  keepVersion(reason: VersionReason): Promise<number | undefined>;
  say(message: string): void;
  warn(message: string): void;
}
