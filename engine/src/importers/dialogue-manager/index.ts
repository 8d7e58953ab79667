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
  const drafts = new Map<string, Draft | FormatError>();
  const scripts = new Map<string, Script>();
  for (const { path, text } of files) {
    const script = orFault(() => readScript(text));
    if (script instanceof FormatError) drafts.set(path, script);
    else scripts.set(path, script);
  }
  const autoloads = new Set([...scripts.values()].flatMap(({ using }) => using));
  const stems = fileStems(files);
  for (const [from, script] of scripts) {
    const paths = new Map(Array.from(script.imports, ([alias, link]) => [alias, linkedPath(link, from, files)]));
    const target = (written: string, line: number): Target => {
      const [alias = "", title = ""] = written.split("/", 2);
      const path = paths.get(alias);
      return path !== undefined && scripts.get(path)?.titles.has(title)
        ? { title, path, line }
        : { title: written, line };
    };
    const draft = orFault((): Draft => {
      const reader = new ScriptReader(script, stems.get(from) ?? "", new CodeReader(autoloads), target);
      const { nodes, notes } = reader.read();
      const heading = [
        ...Array.from(script.imports, ([alias, link]) => `import "${link}" as ${alias}`),
        ...script.using.map((name) => `using ${name}`),
      ];
      const [firstTitle] = script.titles;
      const start = script.titles.has("start") ? "start" : (firstTitle ?? nodes[0]?.title);
      return { nodes, notes: [...heading.map(comment), ...notes], start };
    });
    drafts.set(from, draft);
  }
  settleSnippets(new Map([...drafts].flatMap(([path, draft]) => ("nodes" in draft ? [[path, draft.nodes]] : []))));
  return drafts;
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
    const draft = convert(file, others).get(file.path) ?? new FormatError("It could not be read.");
    if (draft instanceof FormatError) throw draft;
    return draft;
  },
};
