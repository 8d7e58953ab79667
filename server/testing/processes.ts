import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import pg from "pg";
import { onTestFinished } from "vitest";
import { FOR_NODE } from "../../scripts/bundles.mjs";
import { freePort } from "../../scripts/free-port.mjs";
import { clientsOf, scratchFolder } from "./harness";

/** A process that is ready once it prints `ready`, and that can be killed and started again. */
function restartable(command, args, environment, ready) {
  let child;
  const stop = async (signal = "SIGKILL") => {
    if (child.exitCode !== null || child.signalCode !== null) return child.exitCode;
    child.kill(signal);
    return (await once(child, "exit"))[0];
  };
  const start = () =>
    new Promise((resolve, reject) => {
      child = spawn(command, args, {
        env: { PATH: process.env.PATH, ...environment },
        stdio: ["ignore", "pipe", "inherit"],
      });
      child.stdout.on("data", (output) => String(output).includes(ready) && resolve());
      child.on("error", reject).on("exit", (status) => reject(new Error(`${command} ended with status ${status}`)));
    });
  onTestFinished(() => stop());
  return { start, stop };
}

/** A Skein server in a process of its own. */
export async function serverProcess(environment = {}) {
  // Beside the real command, from where it finds its packages and templates.
  const outfile = join(import.meta.dirname, `../../dist/headless-${randomUUID()}.mjs`);
  const entryPoints = [join(import.meta.dirname, "../../cli/headless.ts")];
  buildSync({ ...FOR_NODE, entryPoints, outfile });
  onTestFinished(() => rmSync(outfile));
  const [port, folder] = [await freePort(), scratchFolder()];
  const settings = { SKEIN_DATA: folder, SKEIN_LOG: "silent", ...environment };
  const server = restartable(process.execPath, [outfile, String(port)], settings, "is ready");
  await server.start();
  return { ...server, ...clientsOf(`http://127.0.0.1:${port}`), folder };
}

export async function redisProcess() {
  const port = await freePort();
  const args = ["--bind", "127.0.0.1", "--port", String(port), "--save", ""];
  const redis = restartable("redis-server", args, {}, "Ready to accept");
  await redis.start();
  return { ...redis, url: `redis://127.0.0.1:${port}` };
}

/** Set by scripts/with-postgres.sh. The tests that need PostgreSQL or Redis run only then. */
export const POSTGRES = process.env.SKEIN_TEST_POSTGRES;

/** The address of a new, empty database. */
export async function postgresDatabase() {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  const client = new pg.Client(POSTGRES);
  await client.connect();
  await client.query(`create database ${name}`);
  await client.end();
  return Object.assign(new URL(POSTGRES), { pathname: name }).href;
}

/** Each kind of storage that can be had, with the function that gives the settings for an empty one. */
export const BACK_ENDS = [
  ["SQLite", async () => ({ SKEIN_DATA: scratchFolder() })],
  ...(POSTGRES ? [["PostgreSQL", async () => ({ DATABASE_URL: await postgresDatabase() })]] : []),
];
