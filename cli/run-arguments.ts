import { faultOf, follow, isShown, Run, zeroValue, type Dialogue, type Route, type Story } from "@skein/engine";
import { dialogueOf } from "./stand-ins";

const MOST_SEEDS = 1000;

/** Goes on by one event, and tells the error that it meets, or else where it stands and what the script has stored. */
function outcomeOf(dialogue: Dialogue, variables: readonly string[]): string {
  const fault = faultOf(() => dialogue.next());
  const { storage } = dialogue.variables;
  return fault?.message ?? JSON.stringify([dialogue.callStack, variables.map((name) => storage.get(name))]);
}

/** Plays so many events, and says whether that has used up just these choices. */
function fits(dialogue: Dialogue, events: number, choices: readonly number[]): boolean {
  let used = 0;
  const fault = faultOf(() => {
    for (let left = events; left > 0; left -= 1) {
      const event = dialogue.next();
      if (event.type === "options")
        dialogue.choose(event.options.some(({ available }) => available) ? (choices[used++] ?? -1) : null);
    }
  });
  return !fault && used === choices.length;
}

/**
 * The arguments with which `skein run` goes a way, found by playing it. There are none if it needs a value from the
 * game or a second conversation, or if no seed gives its rolls and picks within about `mostEvents` events.
 */
export function runArguments(story: Story, { start, choices, steps }: Route, mostEvents: number): string[] | undefined {
  if (steps.filter(({ type }) => type === "start").length !== 1) return undefined;
  const returns = new Map(story.functions.map(({ name, returns }) => [name, returns]));
  const given = new Set(steps.flatMap((step) => (step.type === "set" ? step.name : [])));
  const variables = story.variables.map(({ name }) => name).filter((name) => !given.has(name));
  const run = new Run(story, { answer: (name) => zeroValue(returns.get(name) ?? "any") });
  if (follow(run, steps)) return undefined;
  const wanted = outcomeOf(run.dialogue, variables);

  const events = steps.filter(isShown).length;
  const isRandom = steps.some((step) => step.type === "pick" || (step.type === "value" && !returns.has(step.name)));
  const seeds = isRandom ? Math.min(MOST_SEEDS, mostEvents / (events + 1)) : 1;
  for (let seed = 0; seed < seeds; seed += 1) {
    const dialogue = dialogueOf(story, { seed }, () => undefined);
    dialogue.start(start);
    if (fits(dialogue, events, choices) && outcomeOf(dialogue, variables) === wanted)
      return [
        ...["--start", start],
        ...(isRandom ? ["--seed", String(seed)] : []),
        ...(choices.length > 0 ? ["--choices", choices.join()] : []),
      ];
  }
  return undefined;
}
