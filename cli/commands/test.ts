import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { checkPlaythroughs, decodeText, type SourceFile } from "@skein/engine";
import { attempt, EXIT, UsageError, type ExitStatus } from "../exit";
import { playable } from "../playable";
import { counted, printable } from "../print-diagnostics";
import { readPath, type PathOptions } from "../read-path";

export interface TestOptions extends PathOptions {
  json?: boolean;
  uncovered?: boolean;
}

/** A script and the test plan of the same name beside it belong together, whichever of them is named. */
const sibling = (path: string, extension: string): string => path.replace(/\.(yarn|testplan)$/i, extension);

async function planBeside(path: string, { encoding }: PathOptions): Promise<SourceFile[]> {
  const file = /\.testplan$/i.test(path) ? path : sibling(path, ".testplan");
  if (!/\.testplan$/i.test(file) || (file !== path && !existsSync(file))) return [];
  return [
    { path: basename(file), text: await attempt(`read ${file}`, () => decodeText(readFileSync(file), encoding).text) },
  ];
}

export async function test(
  path: string,
  { json, uncovered: listsLines, ...options }: TestOptions,
): Promise<ExitStatus> {
  const beside = await planBeside(path, options);
  const project = await readPath(/\.testplan$/i.test(path) ? sibling(path, ".yarn") : path, options);
  const plans = project.playthroughs ?? beside;
  if (plans.length === 0)
    throw new UsageError(
      `There is no .testplan in ${path}. Save a run in the editor's play panel, and export the project.`,
    );
  const compiled = playable(project, json, { results: [] });
  if (!compiled) return EXIT.storyFault;

  const { results, uncovered, lineCount } = checkPlaythroughs(compiled.story, plans, project.settings.baseLanguage);
  const failed = results.filter(({ failure }) => failure).length;
  const lines = results.map(({ path: plan, failure }) => {
    if (!failure) return `ok    ${project.locate(plan)}`;
    const { path: script, line } = failure.location ?? {};
    const place = script === undefined ? "" : `\n      at ${project.locate(script)}:${line}`;
    return `FAIL  ${project.locate(plan)}${failure.line ? `:${failure.line}` : ""}: ${failure.message}${place}`;
  });
  if (listsLines)
    lines.push(...uncovered.map(({ path, line, text }) => `${project.locate(path)}:${line}: not covered: ${text}`));
  lines.push(
    `${counted(results.length, "playthrough")}, ${failed} failed. They cover ${lineCount - uncovered.length} of ${counted(lineCount, "line")}.`,
  );
  const listed = results.map(({ path, failure }) => ({ path, passed: !failure, ...failure }));
  console.log(json ? JSON.stringify({ results: listed, uncovered }) : printable(lines.join("\n")));
  return failed > 0 ? EXIT.storyFault : EXIT.fine;
}
