import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The check of the package names an installed command. */
const COMMAND = process.env.SKEIN_COMMAND ?? join(import.meta.dirname, "../dist/skein.js");

/** The built `skein serve` as a process of its own, on a free loopback port and a fresh data folder. */
export class ServeProcess {
  data = mkdtempSync(join(tmpdir(), "skein-"));
  url = "";
  child;

  /** After a stop, it comes back on the same port with the same data. */
  async start(environment = {}) {
    const port = this.url ? new URL(this.url).port : "0";
    this.child = spawn(process.execPath, [COMMAND, "serve", "--port", port, "--data", this.data], {
      env: { PATH: process.env.PATH, SKEIN_LOG: "warn", SKEIN_RATE_LIMITS: "false", ...environment },
      stdio: ["ignore", "pipe", "inherit"],
    });
    this.url = await new Promise((resolve, reject) => {
      this.child.stdout.on("data", (output) => {
        const url = /http:\S+/.exec(String(output))?.[0];
        if (url) resolve(url);
      });
      this.child.on("exit", (status) => reject(new Error(`skein serve ended with status ${status}`)));
    });
    return this;
  }

  async stop(signal = "SIGTERM") {
    if (this.child.exitCode !== null || this.child.signalCode !== null) return;
    this.child.kill(signal);
    await once(this.child, "exit");
  }

  /** Runs another `skein` command on this server's data. */
  run(...args) {
    return execFileSync(process.execPath, [COMMAND, ...args, "--data", this.data], { env: { PATH: process.env.PATH } });
  }

  /** Stops, replaces all its data with a backup's, and starts again. */
  async restore(backup) {
    await this.stop();
    rmSync(this.data, { recursive: true });
    this.run("restore", backup);
    await this.start();
  }

  async remove() {
    await this.stop();
    rmSync(this.data, { recursive: true, force: true });
  }
}
