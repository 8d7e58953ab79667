// Published games, and Yarn Spinner's own test scripts, must get no warning about a slip.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkContent, decodeText, DEFAULT_SETTINGS } from "@skein/engine";
import { SHARED } from "../bench/figures.mjs";

const root = join(SHARED, "cases");
const isSlip = ({ code }) => /^SK00(1[45789]|2[2-6])$/.test(code);

/** These tests have lines that must never play, or that speak of a variable by its name. They also show that the check looks. */
const EXPECTED = {
  official: [
    "Detours.yarn:21 SK0022",
    "Enums-FunctionsAcceptingStringMayAcceptAnyStringEnum.yarn:22 SK0022",
    "Inference-FunctionsCalledWithConvertibleParameters.yarn:17 SK0022",
    "Jumps.yarn:6 SK0022",
    "Once.yarn:10 SK0019",
  ],
};

const folders = [...readdirSync(join(root, "games")).map((name) => `games/${name}`), "official", "unity"];
let failed = 0;
for (const folder of folders) {
  const scripts = readdirSync(join(root, folder), { recursive: true })
    .filter((path) => path.endsWith(".yarn"))
    .sort()
    .map((path) => ({ path, ...decodeText(readFileSync(join(root, folder, path))) }));
  const found = checkContent({ scripts, settings: DEFAULT_SETTINGS, definitions: [] })
    .filter(isSlip)
    .map(({ path, range, code }) => `${path}:${range.start.line + 1} ${code}`);
  const expected = EXPECTED[folder] ?? [];
  const faults = [
    ...(scripts.length === 0 ? ["it has no script"] : []),
    ...found.filter((each) => !expected.includes(each)),
    ...expected.filter((each) => !found.includes(each)).map((each) => `${each} is missing`),
  ];
  if (faults.length === 0) continue;
  failed += 1;
  console.log(`FAIL ${folder}: ${faults.join("; ")}`);
}
console.log(`${folders.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
