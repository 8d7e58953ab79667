import { explore, type Exploration, type Finding, type Route, type Story } from "@skein/engine";
import { EXIT, type ExitStatus } from "../exit";
import { playable } from "../playable";
import { counted, printable } from "../print-diagnostics";
import { readPath, type LoadedProject, type PathOptions } from "../read-path";
import { runArguments } from "../run-arguments";

export interface ExploreFlags extends PathOptions {
  start?: string;
  restarts?: boolean;
  seconds?: number;
  json?: boolean;
}

/** `run` holds the arguments with which `skein run` plays the way, if it can. */
type Runnable = Finding & { run?: string[] | undefined };

const MOST_LISTED = 20;
/** How many events are played, over all findings, in search of seeds. */
const SEEDING_EVENTS = 100_000;

const hasWay = (finding: Finding): finding is Finding & Route => finding.steps !== undefined;

function withRuns(story: Story, findings: readonly Finding[]): Runnable[] {
  const share = SEEDING_EVENTS / findings.filter(hasWay).length;
  return findings.map((finding) =>
    hasWay(finding) ? { ...finding, run: runArguments(story, finding, share) } : finding,
  );
}

/** What a play has to be given. The lines and commands between are left out. */
function inputsOf({ steps, ...route }: Partial<Route>): object {
  return { ...route, inputs: steps?.filter((step) => ["start", "choose", "set", "value", "pick"].includes(step.type)) };
}

function wayText({ steps = [], isShortest, run }: Runnable): string {
  const parts = steps.flatMap((step) => {
    if (step.type === "start") return `start ${step.node}`;
    if (step.type === "choose") return step.index === null ? [] : `choose ${step.index}`;
    if (step.type === "pick") return `a group picks item ${step.index}`;
    if ((step.type !== "set" && step.type !== "value") || step.value === undefined) return [];
    return `${step.name}${step.type === "set" ? " is" : "() gives"} ${JSON.stringify(step.value)}`;
  });
  if (parts.length === 0) return "";
  const replay = run
    ? `skein run plays it with ${run.join(" ")}`
    : "skein run cannot be given all that it needs; the editor plays it.";
  return `\n    ${isShortest ? "The shortest way" : "A way"}: ${parts.join(", ")}.\n    ${replay}`;
}

function report(
  { complete, findings, endings, undecided, counts, entries, restarts }: Exploration,
  project: LoadedProject,
): string {
  const at = ({ path, line }: { path: string; line: number }): string => `${project.locate(path)}:${line}`;
  const some = (all: string[]): string[] => (all.length > MOST_LISTED ? [...all.slice(0, MOST_LISTED), "…"] : all);
  return [
    ...findings.map((finding) => `${at(finding)}: ${finding.kind}: ${finding.message}${wayText(finding)}`),
    ...some(undecided.map((line) => `${at(line)}: undecided: ${line.text}`)),
    `Started from ${some(entries).join(", ") || "no node"}${restarts ? ", again and again" : ""}.`,
    `${counted(endings.length, "ending")}${endings.length > 0 ? ":" : "."} ${some(endings.map((ending) => `${ending.node} (${at(ending)})`)).join(", ")}`.trim(),
    `Reached ${counts.reached} of ${counted(counts.lines, "line")}; ${counted(findings.length, "finding")}.`,
    complete
      ? "The search is complete."
      : `The search is not complete: ${counted(undecided.length, "line")} undecided, and there may be other softlocks and errors. More --seconds may decide more.`,
  ].join("\n");
}

export async function exploreStory(
  path: string,
  { start, restarts, seconds, json, ...options }: ExploreFlags,
): Promise<ExitStatus> {
  const project = await readPath(path, options);
  const compiled = playable(project, json, { complete: false, findings: [] });
  if (!compiled) return EXIT.storyFault;
  const { settings } = project;
  const explored = explore(compiled.story, {
    start,
    seconds,
    firstNode: compiled.startNode,
    restarts: restarts ?? (start === undefined ? settings.restarts : undefined),
    gameVariables: settings.gameVariables,
  });
  const result = { ...explored, findings: withRuns(compiled.story, explored.findings) };
  const value = (): object => ({
    ...result,
    findings: result.findings.map(inputsOf),
    endings: result.endings.map(({ route, ...place }) => {
      const { start, choices } = route();
      return { ...place, start, choices };
    }),
    undecided: result.undecided.map(({ path, line, text }) => ({ path, line, text })),
  });
  console.log(json ? JSON.stringify(value()) : printable(report(result, project)));
  return result.findings.length > 0 ? EXIT.storyFault : EXIT.fine;
}
