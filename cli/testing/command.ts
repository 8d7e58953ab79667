import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PACKAGE_ROOT } from "@/server/package-root";
import { scratchFolder } from "@/server/testing/harness";

/** Runs the built command in a folder that holds some files. */
export function inFolder(files) {
  const cwd = scratchFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
  const skein = (line, input = "", environment = {}) =>
    new Promise((resolve) => {
      const options = { cwd, env: { PATH: process.env.PATH, ...environment }, maxBuffer: 1e8 };
      const args = [join(PACKAGE_ROOT, "dist/skein.js"), ...line.split(" ")];
      const child = execFile(process.execPath, args, options, (_, stdout, stderr) =>
        resolve({ status: child.exitCode, stdout, stderr }),
      );
      child.stdin.on("error", () => undefined).end(input);
    });
  return { skein, read: (path) => readFileSync(join(cwd, path)), has: (path) => existsSync(join(cwd, path)) };
}
