import {
  failureReasons,
  headerValue,
  INTERNAL,
  playedConditionWords,
  reasonWords,
  valueWords,
  wordsOfName,
  writtenValue,
  type DialogueLine,
  type DialogueOption,
  type GroupPick,
  type Moment,
  type Run,
  type StoryVariable,
  type Value,
} from "@skein/engine";
import {
  cardKey,
  linkKey,
  type OptionView,
  type PickView,
  type PlayedLine,
  type TranscriptEntry,
  type VariableView,
} from "./types";
import type { Version } from "./version";

const played = <Line extends DialogueLine>(version: Version, { dialogue }: Run, line: Line): Line & PlayedLine => ({
  ...line,
  values: dialogue.valuesOf(line),
  written: version.writtenOf(line.id),
});

/** A value in a writer's words, such as "yes". */
export const shownValue = (run: Run, value: Value, variable?: string): string =>
  valueWords(writtenValue(run, value, variable));

function pickView(version: Version, { candidates, index, strategy }: GroupPick): PickView {
  const items = candidates.map(({ kind, id, passing, complexity, views }) => {
    const facts = { passing, complexity, views };
    if (kind === "line")
      return { label: version.lines.get(id)?.text ?? id, condition: version.conditionOf(id)?.words ?? "", ...facts };
    const { syntax } = version.cardOfNode(id)?.[1] ?? {};
    const when = syntax?.when.map((condition) => playedConditionWords(version.story, syntax.text, condition)) ?? [];
    const label = (syntax && headerValue(syntax, "subtitle")) || syntax?.lines[0]?.text || id;
    return { label, condition: when.join(", and "), ...facts };
  });
  return { index, strategy, items };
}

export function entryOf(
  version: Version,
  run: Run,
  { step: given, event, option, call, groups }: Moment,
  step: number,
): TranscriptEntry[] {
  const shared = { step, ...(groups?.length && { groups: groups.slice(-5).map((group) => pickView(version, group)) }) };
  const note = (text: string): TranscriptEntry[] => [{ ...shared, type: "note", text }];
  if (event?.type === "line") return [{ ...shared, type: "line", line: played(version, run, event) }];
  if (event?.type === "command") return [{ ...shared, type: "command", text: event.text }];
  switch (given.type) {
    case "choose":
      return option
        ? [{ step, type: "choice", line: played(version, run, option) }]
        : note("No choice could be picked, so the story goes on.");
    case "value":
      return run.story.functions.some(({ name, returns }) => name === given.name && returns === "any")
        ? [{ step, type: "command", text: `call ${call}` }]
        : note(`${call} gives ${shownValue(run, given.value ?? "")}`);
    case "set":
      return note(`${wordsOfName(given.name)} is set to ${shownValue(run, given.value, given.name)}`);
    case "start":
      return run.log.findIndex((moment) => moment.step.type === "start") < step
        ? note(`The game starts ${given.node}.`)
        : [];
    default:
      return shared.groups ? [{ ...shared, type: "groups" }] : [];
  }
}

export function optionView(version: Version, run: Run, option: DialogueOption): OptionView {
  const found = option.available ? undefined : version.conditionOf(option.id);
  return {
    ...played(version, run, option),
    why: found && {
      condition: found.words,
      reasons: failureReasons(run, found.text, found.condition, option.id).map(reasonWords),
    },
  };
}

type Described = Omit<VariableView, "value" | "change">;

const described = new WeakMap<Version, Described[]>();

function describeVariables(version: Version): Described[] {
  const { story } = version;
  const onces = new Map<string, string>();
  for (const { name, instructions } of story.nodes) {
    const flags = instructions.flatMap((step) =>
      step.op === "storeVariable" &&
      step.name.startsWith(INTERNAL.once) &&
      !version.lines.has(step.name.slice(INTERNAL.once.length))
        ? step.name
        : [],
    );
    flags.forEach((flag, at) => onces.set(flag, `${version.titleOf(name)}, part ${at + 1}`));
  }
  const naming = ({ name, initial }: StoryVariable): Pick<Described, "label" | "kind"> => {
    if (name.startsWith(INTERNAL.visiting))
      return { label: `Visits: ${name.slice(INTERNAL.visiting.length)}`, kind: "visits" };
    if (!name.startsWith(INTERNAL.once))
      return { label: wordsOfName(name), kind: initial === undefined ? "smart" : "variable" };
    const id = name.slice(INTERNAL.once.length);
    const member = version.cardOfNode(id)?.[1].syntax.lines[0]?.text;
    return { label: `Once: ${version.lines.get(id)?.text ?? member ?? onces.get(name) ?? id}`, kind: "once" };
  };
  return story.variables.map((variable) => {
    const { name, type, enumName } = variable;
    return {
      name,
      type,
      enumName,
      cases: story.enums.find((each) => each.name === enumName)?.cases,
      ...naming(variable),
    };
  });
}

export function variableViews(version: Version, run: Run): VariableView[] {
  const variables = described.get(version) ?? describeVariables(version);
  described.set(version, variables);
  return variables.map((variable) => {
    const { before, location } = run.changes.get(variable.name) ?? {};
    const by = location?.path === undefined ? undefined : { path: location.path, line: location.line ?? 1 };
    const change = before === undefined ? undefined : { before: shownValue(run, before, variable.name), by };
    return { ...variable, value: run.peek(variable.name), change };
  });
}

/** The keys of the cards and links that a run has passed. A group's own node has no card. */
export function takenKeys(version: Version, { path }: Run): string[] {
  const cardOf = (name: string | undefined): [string | undefined, string] | undefined => {
    const [id, node] = (name !== undefined && !version.isHub(name) && version.cardOfNode(name)) || [];
    return id === undefined ? undefined : [node?.path, id];
  };
  return [...path.values()].flatMap(({ from, to }) => {
    const [source, target] = [cardOf(from), cardOf(to)];
    return [...(source ? [linkKey(...source, to)] : []), ...(target ? [cardKey(...target)] : [])];
  });
}
