// Packs Skein and its engine, installs each in an empty folder outside the checkout, and uses them there.
// Usage: node scripts/check-package.mjs [SPEC]. With a SPEC such as git+file:///path/to/clone, it installs that instead.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { build } from "esbuild";
import { launchOptions } from "./browsers.mjs";

const ROOT = join(import.meta.dirname, "..");
const scratch = mkdtempSync(join(tmpdir(), "skein-package-"));
// `npm run` would otherwise hand the checkout's own settings to the installs.
const plain = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);
const run = (cwd, command, args, env) =>
  execFileSync(command, args, { cwd, env: { ...plain, ...env }, encoding: "utf8", stdio: ["ignore", "pipe", 2] });

function pack(...flags) {
  const output = run(ROOT, "npm", ["pack", "--silent", "--ignore-scripts", "--pack-destination", scratch, ...flags]);
  return join(scratch, output.trim().split("\n").at(-1));
}

function install(name, ...args) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run(folder, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error", ...args]);
  return folder;
}

/** The manual's game loop, with the output that the manual gives for it. */
async function checkEngine() {
  const folder = install("game", pack("--workspace", "engine"));
  const [, code, printed] = /```js\n(.*?)```.*?```text\n(.*?)```/s.exec(
    readFileSync(join(ROOT, "docs/engine.md"), "utf8"),
  );
  writeFileSync(join(folder, "game.js"), code);
  assert.equal(run(folder, process.execPath, ["game.js"]), printed);

  writeFileSync(
    join(folder, "typed.ts"),
    `import { compile } from "@skein/engine";
    import { Dialogue } from "@skein/engine/runtime";
    const { story } = compile([]);
    // @ts-expect-error Without the package's types this would pass.
    if (story) new Dialogue(story).choose("first");`,
  );
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--noEmit", "--strict", "--module", "nodenext", "typed.ts"], {
    cwd: folder,
    stdio: "inherit",
  });

  const { outputFiles } = await build({
    absWorkingDir: folder,
    entryPoints: ["game.js"],
    bundle: true,
    format: "esm",
    write: false,
  });
  const browser = await chromium.launch(launchOptions);
  try {
    const page = await browser.newPage();
    const lines = [];
    page.on("console", (message) => lines.push(`${message.text()}\n`));
    await page.evaluate(
      (script) => import(URL.createObjectURL(new Blob([script], { type: "text/javascript" }))),
      outputFiles[0].text,
    );
    assert.equal(lines.join(""), printed);
  } finally {
    await browser.close();
  }
}

function installSkein(spec) {
  if (spec) return install("team", spec);
  // Compiling SQLite's binding takes minutes, so the checkout lends its own.
  const folder = install("team", pack(), "--ignore-scripts");
  const binding = "node_modules/better-sqlite3/build/Release/better_sqlite3.node";
  cpSync(join(ROOT, binding), join(folder, binding));
  return folder;
}

async function checkCommands(folder, command) {
  const home = { HOME: join(scratch, "home"), XDG_DATA_HOME: "", SKEIN_LOG: "warn", DATABASE_URL: "", REDIS_URL: "" };
  const skein = (line) => run(folder, command, line.split(" "), home);
  cpSync(join(ROOT, "public/templates/sample"), join(folder, "story"), { recursive: true });
  writeFileSync(join(folder, "story/first.testplan"), "stop\n");
  writeFileSync(join(folder, "tale.twee"), ":: Start\nOnce.\n[[End]]\n\n:: End\nDone.\n");

  assert.deepEqual(JSON.parse(skein("check story --json")), { diagnostics: [] });
  assert.equal(JSON.parse(skein("run story --seed 1 --json")).events.at(-1).type, "options");
  assert.equal(JSON.parse(skein("explore story --json")).complete, true);
  assert.throws(() => skein("test story"), { status: 1, stdout: /first\.testplan/ });
  for (const [line, made] of [
    ["compile story --out built --name Story", "built/Story.yarnc"],
    ["export story --format html --out story.html", "story.html"],
    ["import tale.twee --out tale", "tale/tale.yarn"],
    ["tag story", "story/Ferry.yarn"],
    ["strings story --language de --out de.xlsx", "de.xlsx"],
  ]) {
    skein(line);
    assert.ok(existsSync(join(folder, made)), `skein ${line} wrote no ${made}`);
  }

  const server = spawn(command, ["serve", "--port", "0"], { env: { ...plain, ...home }, stdio: ["ignore", "pipe", 2] });
  const ended = once(server, "exit");
  try {
    let printed = "";
    for await (const part of server.stdout.iterator({ destroyOnReturn: false }))
      if ((printed += part).includes("are kept in")) break;
    const [, url, data] = /at (\S+)\n.* folder (.*)/.exec(printed);
    assert.ok(data.startsWith(home.HOME) && existsSync(join(data, "skein.sqlite")), `The data is in ${data}`);
    const { links } = JSON.parse(skein(`push story --server ${url} --json`));
    skein(`pull ${links.viewer} --out pulled`);
    skein(`sync ${links.editor} synced`);
    for (const copy of ["pulled", "synced"])
      assert.match(readFileSync(join(folder, copy, "Ferry.yarn"), "utf8"), /#line:/);
  } finally {
    server.kill();
    await ended;
  }
}

async function checkSkein(spec) {
  const folder = installSkein(spec);
  const command = join(folder, "node_modules/.bin/skein");
  const installed = () => readdirSync(join(folder, "node_modules/skein"), { recursive: true });
  const before = installed();
  await checkCommands(folder, command);
  execFileSync("npx", ["playwright", "test", "e2e/first-visit.spec.ts"], {
    cwd: ROOT,
    env: { ...process.env, SKEIN_COMMAND: command },
    stdio: "inherit",
  });
  assert.deepEqual(installed(), before, "Skein wrote into its own package");
}

try {
  await checkEngine();
  console.log("@skein/engine installs alone, has its types, and runs in Node and in a browser.");
  await checkSkein(process.argv[2]);
  console.log("Skein installs, and its commands and its editor work.");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
