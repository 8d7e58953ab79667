import type { Passage, TranslationState } from "@skein/engine";
import type { Role } from "./roles";

/** The first number of each websocket message. All but `stored` are y-websocket's. */
export const MESSAGE = {
  sync: 0,
  awareness: 1,
  auth: 2,
  queryAwareness: 3,
  /**
   * The client sends a number of its choice. The server sends it back, with 1 once every update
   * that came before it on this connection is committed, or with 0 while they are not being stored.
   * It is only ever a reply, so a stock client never sees it.
   */
  stored: 100,
} as const;

/** Why the server closed a websocket. After a code from 4400 to 4499, y-websocket does not reconnect. */
export const CLOSE = {
  restarting: 1012,
  /** Too much, too fast, or too slow a reader. Reconnecting catches up. */
  overloaded: 1013,
  /** The role or the sign-in has changed. Reconnecting settles what holds now. */
  accessChanged: 4300,
  malformed: 4400,
  forbidden: 4403,
  missing: 4404,
  /** The project has been restored from a backup, and this client's copy is from before that. */
  olderCopy: 4409,
  tooLarge: 4413,
  tooNew: 4426,
} as const;

/** Times are milliseconds since 1970. */
export interface ProjectSummary {
  id: string;
  name: string;
  role: Role;
  updatedAt: number;
  /** When it went into the bin. Only owners see a project there. */
  deletedAt: number | null;
}

export interface Member {
  userId: string;
  name: string;
  /** Null for a guest, and for anyone when it is not an owner who asks. */
  email: string | null;
  role: Role;
  /** The link by which they came, and with which they go if it is revoked. */
  linkId: string | null;
}

export interface ShareLink {
  id: string;
  role: Role;
  createdAt: number;
}

/** Lets a tester play the story, and nothing else. */
export interface PlayLink {
  id: string;
  createdAt: number;
}

/** How many of the script's lines are in each state. */
export interface LanguageProgress extends Record<TranslationState, number> {
  code: string;
}

/** Why a version was taken: as people work, before a sweeping change, or before something was removed. */
export const VERSION_REASONS = ["work", "import", "restore", "replace", "deletion"] as const;

export type VersionReason = (typeof VERSION_REASONS)[number];

export interface VersionSummary {
  number: number;
  at: number;
  reason: VersionReason;
  name: string | null;
  /** The names of those who wrote since the version before. */
  authors: string[];
}

/** A passage that was taken out of a script, with all that is needed to put it back. */
export interface DeletedPassage {
  fileId: string;
  path: string;
  /** The Yjs ID of one of its characters, which still marks the place. Undefined if the whole file went. */
  anchor?: { client: number; clock: number };
  passage: Passage;
}

/** An entry of "Recently deleted". */
export interface DeletionSummary {
  id: string;
  at: number;
  /** The name of who removed it. */
  author: string;
  /** The number of a version that holds it. */
  version: number;
  path: string;
  isFile: boolean;
  /** How many whole nodes are missing. */
  nodes: number;
  /** What is missing, node by node. `isNode` says that the node went too, and not only these lines of it. */
  parts: { title: string; isNode: boolean; text: string }[];
  /** Whether `parts` has only the beginning. */
  isShortened: boolean;
}

export type Template = "sample" | "empty";

export const SYNC_PATH = "/sync";

/** The editor's page with no project in it, which the browser keeps for opening any project offline. */
export const SHELL_PATH = "/p/-";

export const shareLinkPath = (projectId: string, token: string): string => `/p/${projectId}?token=${token}`;
export const playLinkPath = (projectId: string, token: string): string => `/play/${projectId}?token=${token}`;
