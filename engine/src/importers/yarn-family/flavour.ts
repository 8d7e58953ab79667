import type { Expr, Statement } from "../form.ts";
import type { Language } from "./recognise.ts";

export interface Place {
  /** In the source file, from 1. */
  line: number;
  isInOption: boolean;
  /** Whether the node or option has shown text before this. */
  isAfterText: boolean;
}

export interface Command {
  name: string;
  /** What follows the name. */
  rest: string;
  /** With its `<<` and `>>`. */
  source: string;
}

/** What sets one language of the family apart, within one node. */
export interface Flavour {
  language: Language;
  /** May hold calls of `if`, which `ternaries.ts` takes apart. */
  expression(text: string, place: Place): Expr;
  /** Any but `if` and its clauses. */
  command(command: Command, place: Place): Statement[];
  /** The name under which a speaker is in the cast. */
  speaker?(name: string): string;
  /** What runs first when an option is picked. */
  onChoice?(text: string, isShortcut: boolean): Statement[];
}
