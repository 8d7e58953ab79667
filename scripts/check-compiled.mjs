// Holds the engine against programs compiled by Yarn Spinner 3.2.1, in both directions.
// Usage: node scripts/check-compiled.mjs SHARED_DIR
import { deepStrictEqual } from "node:assert";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const shared = resolve(process.argv[2] ?? "../shared");
const { compileCleanly, declaredOnly, decode, playWalk, report } = await import(
  pathToFileURL(join(shared, "tools/conformance.mjs")).href
);
const recorded = join(shared, "cases/recorded");

function load(engine, name) {
  const folder = join(shared, "cases/games", name);
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".yarn"));
  const files = paths.sort().map((path) => ({ path, text: decode(readFileSync(join(folder, path))) }));
  const { functions, walks } = JSON.parse(readFileSync(join(recorded, `${name}.json`), "utf8"));
  const ours = compileCleanly(engine, files, declaredOnly(functions));
  // A .yarnc file holds no text. Our tables can only supply it if we make the same line IDs.
  const tables = { lines: engine.writeLinesTable(ours), metadata: engine.writeMetadataTable(ours) };
  const bytes = readFileSync(join(recorded, `${name}.yarnc`));
  return { ours, bytes, theirs: engine.readYarnc(bytes, tables), functions, walks };
}

const byName = (list) => Object.fromEntries(list.map((entry) => [entry.name, entry]));

const checks = {
  "plays the official program as recorded"(engine, name) {
    const { theirs, functions, walks } = load(engine, name);
    for (const walk of walks)
      playWalk(engine, theirs, functions, walk, (step, wanted, where) =>
        deepStrictEqual(step, wanted.slice(0, 2), where),
      );
  },
  "compiles to the same instructions, headers and starting values"(engine, name) {
    const { ours, theirs } = load(engine, name);
    const written = engine.readYarnc(engine.writeYarnc(ours));
    deepStrictEqual(byName(written.nodes), byName(theirs.nodes));
    deepStrictEqual(byName(written.variables), byName(theirs.variables));
  },
  "writes the official program back byte for byte"(engine, name) {
    const { bytes, theirs } = load(engine, name);
    deepStrictEqual(Buffer.from(engine.writeYarnc(theirs)), bytes);
  },
};

const games = readdirSync(recorded).flatMap((file) => (file.endsWith(".yarnc") ? file.slice(0, -".yarnc".length) : []));
await report(
  games.flatMap((name) =>
    Object.entries(checks).map(([title, check]) => [`${name} ${title}`, (engine) => check(engine, name)]),
  ),
);
