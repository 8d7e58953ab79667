import { distance } from "fastest-levenshtein";
import { MissingFunctionError } from "../runtime/errors.ts";
import type { DialogueOption } from "../runtime/events.ts";
import { describeStep } from "./follow.ts";
import { faultOf, type Run } from "./run.ts";
import { isShown, type ShownOption, type Step } from "./steps.ts";

export interface Retraced {
  /** The steps as the story now plays, as far as it could be followed. */
  steps: Step[];
  /** Why it could not be followed to the same place, if it could not. */
  lost?: string;
}

/** How many more events than before a stretch between two choices may have. */
const MOST_ADDED = 2000;

const likeness = (a: string, b: string): number => 1 - distance(a, b) / Math.max(1, a.length, b.length);

/** The option that was chosen, among those that there are now: by its text, a text much like it, or its place. */
function findOption(before: readonly ShownOption[], index: number, now: readonly DialogueOption[]): number {
  const text = before[index]?.text;
  if (text === undefined || now[index]?.text === text) return index;
  const same = now.flatMap((option, at) => (option.text === text ? at : []));
  if (same.length > 0) return same.find((at) => now[at]?.available) ?? same[0] ?? -1;
  const reworded = now.flatMap((option, at) =>
    before.some((old) => old.text === option.text) ? [] : { at, score: likeness(text, option.text) },
  );
  const [best] = reworded.toSorted((a, b) => b.score - a.score);
  if (best && best.score >= 0.5) return best.at;
  return before.length === now.length && reworded.some(({ at }) => at === index) ? index : -1;
}

/** The steps up to and including each choice or start; then the rest. */
function stretchesOf(steps: readonly Step[]): Step[][] {
  const stretches: Step[][] = [[]];
  for (const step of steps) {
    stretches.at(-1)?.push(step);
    if (step.type === "choose" || step.type === "start") stretches.push([]);
  }
  return stretches;
}

/** Plays a stretch up to its options or its end, whatever lines there now are, and sets variables at about the same places. */
function playStretch(run: Run, steps: readonly Step[], stopsAtLastLine: boolean): void {
  const isOver = (): boolean => run.options !== undefined || run.log.at(-1)?.step.type === "end";
  for (const step of steps) if (step.type === "value" || step.type === "pick") run.give(step);
  const playOn = (): void => {
    for (let count = 0; count < MOST_ADDED && !isOver(); count += 1) run.next();
  };
  for (const step of steps) {
    if (step.type === "options" || step.type === "end") playOn();
    else if (isShown(step) && !isOver()) run.next();
    else if (step.type === "saliency" || step.type === "seed") run.give(step);
    // A variable that has gone, or holds another type now, is no reason to lose the place.
    else if (step.type === "set") faultOf(() => run.give(step));
  }
  if (!stopsAtLastLine) playOn();
}

/** In a last stretch that was played too far, the place of the line that play stood at. */
function cutAtLine(before: readonly Step[], now: readonly Step[]): Step[] {
  const textsOf = (steps: readonly Step[]): { text: string; at: number }[] =>
    steps.flatMap((step, at) => (step.type === "line" || step.type === "command" ? { text: step.text ?? "", at } : []));
  const [old, fresh] = [textsOf(before), textsOf(now)];
  // The latest line that is still there, nearest to where it was; then as many lines on as there were after it.
  for (let last = old.length - 1; last >= 0; last -= 1) {
    const same = fresh.flatMap(({ text }, index) => (text === old[last]?.text ? index : []));
    const [match] = same.toSorted((a, b) => Math.abs(a - last) - Math.abs(b - last));
    if (match !== undefined) return now.slice(0, (fresh[match + old.length - 1 - last]?.at ?? now.length) + 1);
  }
  return now.slice(0, (fresh[old.length - 1]?.at ?? now.length) + 1);
}

/** Makes the same choices in a story that has changed. The run is only for this, and may be left further on than the steps. */
export function retrace(run: Run, steps: readonly Step[]): Retraced {
  for (const stretch of stretchesOf(steps)) {
    const last = stretch.at(-1);
    const shown = stretch.findLast(isShown);
    const from = run.log.length;
    const endsAtLine = last?.type !== "choose" && (shown?.type === "line" || shown?.type === "command");
    const fault = faultOf(() => {
      playStretch(run, stretch, !shown || last?.type === "start");
      if (last?.type === "start") run.give(last);
    });
    run.forgetGiven();
    if (endsAtLine && last?.type !== "start") {
      const after = stretch
        .slice(stretch.indexOf(shown) + 1)
        .filter(({ type }) => type === "set" || type === "saliency");
      const kept = cutAtLine(stretch, run.steps.slice(from)).filter((step) => !after.includes(step));
      return { steps: [...run.steps.slice(0, from), ...kept, ...after] };
    }
    if (fault) {
      const lost =
        fault instanceof MissingFunctionError ? `The story now asks for ${fault.functionName}().` : fault.reason;
      return { steps: run.steps, lost };
    }
    if (last?.type !== "choose") continue;

    const before = (shown?.type === "options" && shown.options) || [];
    const name = `"${before[last.index ?? -1]?.text ?? "…"}"`;
    const { options } = run;
    if (!options) {
      const now = run.log.at(-1)?.step;
      return {
        steps: run.steps,
        lost: `Where ${name} was chosen, there is now ${now ? describeStep(now) : "nothing"}.`,
      };
    }
    const index = last.index === null ? null : findOption(before, last.index, options);
    if (index === null && options.some(({ available }) => available))
      return { steps: run.steps, lost: "An option is available where none was." };
    if (index !== null && !options[index]?.available)
      return { steps: run.steps, lost: `The option ${name} is ${options[index] ? "no longer available" : "gone"}.` };
    run.give({ type: "choose", index });
  }
  return { steps: run.steps };
}
