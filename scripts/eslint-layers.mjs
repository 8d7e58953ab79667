// An ESLint rule: at every level, files and folders form layers. The usual rules against circles pass over imports of
// types, and see none between two folders whose files form none.
import { readFileSync } from "node:fs";
import { join, posix, relative, sep } from "node:path";
import ts from "typescript";

const SOURCES = ["app", "cli", "components", "engine/src", "lib", "server"];
const TESTS = ["**/*.test.ts", "**/testing"];
/** One run of ESLint reads the project once. An editor, which keeps the rule loaded, reads it again after this long. */
const FRESH_MILLISECONDS = 5000;

/** A file's imports of the project's own files, each as a link between the two parts of the folder that holds both. */
function linksOf(file, text, files) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const base = fileName.startsWith(".") ? posix.join(posix.dirname(file), fileName) : /^@\/(.*)/.exec(fileName)?.[1];
    const target = ["", ".ts", ".tsx", "/index.ts", "/index.tsx"]
      .map((end) => base + end)
      .find((path) => files.has(path));
    if (!target || target === file) return [];
    const [source, aim] = [file.split("/"), target.split("/")];
    const depth = source.findIndex((part, at) => part !== aim[at]) + 1;
    return { from: source.slice(0, depth).join("/"), to: aim.slice(0, depth).join("/"), pos };
  });
}

const pathIn = (root, file) => relative(root, file).split(sep).join("/");

let last;

function projectAt(root) {
  if (last?.root !== root || Date.now() - last.usedAt > FRESH_MILLISECONDS) {
    const files = new Set(
      ts.sys.readDirectory(root, [".ts", ".tsx"], TESTS, SOURCES).map((file) => pathIn(root, file)),
    );
    const imports = new Map();
    for (const file of files)
      for (const { from, to } of linksOf(file, readFileSync(join(root, file), "utf8"), files))
        imports.set(from, (imports.get(from) ?? new Set()).add(to));
    last = { root, files, imports };
  }
  return Object.assign(last, { usedAt: Date.now() });
}

/** The shortest chain of imports from one part to another. */
function chainBetween(imports, start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [part, chain] of chains)
    for (const next of imports.get(part) ?? []) if (!chains.has(next)) chains.set(next, [...chain, next]);
  return chains.get(end);
}

function faultOf({ from, to }, imports, table) {
  const rows = table[posix.dirname(from)];
  const rowOf = (part) =>
    [posix.basename(part), "*"].map((name) => rows.findIndex((row) => row.includes(name))).find((at) => at >= 0);
  const unplaced = rows && [from, to].find((part) => rowOf(part) === undefined);
  if (unplaced) return `${unplaced} is in no layer. Give it one in eslint.config.js.`;
  if (rows && rowOf(to) >= rowOf(from))
    return `${from} may import only from the layers below it, and ${to} is not one.`;
  const back = chainBetween(imports, to, from);
  return back && `This import closes a circle: ${[from, ...back].join(" → ")}.`;
}

/** Its option has, for a folder, the rows of its parts from the ground up. */
export const layers = {
  meta: { type: "problem", schema: [{ type: "object" }] },
  create: (context) => ({
    Program() {
      const { cwd, filename, options, sourceCode } = context;
      const { files, imports } = projectAt(cwd);
      for (const link of linksOf(pathIn(cwd, filename), sourceCode.text, files)) {
        const message = faultOf(link, imports, options[0] ?? {});
        if (message) context.report({ loc: sourceCode.getLocFromIndex(link.pos), message });
      }
    },
  }),
};
