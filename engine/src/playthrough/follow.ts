import { MissingFunctionError, type Location } from "../runtime/errors.ts";
import type { DialogueEvent } from "../runtime/events.ts";
import { faultOf, type Run } from "./run.ts";
import { callText, isShown, type Shown, type Step } from "./steps.ts";

/** Where a story first departs from a playthrough. */
export interface Difference {
  /** The step's index. */
  step: number;
  expected: string;
  actual: string;
  location: Location | undefined;
}

/** A test plan has one step a line, so a text has no line break there. */
export const onOneLine = (text: string): string => text.replace(/[\r\n]/g, " ");

const isSameText = (expected: string | undefined, actual: string): boolean =>
  expected === undefined || onOneLine(expected) === onOneLine(actual);

function matches(step: Shown, event: DialogueEvent): boolean {
  if (step.type !== event.type) return false;
  if (step.type === "options" && event.type === "options") {
    const { options = event.options } = step;
    return (
      options.length === event.options.length &&
      event.options.every(
        ({ text, available }, at) => isSameText(options[at]?.text, text) && options[at]?.available === available,
      )
    );
  }
  if (!("text" in event) || step.type === "end" || step.type === "options") return true;
  // A plan's tags decide nothing: Yarn Spinner's own passing plans name tags that their lines do not have.
  return isSameText(step.text, event.text);
}

/** A step or an event, as part of a sentence. */
export function describeStep(step: Step | DialogueEvent): string {
  switch (step.type) {
    case "line":
      return step.text === undefined ? "a line" : `the line "${step.text}"`;
    case "command":
      return step.text === undefined ? "a command" : `the command <<${step.text}>>`;
    case "options": {
      const texts = step.options?.map(({ text, available }) => `"${text ?? "…"}"${available ? "" : " (unavailable)"}`);
      return texts ? `the options ${texts.join(", ")}` : "options";
    }
    case "end":
      return "the end";
    case "start":
      return `to start ${step.node}`;
    case "choose":
      return step.index === null ? "to choose no option" : `to choose option ${step.index + 1}`;
    case "set":
      return `to set ${step.name}`;
    default:
      return "to play on";
  }
}

/** Plays steps, and stops at the first that the story does not fit. With `anyText`, only the kinds of event have to. */
export function follow(run: Run, steps: readonly Step[], anyText = false): Difference | undefined {
  for (const [index, step] of steps.entries()) {
    let actual: string | undefined;
    const fault = faultOf(() => {
      if (!isShown(step)) return run.give(step);
      const event = run.next();
      run.forgetGiven();
      if (!matches(anyText ? { type: step.type } : step, event)) actual = describeStep(event);
    });
    if (fault instanceof MissingFunctionError)
      actual = `a call to ${callText(fault.functionName, fault.args)}, for which the playthrough has no value`;
    else if (fault) actual = `an error: ${fault.reason.replace(/\.$/, "")}`;
    if (actual !== undefined)
      return { step: index, expected: describeStep(step), actual, location: run.dialogue.location };
  }
  return undefined;
}
