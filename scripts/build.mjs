// Builds the engine, the script of published stories, the `skein` command and the web app, each only if its sources have changed.
// Usage: node scripts/build.mjs [engine] [player] [server] [app]
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { copySpelling, FOR_NODE, PLAYER } from "./bundles.mjs";

process.chdir(join(import.meta.dirname, ".."));
const require = createRequire(import.meta.url);
const run = (tool, ...args) =>
  execFileSync(process.execPath, [require.resolve(tool), ...args], {
    stdio: ["ignore", 2, 2],
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1" },
  });

/** It keeps every file of this build in the browser, and so is made last. */
function makeServiceWorker() {
  const served = (folder, prefix) =>
    readdirSync(folder, { recursive: true })
      .filter((path) => /\.(js|css|woff2|ttf|wasm|aff|dic)$/.test(path))
      .map((path) => encodeURI(prefix + path.replaceAll("\\", "/")));
  const files = [...served(".next/static", "/_next/static/"), ...served("public/spelling", "/spelling/"), "/player.js"];
  return build({
    entryPoints: ["lib/offline/service-worker.ts"],
    outfile: "public/sw.js",
    bundle: true,
    define: { BUILD: JSON.stringify({ id: readFileSync(".next/BUILD_ID", "utf8"), files }) },
  });
}

const PARTS = {
  engine: {
    sources: ["engine/src", "engine/tsconfig.json"],
    output: "engine/dist",
    make() {
      rmSync("engine/dist", { recursive: true, force: true });
      run("typescript/bin/tsc", "-p", "engine");
    },
  },
  player: {
    sources: ["lib/publish", "engine/src/runtime"],
    output: "public/player.js",
    stamp: "public/.player-sources",
    make: () => build(PLAYER),
  },
  server: {
    sources: ["cli", "server", "lib"],
    output: "dist",
    async make() {
      rmSync("dist", { recursive: true, force: true });
      await build({ ...FOR_NODE, entryPoints: { skein: "cli/main.ts" }, outdir: "dist", splitting: true });
    },
  },
  app: {
    sources: ["app", "components", "lib", "engine/src", "docs", "next.config.js"],
    output: ".next",
    async make() {
      copySpelling();
      run("next/dist/bin/next", "build");
      await makeServiceWorker();
    },
  },
};

function hashOf(sources) {
  const hash = createHash("sha256");
  const within = (path) =>
    statSync(path).isDirectory()
      ? readdirSync(path)
          .sort()
          .flatMap((name) => within(join(path, name)))
      : [path];
  for (const path of [...sources, "package.json", "scripts/build.mjs", "scripts/bundles.mjs"].flatMap(within)) {
    if (!/\.test\.ts$|[\\/]testing[\\/]/.test(path)) hash.update(path).update(readFileSync(path));
  }
  return hash.digest("hex");
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
  const { sources, output, make, stamp = join(output, ".sources") } = PARTS[name];
  const hash = hashOf(sources);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) continue;
  console.error(`Building the ${name}…`);
  await make();
  writeFileSync(stamp, hash);
}
