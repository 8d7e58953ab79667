import type { PlayPage } from "@skein/engine";
import {
  Dialogue,
  LIMITS,
  messageOf,
  MissingFunctionError,
  type DialogueLine,
  type DialogueOption,
  type Snapshot,
  type TypeName,
  type Value,
} from "@skein/engine/runtime";

/** A line in the base language, with the values that were filled into it. */
export type Line = DialogueLine & { values: string[] };

export type Waiting =
  | { type: "next" | "end" }
  | { type: "options"; options: (DialogueOption & Line)[] }
  | { type: "value"; call: string; returns: TypeName }
  | { type: "fault"; message: string };

export interface Entry {
  line: Line;
  isChoice: boolean;
}

export interface Save {
  snapshot: Snapshot;
  entries: Entry[];
  /** Whether it stands at a line. Anything else is found again by playing on. */
  isAtLine: boolean;
}

const KEPT_ENTRIES = 200;

/** One player's way through a published story. */
export class Reading {
  entries: Entry[] = [];
  waiting: Waiting = { type: "end" };
  private dialogue: Dialogue;
  /** The player stands in for the game. An answer holds until the next line. */
  private readonly answers = new Map<string, Value>();
  private asked = "";

  constructor(private readonly page: PlayPage) {
    this.dialogue = this.newDialogue();
  }

  restart(): void {
    this.dialogue = this.newDialogue();
    this.entries = [];
    this.start(this.page.entries[0] ?? "");
  }

  /** Variables are kept. */
  start(node: string): void {
    this.dialogue.start(node);
    this.next();
  }

  choose(index: number): void {
    const line = this.waiting.type === "options" ? this.waiting.options[index] : undefined;
    if (!line?.available) return;
    this.dialogue.choose(index);
    this.add({ line, isChoice: true });
    this.next();
  }

  answer(value: Value): void {
    this.answers.set(this.asked, value);
    this.next();
  }

  next(): void {
    try {
      this.waiting = this.advance();
    } catch (error) {
      const asked = this.page.story.functions.find(
        ({ name }) => error instanceof MissingFunctionError && name === error.functionName,
      );
      this.waiting = asked
        ? { type: "value", call: this.asked, returns: asked.returns }
        : { type: "fault", message: messageOf(error) };
    }
  }

  save(): Save {
    return { snapshot: this.dialogue.snapshot(), entries: this.entries, isAtLine: this.waiting.type === "next" };
  }

  /** Throws, and changes nothing, if the story has changed where the save stands. */
  restore({ snapshot, entries, isAtLine }: Save): void {
    this.dialogue.restore(snapshot);
    this.entries = [...entries];
    if (isAtLine) this.waiting = { type: "next" };
    else this.next();
  }

  private withValues<Shown extends DialogueLine>(line: Shown): Shown & Line {
    return { ...line, values: this.dialogue.valuesOf(line) };
  }

  private add(entry: Entry): void {
    this.entries = [...this.entries.slice(1 - KEPT_ENTRIES), entry];
  }

  private advance(): Waiting {
    for (let count = 0; count < LIMITS.commandsInARow; count += 1) {
      const event = this.dialogue.next();
      this.answers.clear();
      if (event.type === "line") this.add({ line: this.withValues(event), isChoice: false });
      if (event.type === "line" && !event.tags.includes("lastline")) return { type: "next" };
      if (event.type === "options" && !event.options.some(({ available }) => available)) this.dialogue.choose(null);
      else if (event.type === "options")
        return { ...event, options: event.options.map((option) => this.withValues(option)) };
      else if (event.type === "end") return event;
    }
    throw new Error("The story is in an endless loop.");
  }

  private newDialogue(): Dialogue {
    const { story, language } = this.page;
    const dialogue = new Dialogue(story, { language });
    for (const { name, returns } of story.functions) {
      dialogue.functions.set(name, (...args: Value[]) => {
        this.asked = `${name}(${args.map((value) => JSON.stringify(value)).join(", ")})`;
        const value = returns === "any" ? false : this.answers.get(this.asked);
        if (value === undefined) throw new MissingFunctionError(name, args);
        return value;
      });
    }
    return dialogue;
  }
}
