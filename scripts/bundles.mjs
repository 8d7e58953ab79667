// What `npm run build` and `npm run dev` both make. Paths are from the project's root.
import { cpSync, existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const require = createRequire(import.meta.url);

/** esbuild's options for the script of published stories. */
export const PLAYER = {
  entryPoints: ["lib/publish/player.ts"],
  outfile: "public/player.js",
  bundle: true,
  minify: true,
  target: ["chrome100", "safari15", "firefox100"],
};

/** Those for code that runs on Node. */
export const FOR_NODE = { bundle: true, packages: "external", platform: "node", format: "esm", target: "node20" };

const packageFolder = (name) =>
  require.resolve
    .paths(name)
    .map((folder) => join(folder, name))
    .find(existsSync);

/** The spelling worker loads these as they are: Hunspell's loader does not survive bundling. */
export function copySpelling() {
  cpSync(packageFolder("hunspell-wasm"), "public/spelling/hunspell", {
    recursive: true,
    filter: (path) => !/[\\/](src|docs)$|\.(ts|map|json)$/.test(path),
  });
  for (const name of ["index.aff", "index.dic", "license"])
    cpSync(join(packageFolder("dictionary-en"), name), join("public/spelling/en", name));
}
