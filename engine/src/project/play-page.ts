import type { ProjectIndex } from "../checker/project.ts";
import { compileProject } from "../compiler/compile.ts";
import { decompile } from "../explorer/decompile.ts";
import { findEntries } from "../explorer/entries.ts";
import { escapeHtml, pageStart } from "../files/html.ts";
import { imageTypeOf, safeColour } from "../files/images.ts";
import { isBaseLanguage, languageCode } from "../files/languages.ts";
import type { ProjectContent } from "../files/settings.ts";
import { FormatError } from "../runtime/errors.ts";
import { INTERNAL, type Story } from "../runtime/story.ts";
import { writtenText } from "../structure/speakers.ts";
import { startNodeOf } from "../structure/start-nodes.ts";
import { isNoteNode } from "../syntax/editor-headers.ts";
import { castOf, speakerIn, type Cast } from "../syntax/prose.ts";
import { indexContent, StoryError } from "./compile-content.ts";

/** All that a published story's page holds. */
export interface PlayPage {
  name: string;
  language: string;
  /** The nodes that a player can start, the story's own start first. */
  entries: string[];
  cast: { name: string; displayName: string; colour: string | undefined; portrait: string | undefined }[];
  /** Who says which lines, by their names as written. Any other line is narration. Without it, every colon ends a name. */
  speakers?: { name: string; ids: string[] }[];
  story: Story;
  /** The other languages, each with its texts by line ID. */
  translations: { code: string; texts: [string, string][] }[];
}

function dataUrl(bytes: Uint8Array | undefined): string | undefined {
  const type = bytes && imageTypeOf(bytes);
  return type && `data:${type};base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))}`;
}

/** Without what is for the writers alone: sticky notes, headers, tags and file names. */
function forPlayers(story: Story): Story {
  const notes = new Set(story.nodes.filter(isNoteNode).map(({ name }) => name));
  const isPlayed = (tag: string): boolean => tag === "lastline" || tag.startsWith("shadow:");
  return {
    ...story,
    nodes: story.nodes.flatMap(({ name, headers, instructions }) =>
      notes.has(name)
        ? []
        : { name, instructions, headers: headers.filter(({ key }) => key.startsWith(INTERNAL.prefix)) },
    ),
    lines: story.lines.flatMap(({ id, text, tags, node }) =>
      notes.has(node) ? [] : { id, text, tags: tags.filter(isPlayed), path: "", node: "", line: 0 },
    ),
  };
}

function speakersOf(index: ProjectIndex, lines: Story["lines"], cast: Cast): PlayPage["speakers"] {
  const speakers = new Map<string, string[]>();
  for (const line of lines) {
    const name = speakerIn(writtenText(index, line) ?? "", cast)?.name;
    if (name !== undefined && !speakers.get(name)?.push(line.id)) speakers.set(name, [line.id]);
  }
  return Array.from(speakers, ([name, ids]) => ({ name, ids }));
}

/** Throws a `StoryError` if the story has errors. */
export function playPageOf(project: ProjectContent): PlayPage {
  const index = indexContent(project);
  const { story, diagnostics } = compileProject(index);
  if (!story) throw new StoryError(diagnostics);
  const { settings, assets } = project;
  const entries = findEntries(decompile(story), startNodeOf(index, settings.startNode)).map(
    (entry) => entry.story.name,
  );
  if (entries.length === 0) throw new FormatError("There is nothing to play yet. Add a node, and write a line in it.");
  const cast = settings.characters.map(({ name, displayName, colour, portraitPath }) => ({
    name,
    displayName: displayName || name,
    colour: safeColour(colour),
    portrait: dataUrl(assets?.find(({ path }) => path === portraitPath)?.bytes),
  }));
  const played = forPlayers(story);
  const ids = new Set(played.lines.map(({ id }) => id));
  const translations = (project.languages ?? []).flatMap(({ code, translations: all }) => {
    const texts = all.flatMap(([id, { text }]): [string, string][] => (text && ids.has(id) ? [[id, text]] : []));
    return texts.length > 0 && !isBaseLanguage(settings, code) ? { code, texts } : [];
  });
  return {
    name: settings.name,
    language: languageCode(settings.baseLanguage) ?? "en",
    entries,
    cast,
    speakers: speakersOf(
      index,
      story.lines.filter(({ id }) => ids.has(id)),
      castOf(settings.characters),
    ),
    story: played,
    translations,
  };
}

/** One file that needs no other. `nonce` is for a server's content security policy. */
export function writePlayPage(page: PlayPage, player: string, nonce?: string): string {
  return `${pageStart(page.language, page.name)}
<body>
<noscript>This story needs JavaScript.</noscript>
<script id="story" type="application/json">${JSON.stringify(page).replaceAll("<", "\\u003c")}</script>
<script${nonce ? ` nonce="${escapeHtml(nonce)}"` : ""}>${player}</script>
</html>
`;
}
