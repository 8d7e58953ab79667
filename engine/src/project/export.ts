import type { CompileOptions } from "../checker/scope.ts";
import { writeClassicJson } from "../exporters/classic-json.ts";
import { writeDot, writeMermaid } from "../exporters/diagrams.ts";
import type { ExportNote } from "../exporters/notes.ts";
import { writeScreenplay } from "../exporters/screenplay.ts";
import { writeTwee } from "../exporters/twee.ts";
import { writeYarn1 } from "../exporters/yarn1.ts";
import { baseName, safeFileName, type FileEntry } from "../files/paths.ts";
import type { ProjectContent } from "../files/settings.ts";
import { writeLinesTable, writeMetadataTable } from "../files/tables.ts";
import { encodeText, type TextFormat } from "../files/text.ts";
import { writeYarnc } from "../files/write-yarnc.ts";
import { writeYarnProject } from "../files/yarnproject.ts";
import { writeZip } from "../files/zip.ts";
import { stringsFiles } from "../localisation/language-files.ts";
import { FormatError } from "../runtime/errors.ts";
import type { Story } from "../runtime/story.ts";
import type { SourceFile } from "../syntax/file.ts";
import { compileContent, indexContent, StoryError } from "./compile-content.ts";
import { playPageOf, writePlayPage } from "./play-page.ts";

export const EXPORT_FORMATS = {
  yarn: "One .yarn file; several scripts are joined",
  zip: "All scripts in a zip, with a .yarnproject",
  json: "The node list that Yarn Classic and GDevelop read",
  story: "The compiled story that @skein/engine loads",
  yarnc: "A zip with the .yarnc program and its Lines and Metadata tables",
  html: "One page that plays the story in any browser, offline too",
  yarn1: "Yarn 1 JSON, rewritten so that bondage.js and GDevelop can run it",
  twee: "Twee 3 for Twine, to be played with SugarCube",
  mermaid: "The graph of nodes as a Mermaid flowchart",
  dot: "The graph of nodes for Graphviz",
  screenplay: "One page laid out as a screenplay, to read or print",
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

export interface ExportedFile extends FileEntry {
  /** For `yarn1` and `twee`: what does not fit, by file and line. */
  notes?: ExportNote[];
}

export interface ExportOptions extends CompileOptions {
  /** For `html`: the script that plays the page, which is Skein's `public/player.js`. */
  player?: string | undefined;
}

/** `NAME.yarnc`, `NAME-Lines.csv` and `NAME-Metadata.csv`. */
export function compiledFiles(story: Story, name: string): FileEntry[] {
  return [
    { path: `${name}.yarnc`, bytes: writeYarnc(story) },
    { path: `${name}-Lines.csv`, bytes: encodeText(writeLinesTable(story)) },
    { path: `${name}-Metadata.csv`, bytes: encodeText(writeMetadataTable(story)) },
  ];
}

/** A project as the files of a folder. */
export function projectFiles(project: ProjectContent): FileEntry[] {
  const texts: (SourceFile & { format?: TextFormat })[] = [
    ...project.scripts,
    ...project.definitions,
    ...(project.playthroughs ?? []),
    { path: `${safeFileName(project.settings.name)}.yarnproject`, text: writeYarnProject(project) },
  ];
  return [
    ...(project.assets ?? []),
    ...stringsFiles(project),
    ...texts.map(({ path, text, format }) => ({ path, bytes: encodeText(text, format) })),
  ];
}

/** One file to download. The formats that hold source text, the graphs and the screenplay work whatever errors it has. */
export function exportProject(
  project: ProjectContent,
  format: ExportFormat,
  options: ExportOptions = {},
): ExportedFile {
  const { scripts } = project;
  const name = safeFileName(project.settings.name);
  const compiled = (): Story => {
    const { story, diagnostics } = compileContent(project, options);
    if (!story) throw new StoryError(diagnostics);
    return story;
  };
  const textFile = (ending: string, text: string): FileEntry => ({ path: name + ending, bytes: encodeText(text) });
  const rewritten = (ending: string, write: typeof writeTwee): ExportedFile => {
    const index = indexContent(project, options);
    if (index.diagnostics.some(({ severity }) => severity === "error")) throw new StoryError(index.diagnostics);
    const { text, notes } = write(index, project.settings);
    return { ...textFile(ending, text), notes };
  };
  switch (format) {
    case "yarn": {
      const [only] = scripts;
      if (only && scripts.length === 1) return { path: baseName(only.path), bytes: encodeText(only.text, only.format) };
      return textFile(".yarn", joinScripts(scripts.map(({ text }) => text)));
    }
    case "zip":
      return { path: `${name}.zip`, bytes: writeZip(projectFiles(project)) };
    case "json":
      return textFile(".json", writeClassicJson(scripts));
    case "story":
      return textFile(".story.json", JSON.stringify(compiled()));
    case "yarnc":
      return { path: `${name}.yarnc.zip`, bytes: writeZip(compiledFiles(compiled(), name)) };
    case "html":
      if (options.player === undefined)
        throw new FormatError("A page needs the option player: the script that plays it.");
      return textFile(".html", writePlayPage(playPageOf(project), options.player));
    case "yarn1":
      return rewritten(".yarn1.json", writeYarn1);
    case "twee":
      return rewritten(".twee", writeTwee);
    case "mermaid":
      return textFile(".mmd", writeMermaid(indexContent(project, options)));
    case "dot":
      return textFile(".dot", writeDot(indexContent(project, options)));
    case "screenplay":
      return textFile(".screenplay.html", writeScreenplay(indexContent(project, options), project.settings));
  }
}

/** File tags are only allowed before the first node, so those of every script move to the top. */
function joinScripts(texts: readonly string[]): string {
  const tops = texts
    .map((text) => /^(?:\s*(?:#|\/\/).*\n)*/.exec(text)?.[0] ?? "")
    .map((top) => (/^\s*#/m.test(top) ? top : ""));
  return (
    tops.join("") + texts.map((text, index) => text.slice(tops[index]?.length).replace(/([^\n])$/, "$1\n")).join("\n")
  );
}
