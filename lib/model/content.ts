import { pathFault, type ProjectContent } from "@skein/engine";
import type * as Y from "yjs";
import { z } from "zod/mini";
import { insertFile, listFiles, textFormatSchema } from "./files";
import { languageSchema } from "./language";
import {
  readDefinitionFiles,
  readPlaythroughs,
  readSettings,
  settingsSchema,
  writeAsset,
  writeCharacter,
  writeDefinitionFile,
  writeLanguage,
  writePlaythrough,
  writeSettings,
  writeStartingState,
  writeWord,
} from "./settings";
import { DOCUMENT_VERSION } from "./upgrade";

const scriptSchema = z.object({
  path: z.string().check(z.refine((path) => !pathFault(path), { error: ({ input }) => pathFault(String(input)) })),
  text: z.string().check(z.refine((text) => !text.includes("\r"), "A script's text has line feeds only.")),
  format: textFormatSchema,
});

const filesSchema = z.array(z.object({ path: z.string(), text: z.string() }));

export const contentSchema: z.ZodMiniType<ProjectContent> = z.object({
  settings: settingsSchema,
  scripts: z.array(scriptSchema),
  definitions: filesSchema,
  playthroughs: z.optional(filesSchema),
  languages: z.optional(z.array(languageSchema).check(z.maxLength(200))),
  uploads: z.optional(z.array(z.tuple([z.string(), z.string()]))),
});

/** Fills a new document. Only the server does this, so a slow first sync can never double the text. */
export function seedDocument(
  doc: Y.Doc,
  { settings, scripts, definitions, playthroughs, languages, uploads }: ProjectContent,
): void {
  const { characters, words, startingStates, ...plain } = settings;
  doc.transact(() => {
    doc.getMap("meta").set("version", DOCUMENT_VERSION);
    writeSettings(doc, plain);
    for (const character of characters) writeCharacter(doc, character.name, character);
    for (const word of words) writeWord(doc, word, true);
    for (const script of scripts) insertFile(doc, script);
    for (const { path, text } of definitions) writeDefinitionFile(doc, path, text);
    for (const { path, text } of playthroughs ?? []) writePlaythrough(doc, path, text);
    for (const { code } of languages ?? []) writeLanguage(doc, code, true);
    for (const [path, hash] of uploads ?? []) writeAsset(doc, path, hash);
    for (const state of startingStates ?? []) writeStartingState(doc, state.name, state);
  });
}

/** The project as it now stands, for export. */
export function readContent(doc: Y.Doc): ProjectContent {
  const scripts = listFiles(doc).flatMap(({ path, text, format, deleted }) =>
    deleted ? [] : { path, text: text.toJSON(), format },
  );
  const saved = readPlaythroughs(doc);
  const playthroughs = saved.length > 0 ? saved : undefined;
  return { settings: readSettings(doc), scripts, definitions: readDefinitionFiles(doc), playthroughs };
}
