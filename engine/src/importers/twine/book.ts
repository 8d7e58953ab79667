import { withPaths } from "./code.ts";
import { HarloweReader } from "./harlowe.ts";
import { listsOf } from "./lists.ts";
import { lineCounter, type Passage } from "./passages.ts";
import type { Book } from "./scene.ts";
import { SugarCubeReader } from "./sugarcube.ts";

const WIDGET = /<<widget\s+["']?([\w-]+)["']?(\s+container)?\s*>>/g;

const countIn = (passages: readonly Passage[], pattern: RegExp): number =>
  passages.reduce((sum, { text }) => sum + (text.match(pattern)?.length ?? 0), 0);

/** The widgets that a passage defines, and the passage with line feeds in their place. */
export function widgetsOf(passage: Passage): [Passage[], Passage] {
  if (!passage.tags.includes("widget")) return [[], passage];
  const widgets: Passage[] = [];
  const lineAt = lineCounter(passage.text, passage.line);
  let offset = 0;
  const rest = passage.text.split(/(?<=<<\/widget>>)/).map((chunk) => {
    const [opening] = chunk.endsWith("<</widget>>") ? chunk.matchAll(WIDGET) : [];
    offset += chunk.length;
    if (!opening) return chunk;
    const from = opening.index + opening[0].length;
    const text = chunk.slice(from, -"<</widget>>".length);
    const line = lineAt(offset - chunk.length + from);
    widgets.push({ title: opening[1] ?? "", text, line, tags: passage.tags, isContainer: Boolean(opening[2]) });
    return chunk.slice(0, opening.index) + chunk.slice(opening.index).replace(/[^\n]+/g, "");
  });
  return [widgets, { ...passage, text: rest.join("") }];
}

/** The passages that the story format runs by itself: at the start, and before and after every other. */
export interface Frame {
  startups: Passage[];
  headers: Passage[];
  footers: Passage[];
  /** Whether the story ever asks which passage came before. */
  tracksHistory: boolean;
}

export function bookOf(passages: readonly Passage[], format: string | undefined, prefix: string): Book & Frame {
  const isHarlowe = format
    ? /harlowe/i.test(format)
    : countIn(passages, /\([a-z][\w-]*:[ $"')]/gi) >= countIn(passages, /<<[a-z=/-]|\]\[[$_]/gi);
  const special = (tag: string, ...titles: string[]): Passage[] =>
    isHarlowe
      ? passages.filter(({ tags }) => tags.includes(tag)).sort((a, b) => a.title.localeCompare(b.title, "en"))
      : titles.flatMap((title) =>
          passages.filter((each) => (title === "init" ? each.tags.includes(title) : each.title === title)),
        );
  const headers = special("header", "PassageReady", "PassageHeader");
  const footers = special("footer", "PassageFooter", "PassageDone");
  const tracksHistory =
    countIn(passages, /previous\(|<<(?:back|return)\b|\(link[-_]?undo:|\(history: ?\)'s last/gi) > 0;
  const named = (pattern: RegExp): Set<string> => new Set(passages.flatMap(({ text }) => text.match(pattern) ?? []));
  const objects = named(
    isHarlowe ? /(?<!\w)[$_]\w+(?= to \((?:dm|datamap):)/g : /(?<![\w$])[$_]\w+(?=(?:\.\w+)* ?(?:=|to)\s*\{)/g,
  );
  return {
    passages: new Map(passages.toReversed().map((passage) => [passage.title, passage])),
    widgets: new Map(passages.flatMap((passage) => widgetsOf(passage)[0]).map((widget) => [widget.title, widget])),
    objects,
    changers: isHarlowe ? named(/(?<!\w)[$_]\w+(?= to \((?!either|random|cond|visited))/g) : new Set(),
    lists: listsOf(passages, (text) => (isHarlowe ? withPaths(text, objects, true) : text)),
    isHarlowe,
    prefix,
    isFramed: tracksHistory || headers.length + footers.length > 0,
    detours: new Map(),
    routers: new Set(),
    budget: passages.reduce((sum, { text }) => sum + 40 * (text.length + 10), 1e6),
    read: ({ text, line, tags }, scene) =>
      isHarlowe
        ? new HarloweReader(text, line, scene).all()
        : new SugarCubeReader(text, line, scene).all(tags.includes("nobr")),
    startups: special("startup", "init", "StoryInit"),
    headers,
    footers,
    tracksHistory,
  };
}
