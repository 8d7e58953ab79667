import type { ParsedLine } from "./markup-parser.ts";

export interface DialogueLine extends ParsedLine {
  id: string;
  /** Without the `#`, and without the line's ID. */
  tags: string[];
}

export interface DialogueOption extends DialogueLine {
  available: boolean;
}

export interface LineEvent extends DialogueLine {
  type: "line";
}

export interface OptionsEvent {
  type: "options";
  options: DialogueOption[];
}

export interface CommandEvent {
  type: "command";
  text: string;
  name: string;
  /** The words after the name, without their quotes. */
  args: string[];
}

export type DialogueEvent = LineEvent | OptionsEvent | CommandEvent | { type: "end" };
