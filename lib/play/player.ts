import {
  cardsOf,
  compileProject,
  Dialogue,
  DialogueError,
  INTERNAL,
  LIMITS,
  messageOf,
  MissingFunctionError,
  type DialogueLine,
  type DialogueOption,
  type ProjectIndex,
  type Story,
  type StoryVariable,
  type TypeName,
  type Value,
} from "@skein/engine";
import { languageName } from "../language";

export type PlayMove =
  | { type: "start"; node: string }
  | { type: "next" }
  | { type: "choose"; index: number | null }
  | { type: "answer"; value: Value; remember: boolean }
  | { type: "set"; name: string; value: Value };

export type TranscriptEntry =
  | { type: "line" | "choice"; line: DialogueLine }
  | { type: "command"; text: string }
  /** What the writer gave for a game function, or a remark of ours. */
  | { type: "note"; text: string };

/** What play is waiting for. */
export type Prompt =
  | { type: "next" }
  | { type: "options"; options: DialogueOption[] }
  | { type: "value"; call: string; returns: TypeName }
  | { type: "end" }
  | { type: "fault"; message: string }
  /** The script has errors. */
  | { type: "uncompiled" };

export interface VariableView extends Pick<StoryVariable, "name" | "type"> {
  /** Undefined for a smart variable that needs a game function. */
  value: Value | undefined;
  isSmart: boolean;
  cases: { name: string; value: Value }[] | undefined;
}

/** Where play stands. */
export interface PlayPlace {
  path: string;
  cardId: string;
  /** Zero-based, in the file as it now stands. */
  line: number;
}

export interface PlayUpdate {
  added: TranscriptEntry[];
  prompt: Prompt;
  variables: VariableView[];
  place: PlayPlace | undefined;
}

/** More than this many commands in a row would flood the panel long before the engine's own limit. */
const SHOWN_COMMANDS = 200;

const callText = (name: string, args: readonly Value[]): string =>
  `${name}(${args.map((value) => JSON.stringify(value)).join(", ")})`;

/** One test-play, run in the worker. It plays the story as it was when it started. */
export class Player {
  private run: { story: Story; dialogue: Dialogue; files: ProjectIndex["files"] } | undefined;
  private prompt: Prompt = { type: "end" };
  private added: TranscriptEntry[] = [];
  /** The writer's values for game functions, by call. Those not to be remembered last until the next event. */
  private readonly answers = new Map<string, { value: Value; remember: boolean }>();

  move(move: PlayMove, project: ProjectIndex, language: string): PlayUpdate {
    this.added = [];
    try {
      if (move.type === "start") this.start(move.node, project, language);
      else if (this.run) this.continue(move, this.run.dialogue);
    } catch (error) {
      const asked = error instanceof MissingFunctionError ? error : undefined;
      const returns = this.run?.story.functions.find(({ name }) => name === asked?.functionName)?.returns ?? "any";
      this.prompt = asked
        ? { type: "value", call: callText(asked.functionName, asked.args), returns }
        : { type: "fault", message: error instanceof DialogueError ? error.reason : messageOf(error) };
    }
    return { added: this.added, prompt: this.prompt, variables: this.variables(), place: this.place(project) };
  }

  private start(node: string, project: ProjectIndex, language: string): void {
    const { story } = compileProject(project);
    this.run = undefined;
    this.answers.clear();
    this.prompt = { type: "uncompiled" };
    if (!story) return;
    const dialogue = new Dialogue(story, { language: languageName(language) ? language : "en" });
    for (const { name, returns } of story.functions) {
      dialogue.functions.set(name, (...args: Value[]) => {
        const answer = this.answers.get(callText(name, args));
        // Nothing reads the result of a function that has no type: it is only ever run by <<call>>.
        if (!answer && returns === "any" && project.scope.functions.get(name)?.origin === "inferred") {
          this.added.push({ type: "command", text: `call ${callText(name, args)}` });
          return false;
        }
        if (!answer) throw new MissingFunctionError(name, args);
        return answer.value;
      });
    }
    this.run = { story, dialogue, files: project.files };
    dialogue.start(node);
    this.advance(dialogue);
  }

  /** A move that does not fit the prompt, such as a second click on an option, does nothing. */
  private continue(move: Exclude<PlayMove, { type: "start" }>, dialogue: Dialogue): void {
    const { prompt } = this;
    if (move.type === "set") {
      dialogue.variables.set(move.name, move.value);
      if (prompt.type !== "options") return;
      dialogue.refreshOptions();
    } else if (move.type === "choose" && prompt.type === "options") {
      dialogue.choose(move.index);
      const line = prompt.options[move.index ?? -1];
      this.added.push(
        line ? { type: "choice", line } : { type: "note", text: "No option was available, so the story goes on." },
      );
    } else if (move.type === "answer" && prompt.type === "value") {
      this.answers.set(prompt.call, move);
      this.added.push({ type: "note", text: `${prompt.call} gives ${JSON.stringify(move.value)}` });
    } else if (move.type !== "next" || prompt.type !== "next") return;
    this.advance(dialogue);
  }

  /** Runs to the next line or choice. */
  private advance(dialogue: Dialogue): void {
    for (let commands = 0; commands < LIMITS.commandsInARow; commands += 1) {
      const event = dialogue.next();
      for (const [call, { remember }] of this.answers) if (!remember) this.answers.delete(call);
      if (event.type === "command") {
        if (commands < SHOWN_COMMANDS) this.added.push({ type: "command", text: event.text });
        continue;
      }
      if (event.type === "line") this.added.push({ type: "line", line: event });
      this.prompt = event.type === "line" ? { type: "next" } : event;
      // The line before options shows together with them, as it does in most games.
      if (event.type !== "line" || !event.tags.includes("lastline")) return;
    }
    throw new DialogueError(
      `The story is in an endless loop of commands through ${dialogue.location?.node}, with no line or option.`,
    );
  }

  private variables(): VariableView[] {
    if (!this.run) return [];
    const { story, dialogue } = this.run;
    const valueOf = (name: string): Value | undefined => {
      try {
        return dialogue.variables.get(name);
      } catch {
        return undefined;
      }
    };
    return story.variables
      .filter(({ name }) => !name.startsWith(INTERNAL.prefix))
      .map(({ name, type, initial, enumName }) => {
        const cases = story.enums.find((entry) => entry.name === enumName)?.cases;
        return { name, type, value: valueOf(name), isSmart: initial === undefined, cases };
      });
  }

  /** The running line, moved along with its node if the file has been edited since the start. */
  private place(current: ProjectIndex): PlayPlace | undefined {
    const { path, line } = this.run?.dialogue.location ?? {};
    if (!this.run || path === undefined || line === undefined || this.prompt.type === "end") return undefined;
    const [cardId, then] = [...cardsOf(this.run, path)].findLast(([, node]) => node.line < line) ?? [];
    const now = cardId === undefined ? undefined : cardsOf(current, path).get(cardId);
    if (cardId === undefined || !then || !now) return undefined;
    const within = line - 1 - then.line;
    const source = then.syntax.text.split("\n")[within];
    const lines = now.syntax.text.split("\n");
    const moved = lines[within] === source ? within : lines.indexOf(source ?? "");
    return { path, cardId, line: now.line + (moved < 0 ? Math.min(within, now.syntax.lineCount) : moved) };
  }
}
