import { FormatError } from "../../runtime/errors.ts";
import type { SourceFile } from "../../syntax/file.ts";
import { comment, orFault } from "../build.ts";
import type { Draft, Importer, Target } from "../form.ts";
import { fileStems, linkedPath, perImport } from "../indented.ts";
import { CodeReader } from "./code.ts";
import { readScript, type Script } from "./rows.ts";
import { settleSnippets } from "./snippets.ts";
import { ScriptReader } from "./statements.ts";

/** All files are converted together, since `using` and `=><` in one bear on how another is written. */
const convert = perImport((files: readonly SourceFile[]) => {
  const faults = new Map<string, FormatError>();
  const attempt = (path: string, work: () => unknown): void => {
    const result = orFault(work);
    if (result instanceof FormatError) faults.set(path, result);
  };
  const scripts = new Map<string, Script>();
  for (const { path, text } of files) attempt(path, () => scripts.set(path, readScript(text)));
  const autoloads = new Set([...scripts.values()].flatMap(({ using }) => using));
  const stems = fileStems(files);
  const drafts = new Map<string, Draft>();
  for (const [from, script] of scripts) {
    const paths = new Map(Array.from(script.imports, ([alias, link]) => [alias, linkedPath(link, from, files)]));
    const target = (written: string, line: number): Target => {
      const [alias = "", title = ""] = written.split("/", 2);
      const path = paths.get(alias);
      return path !== undefined && scripts.get(path)?.titles.has(title)
        ? { title, path, line }
        : { title: written, line };
    };
    attempt(from, () => {
      const { nodes, notes } = new ScriptReader(
        script,
        stems.get(from) ?? "",
        new CodeReader(autoloads),
        target,
      ).read();
      const heading = [
        ...Array.from(script.imports, ([alias, link]) => `import "${link}" as ${alias}`),
        ...script.using.map((name) => `using ${name}`),
      ];
      const [firstTitle] = script.titles;
      const start = script.titles.has("start") ? "start" : (firstTitle ?? nodes[0]?.title);
      drafts.set(from, { nodes, notes: [...heading.map(comment), ...notes], start });
    });
  }
  settleSnippets(new Map(Array.from(drafts, ([path, { nodes }]) => [path, nodes])));
  return { drafts, faults };
});

const TITLE = /^~ +[\p{L}_][\p{L}\p{M}\d_ \t-]*$/mu;
const FOREIGN = /^(?:---[ \t]*$|===|:: |```|%YAML|[ \t]*<[<!?a-z])|[;{]$/m;

export const dialogueManager: Importer = {
  label: "Godot Dialogue Manager",
  extensions: /\.dialogue$/i,
  recognises(text) {
    const [opening = ""] = /^[ \t]*(?!#|import "|using \w+[ \t]*$)\S.*/m.exec(text) ?? [];
    if (TITLE.test(opening.trim())) return "sure";
    if (FOREIGN.test(text) || /^[[{]\s*(?:["[\]]|\{(?!\{)|\})/.test(opening)) return "no";
    return TITLE.test(text) || /^[ \t]*=><? \S/m.test(text) ? "maybe" : "no";
  },
  read(file, others) {
    const { drafts, faults } = convert(file, others);
    const draft = drafts.get(file.path);
    if (!draft) throw faults.get(file.path) ?? new FormatError("It could not be read.");
    return draft;
  },
};
