import type { Value } from "../runtime/story.ts";
import type { SourceFile } from "../syntax/file.ts";
import type { FileEntry } from "./paths.ts";
import type { TextFormat } from "./text.ts";

/** One of the cast, as `.yarnproject` stores it. */
export interface Character {
  name: string;
  displayName?: string;
  colour?: string;
  description?: string;
  portraitPath?: string;
}

/** Values to begin a test-play with. */
export interface StartingState {
  name: string;
  variables: [string, Value][];
  /** What game functions give, by name. */
  functions: [string, Value][];
}

export interface ProjectSettings {
  name: string;
  baseLanguage: string;
  /** Empty for Start, or failing that the first node. */
  startNode: string;
  characters: Character[];
  /** Whether a speaker outside the cast gets a warning. */
  strictCast: boolean;
  spellcheck: boolean;
  words: string[];
  /** For the explorer: variables that the game sets although a script does too. */
  gameVariables?: string[] | undefined;
  /** For the explorer: whether conversations can be started again. Undefined leaves it to the story's shape. */
  restarts?: boolean | undefined;
  startingStates?: StartingState[] | undefined;
  /** The `.yarnproject` that the project came with, as JSON, so that export keeps what Skein has no setting for. */
  original: string;
}

export const DEFAULT_SETTINGS: ProjectSettings = {
  name: "Untitled story",
  baseLanguage: "en",
  startNode: "",
  characters: [],
  strictCast: false,
  spellcheck: true,
  words: [],
  original: "{}",
};

export interface Script extends SourceFile {
  format: TextFormat;
}

/** A whole project as plain data: what import gives and export takes. */
export interface ProjectContent {
  settings: ProjectSettings;
  scripts: Script[];
  /** `.ysls.json` files. */
  definitions: SourceFile[];
  /** `.testplan` files. */
  playthroughs?: SourceFile[] | undefined;
  languages?: LanguageContent[] | undefined;
  /** The path of each portrait, and the hash of its bytes. */
  uploads?: [path: string, hash: string][] | undefined;
  /** Other files that go into its zip: portraits and takes. */
  assets?: FileEntry[];
}

export interface Translation {
  /** Empty if there is only a note. */
  text: string;
  /** The base text that it was made from, where that is known. */
  base?: string | undefined;
  /** Otherwise that text's lock; empty if it is only known to be out of date. */
  lock?: string | undefined;
  note?: string | undefined;
}

/** A recording of a line. */
export interface Take {
  /** Under which the server keeps it. */
  hash: string;
  /** Such as `ogg`. */
  extension: string;
  /** The lock of the text that the line had in this language when the take was added. */
  lock: string;
}

/** One language of a project, by line ID. The base language has takes alone. */
export interface LanguageContent {
  code: string;
  translations: [id: string, translation: Translation][];
  takes: [id: string, take: Take][];
}
