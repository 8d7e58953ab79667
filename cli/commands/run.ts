import { createInterface } from "node:readline";
import {
  type Dialogue,
  DialogueError,
  type DialogueEvent,
  type DialogueLine,
  type DialogueOption,
} from "@skein/engine";
import { EXIT, UsageError, type ExitStatus } from "../exit";
import { playable } from "../playable";
import { printable } from "../print-diagnostics";
import { readPath, type PathOptions } from "../read-path";
import { dialogueOf } from "../stand-ins";

export interface RunOptions extends PathOptions {
  start?: string;
  seed?: number;
  choices?: number[];
  json?: boolean;
}

/** A story that shows this many lines and commands without asking anything is going round in circles. */
const MAX_EVENTS_IN_A_ROW = 100_000;

const lineText = ({ character, speech, text, markupError }: DialogueLine): string =>
  markupError ? [character, speech].filter(Boolean).join(": ") : text;

function describe(event: DialogueEvent): string {
  if (event.type === "options")
    return event.options
      .map((option, index) => `  [${index}] ${lineText(option)}${option.available ? "" : " (unavailable)"}`)
      .join("\n");
  return event.type === "line" ? lineText(event) : event.type === "command" ? `<<${event.text}>>` : "(The end.)";
}

/** Gives the choices from the command line, then those typed; undefined once there are no more. */
function chooser(
  { choices, json }: RunOptions,
  given: number[],
): (options: readonly DialogueOption[]) => Promise<number | undefined> {
  let typed: AsyncIterator<string, undefined> | undefined;
  return async (options) => {
    const allowed = options.flatMap(({ available }, index) => (available ? index : []));
    const next = given.shift();
    if (next !== undefined && !allowed.includes(next))
      throw new UsageError(`--choices has ${next} where the story offers ${allowed.join(", ")}.`);
    if (next !== undefined || json || (choices && !process.stdin.isTTY)) return next;
    typed ??= createInterface({ input: process.stdin })[Symbol.asyncIterator]();
    for (;;) {
      if (process.stdin.isTTY) process.stdout.write("Choose: ");
      const { value, done } = await typed.next();
      if (done) return undefined;
      if (value.trim() !== "" && allowed.includes(Number(value))) return Number(value);
      console.error(`Type one of ${allowed.join(", ")}.`);
    }
  };
}

async function play(dialogue: Dialogue, options: RunOptions, show: (event: DialogueEvent) => void): Promise<void> {
  const given = [...(options.choices ?? [])];
  const choose = chooser(options, given);
  for (let inARow = 0; inARow < MAX_EVENTS_IN_A_ROW; inARow += 1) {
    const event = dialogue.next();
    show(event);
    if (event.type === "end" && given.length > 0)
      console.error(`The story ended before the last of --choices: ${given.join(",")} went unused.`);
    if (event.type === "end") return;
    if (event.type !== "options") continue;
    const index = event.options.some(({ available }) => available) ? await choose(event.options) : null;
    if (index === undefined) return;
    dialogue.choose(index);
    if (index === null) continue;
    inARow = 0;
    if (!options.json) console.log(printable(`> ${lineText(event.options[index] as DialogueOption)}`));
  }
  throw new DialogueError(
    `The story is in an endless loop: it went on for ${MAX_EVENTS_IN_A_ROW} lines and commands without a choice.`,
    dialogue.location,
  );
}

export async function run(path: string, options: RunOptions): Promise<ExitStatus> {
  const content = await readPath(path, options);
  const compiled = playable(content, options.json, { events: [] });
  if (!compiled) return EXIT.storyFault;
  const { story, startNode } = compiled;

  const dialogue = dialogueOf(story, { seed: options.seed, language: content.settings.baseLanguage }, console.error);
  const start = options.start ?? startNode ?? "Start";
  if (!dialogue.hasNode(start))
    throw new UsageError(`There is no node called ${start}, or it is empty. Name another with --start.`);
  if (options.start === undefined && start !== "Start")
    console.error(`Starting at ${start}. Name another node with --start.`);
  dialogue.start(start);
  const events: DialogueEvent[] = [];
  let fault: string | undefined;
  try {
    await play(dialogue, options, (event) =>
      options.json ? events.push(event) : console.log(printable(describe(event))),
    );
  } catch (error) {
    if (!(error instanceof DialogueError)) throw error;
    console.error(printable((fault = error.message)));
  }
  if (options.json) console.log(JSON.stringify({ events, error: fault }));
  return fault === undefined ? EXIT.fine : EXIT.storyFault;
}
