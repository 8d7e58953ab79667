import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import { expect, test } from "vitest";
import { scratchFolder } from "../server/testing/harness";
import { layers } from "./eslint-layers.mjs";

async function faultsIn(files, table = {}) {
  const cwd = scratchFolder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const overrideConfig = {
    files: ["**/*.ts"],
    languageOptions: { parser: typescript.parser },
    plugins: { skein: { rules: { layers } } },
    rules: { "skein/layers": ["error", table] },
  };
  const results = await new ESLint({ cwd, overrideConfig, overrideConfigFile: true }).lintFiles(".");
  return results.flatMap(({ messages }) => messages.map(({ message }) => message));
}

test("a circle of files is found, through types, re-exports and late imports too", async () => {
  const files = {
    "lib/a.ts": 'import type { B } from "./b";',
    "lib/b.ts": 'export * from "@/lib/c.ts";',
    "lib/c.ts": 'void import("./a");',
  };
  expect(await faultsIn(files)).toContain("This import closes a circle: lib/a.ts → lib/b.ts → lib/c.ts → lib/a.ts.");
  expect(await faultsIn({ ...files, "lib/c.ts": "" })).toEqual([]);
});

test("so is a circle of folders whose files form none", async () => {
  const files = {
    "lib/x/high.ts": 'import "../y";',
    "lib/y/index.ts": 'import "../x/deep/low";',
    "lib/x/deep/low.ts": "",
  };
  expect(await faultsIn(files)).toEqual([
    "This import closes a circle: lib/x → lib/y → lib/x.",
    "This import closes a circle: lib/y → lib/x → lib/y.",
  ]);
});

test("a part imports neither upward nor from its own layer, and has to have a layer", async () => {
  const files = {
    "lib/ground/a.ts": 'import "../one/a";',
    "lib/one/a.ts": "",
    "lib/two/a.ts": 'import "../ground/a"; import "../one/a";',
    "server/new/a.ts": 'import "../old/a";',
    "server/old/a.ts": "",
  };
  expect(await faultsIn(files, { lib: [["ground"], ["*"]], server: [["old"]] })).toEqual([
    "lib/ground may import only from the layers below it, and lib/one is not one.",
    "lib/two may import only from the layers below it, and lib/one is not one.",
    "server/new is in no layer. Give it one in eslint.config.js.",
  ]);
});
