// Serves Skein from its sources, and follows changes to the app, the engine and the server.
// Usage: npm run dev [-- --port 3000]
import { spawn } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { context } from "esbuild";
import { copySpelling, FOR_NODE, PLAYER } from "./bundles.mjs";
import { freePort } from "./free-port.mjs";

process.chdir(join(import.meta.dirname, ".."));
const { resolve } = createRequire(import.meta.url);
const { port } = parseArgs({ options: { port: { type: "string", default: process.env.PORT ?? "3000" } } }).values;
const [url, serverPort] = [`http://localhost:${port}`, await freePort()];

const alias = { "@skein/engine": "./engine/src/index.ts", "@skein/engine/runtime": "./engine/src/runtime/index.ts" };

// The next build has to make the player again.
rmSync("public/.player-sources", { force: true });
copySpelling();
// One folder below the root, as the built command is, from where it finds its templates.
const server = { ...FOR_NODE, entryPoints: ["cli/headless.ts"], outfile: ".dev/server.mjs", sourcemap: true };
for (const options of [PLAYER, server]) {
  const bundle = await context({ ...options, alias });
  // A fault has been printed, and the next save may mend it.
  await bundle.rebuild().catch(() => undefined);
  await bundle.watch();
}

const start = (args, environment, output = "inherit") =>
  spawn(process.execPath, args, { stdio: ["ignore", output, "inherit"], env: { ...process.env, ...environment } });
const children = [
  // Node restarts it when its bundle changes. The address that it prints is not the one to open.
  start(
    ["--watch", "--enable-source-maps", server.outfile, String(serverPort)],
    { SKEIN_DATA: process.env.SKEIN_DATA ?? ".dev/data", SKEIN_URL: url },
    "ignore",
  ),
  start([resolve("next/dist/bin/next"), "dev", "--hostname", "localhost", "--port", port], {
    NEXT_TELEMETRY_DISABLED: "1",
    SKEIN_DEV_ALIASES: JSON.stringify(alias),
    SKEIN_DEV_SERVER: `http://127.0.0.1:${serverPort}`,
  }),
];

function stop(status) {
  for (const child of children) child.kill();
  process.exit(status);
}

for (const child of children) child.on("exit", (status) => stop(status ?? 0));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stop(0));
