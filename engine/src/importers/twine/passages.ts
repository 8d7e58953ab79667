// The containers of a Twine story: Twee text, and the HTML that Twine publishes and archives.
import { Parser } from "htmlparser2";
import { jsonFault } from "../../files/json-fault.ts";
import type { Point } from "../../syntax/editor-headers.ts";
import { todo } from "../build.ts";
import type { Todo } from "../form.ts";

export interface Passage {
  title: string;
  text: string;
  /** Of the start of its text. */
  line: number;
  tags: string[];
  position?: Point | undefined;
  /** Whether it is a widget that has a closing tag, and shows what stands before that. */
  isContainer?: boolean;
}

export interface Story {
  passages: Passage[];
  notes: Todo[];
  name?: string | undefined;
  start?: string | undefined;
  format?: string | undefined;
  ifid?: string | undefined;
}

/** The line, from 1, of each offset. Cheap while offsets are asked for roughly in order. */
export function lineCounter(text: string, line = 1): (offset: number) => number {
  let at = 0;
  return (offset) => {
    for (; at < offset; at += 1) if (text.charCodeAt(at) === 10) line += 1;
    for (; at > offset; at -= 1) if (text[at - 1] === "\n") line -= 1;
    return line;
  };
}

/** Code that is too long to keep whole in a comment, cut down to its opening. */
export function shortened(code: string): string {
  const whole = code.trim();
  const kept = whole.slice(0, 400).split("\n", 8).join("\n");
  return kept === whole ? whole : `${kept}\n… and ${whole.length - kept.length} more characters`;
}

export const codeTodo = (kind: "script" | "stylesheet", code: string, line: number): Todo =>
  todo(shortened(code), line, `Yarn cannot use a ${kind}.`);

const MEDIA = /^Twine\.(?:image|audio|video|vtt)$/;
const wordsOf = (text = ""): string[] => text.split(/\s+/).filter(Boolean);
const textOf = (value: unknown): string | undefined => (typeof value === "string" && value ? value : undefined);
const unescaped = (text: string): string => text.replace(/\\(.)/g, "$1");

function pointOf(value: unknown): Point | undefined {
  const [x = NaN, y = NaN] = textOf(value)?.split(",").map(Number) ?? [];
  return Number.isFinite(x + y) ? { x, y } : undefined;
}

function objectOf(json: string, line: number, notes: Todo[]): Record<string, unknown> {
  try {
    return { ...(JSON.parse(json) as object) };
  } catch {
    notes.push(todo(shortened(json), line, `This was not used, as it is not valid JSON: ${jsonFault(json, line)}.`));
    return {};
  }
}

/** A header after its `::`: the name, the tags and the rest. */
function headerOf(header: string): [string, string, string] {
  const masked = header.replace(/\\./g, "..");
  const end = masked.search(/[[{]|<-?[\d.]+,-?[\d.]+>|$/);
  const close = masked[end] === "[" ? masked.indexOf("]", end) : -1;
  const tags = close < 0 ? "" : header.slice(end + 1, close);
  return [unescaped(header.slice(0, end).trim()), unescaped(tags), header.slice(close < 0 ? end : close + 1).trim()];
}

/** In Twee and in Twine 1, a story's name, settings, code and media are passages too. */
function addPassage(story: Story, passage: Passage): void {
  const { title, text, line, tags } = passage;
  const { passages, notes } = story;
  const code = tags.find((tag) => tag === "script" || tag === "stylesheet");
  if (code) {
    if (text) notes.push(codeTodo(code, text, line));
  } else if (title === "StoryTitle") story.name = textOf(text.trim());
  else if (title === "StoryData") {
    const data = objectOf(text, line, notes);
    [story.start, story.format, story.ifid] = [data.start, data.format, data.ifid].map(textOf);
  } else if (/^Story(Settings|Includes)$/.test(title)) notes.push(todo(shortened(text), line, `Yarn has no ${title}.`));
  else if (tags.some((tag) => MEDIA.test(tag)))
    notes.push(todo(shortened(`${title}: ${text}`), line, "Yarn cannot hold a picture, sound or film."));
  else passages.push(passage);
}

export function readTwee(source: string): Story {
  const story: Story = { passages: [], notes: [] };
  const { notes } = story;
  const lineAt = lineCounter(source);
  const [before = "", ...chunks] = source.split(/^::/m);
  if (before.trim()) notes.push(todo(shortened(before), 1, "This stands before the first passage."));
  let offset = before.length;
  for (const chunk of chunks) {
    const line = lineAt(offset) + 1;
    offset += chunk.length + 2;
    const [header = ""] = chunk.split("\n", 1);
    const [title, tagList, rest] = headerOf(header);
    const tags = wordsOf(tagList);
    const text = chunk
      .slice(header.length + 1)
      .trimEnd()
      .replace(/^\\(?=::)/gm, "");
    // Twee2 writes a position as <x,y>.
    const place = rest.startsWith("<") ? rest.slice(1, -1) : rest && objectOf(rest, line - 1, notes).position;
    addPassage(story, { title, text, line, tags, position: pointOf(place) });
  }
  return story;
}

const TWINE_1_ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", s: "\\" };

/** Twine 1 publishes each passage as a `<div tiddler>`, on one line. Its formats are SugarCube and its forerunners. */
export function readOldHtml(html: string): Story[] {
  const story: Story = { passages: [], notes: [], format: "SugarCube" };
  const lineAt = lineCounter(html);
  let open: Passage | undefined;
  const parser: Parser = new Parser({
    onopentag(name, { tiddler: title, tags, "twine-position": place }) {
      if (name === "div" && title !== undefined)
        open = { title, text: "", line: lineAt(parser.endIndex), tags: wordsOf(tags), position: pointOf(place) };
    },
    ontext(text) {
      if (open) open.text += text;
    },
    onclosetag(name) {
      if (!open || name !== "div") return;
      addPassage(story, {
        ...open,
        text: open.text.replace(/\\([nts])/g, (all, key: string) => TWINE_1_ESCAPES[key] ?? all),
      });
      open = undefined;
    },
  });
  parser.end(html);
  return story.passages.length > 0 ? [story] : [];
}

/** An archive holds several stories. */
export function readHtml(html: string): Story[] {
  const stories: Story[] = [];
  const lineAt = lineCounter(html);
  let story: Story | undefined;
  let startId: string | undefined;
  let open: { name: string; attributes: Record<string, string>; text: string; line: number } | undefined;
  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      if (name === "tw-storydata") {
        const { format, ifid, startnode } = attributes;
        story = { passages: [], notes: [], name: textOf(attributes.name), format: textOf(format), ifid };
        stories.push(story);
        startId = startnode;
      } else if (open) open.text += html.slice(parser.startIndex, parser.endIndex + 1);
      else if (story && /^(tw-passagedata|script|style)$/.test(name))
        open = { name, attributes, text: "", line: lineAt(parser.endIndex) };
    },
    ontext(text) {
      if (open) open.text += text;
    },
    onclosetag(name, isImplied) {
      if (name === "tw-storydata") story = undefined;
      if (!story || !open) return;
      if (name !== open.name) return void (open.text += isImplied ? "" : `</${name}>`);
      const { attributes, text, line } = open;
      const { name: title = "", tags, position, pid } = attributes;
      open = undefined;
      if (name === "tw-passagedata") {
        story.passages.push({ title, text, line, tags: wordsOf(tags), position: pointOf(position) });
        if (pid !== undefined && pid === startId) story.start = title;
      } else if (text.trim()) story.notes.push(codeTodo(name === "style" ? "stylesheet" : "script", text, line));
    },
  });
  parser.end(html);
  return stories.filter(({ passages }) => passages.length > 0);
}
