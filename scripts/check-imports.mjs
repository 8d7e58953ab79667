// Converts and compiles every file of the published projects in other formats: each alone, and each folder as a whole.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compile, importProject, mayBeDialogue } from "@skein/engine";
import { SHARED } from "../bench/figures.mjs";

const root = join(SHARED, "cases/imports");
let [passed, failed] = [0, 0];

function check(name, entries) {
  const { scripts, refused, todos } = importProject(entries);
  const errors = compile(scripts).diagnostics.filter(({ severity }) => severity === "error");
  const faults = [...refused.map(({ reason }) => reason), ...errors.map(({ message }) => message)];
  if (scripts.length !== entries.length) faults.push(`${scripts.length} scripts came of ${entries.length} files`);
  if (faults.length > 0) console.log(`FAIL ${name}: ${faults[0]}`);
  else if (entries.length > 1) console.log(`${name}: ${scripts.length} scripts, ${todos.length} TODOs`);
  [passed, failed] = faults.length > 0 ? [passed, failed + 1] : [passed + 1, failed];
}

for (const format of readdirSync(root)) {
  const paths = readdirSync(join(root, format), { recursive: true }).filter(mayBeDialogue);
  const entries = paths.map((path) => ({ path, bytes: readFileSync(join(root, format, path)) }));
  for (const entry of entries) check(entry.path, [{ ...entry, isLoose: true }]);
  check(format, entries);
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
