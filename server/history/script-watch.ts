import { createHash } from "node:crypto";
import { cutPassage, isMoreThanALine, wordsOf, ScriptWords } from "@skein/engine";
import type * as Y from "yjs";
import { listFiles, readText } from "@/lib/model/files";
import { scriptOf } from "@/lib/model/snapshot";
import { extendCuts, withCuts, type Cut } from "./cuts";
import type { NewDeletion } from "./deletions";
import { isCarrying, removalsOf, type Edit } from "./removals";

/** A cut can grow until it has rested this long, and only so many of one writer's in one file are remembered. */
const MEMORY = { milliseconds: 300_000, cuts: 100 };
/** So that one sweeping edit cannot push all else off the list. Its version holds the shorter ones too. */
const MOST_PASSAGES = 200;
/** Corrections here and there, as Replace all makes, count once they add up to so many characters in one commit. */
const SCATTERED_LENGTH = 80;
/** Anything shorter on a line of its own is a false start. */
const SHORTEST_LINE = 10;

/** What a commit is about to remove, where that calls for a version. */
export interface Loss {
  /** By file ID: the script with all that has gone, and the whole lines that this was in. */
  scripts: Map<string, { text: string; lines: string[] }>;
  deletions: NewDeletion[];
}

interface Place {
  author: string;
  fileId: string;
  cuts: Cut[];
}

/** Whether a cut takes out a line, and not only some words of one. */
const isLine = ({ text }: Cut): boolean => /^\n|\n[ \t]*$/.test(text) && wordsOf(text).join("").length >= SHORTEST_LINE;

/** Follows what writers remove from one project's scripts, and tells when it is more than a line or so. */
export class ScriptWatch {
  /** By author and file. */
  private places = new Map<string, Place>();
  /** Single lines that are on the list already. */
  private readonly listed = new WeakSet<Cut>();

  /** `doc` does not have the edits yet. Call `remember` once they are committed, since a commit may be tried again. */
  inspect(doc: Y.Doc, edits: readonly Edit[]): { loss: Loss | undefined; remember(): void } {
    const [fresh, files] = [
      new Map<string, Omit<Place, "cuts"> & { fragments: Cut["fragments"] }>(),
      new Map<string, string>(),
    ];
    for (const edit of edits) {
      const { author } = edit;
      const removals = removalsOf(doc, edit);
      if (isCarrying(doc, edit, removals)) continue;
      for (const fileId of removals.files) files.set(fileId, author);
      for (const [fileId, fragments] of removals.fragments) {
        const key = `${author} ${fileId}`;
        fresh.set(key, { author, fileId, fragments: (fresh.get(key)?.fragments ?? []).concat(fragments) });
      }
    }
    if (fresh.size + files.size === 0) return { loss: undefined, remember: () => undefined };

    const places = this.recentPlaces();
    const grown = new Set<Cut>();
    for (const [key, { author, fileId, fragments }] of fresh) {
      const script = scriptOf(doc, fileId);
      if (!script) continue;
      const cuts = extendCuts(doc, script, fragments, places.get(key)?.cuts ?? []);
      for (const cut of cuts.grown) grown.add(cut);
      places.set(key, { author, fileId, cuts: cuts.others.concat(cuts.grown) });
    }
    const { kept, listed } = this.weigh([...places.values()], grown);
    return {
      loss: kept.size + files.size > 0 ? describe(doc, [...places.values()], kept, listed, files) : undefined,
      remember: () => {
        this.places = places;
        for (const cut of listed) this.listed.add(cut);
      },
    };
  }

  /** Forgets the cuts whose words have just been added to the scripts again. */
  forget(added: ScriptWords): void {
    for (const place of this.places.values()) place.cuts = place.cuts.filter(({ text }) => !added.hasWords(text));
  }

  private recentPlaces(): Map<string, Place> {
    const since = Date.now() - MEMORY.milliseconds;
    return new Map(
      [...this.places].flatMap(([key, place]) => {
        const cuts = place.cuts.slice(-MEMORY.cuts).filter(({ at }) => at > since);
        return cuts.length > 0 ? [[key, { ...place, cuts }]] : [];
      }),
    );
  }

  /** The cuts that a version has to hold, and those of them that are worth a place on the list. */
  private weigh(places: readonly Place[], grown: ReadonlySet<Cut>): { kept: Set<Cut>; listed: Set<Cut> } {
    const [kept, listed] = [new Set<Cut>(), new Set<Cut>()];
    for (const author of new Set(places.map((place) => place.author))) {
      const cuts = places.flatMap((place) => (place.author === author ? place.cuts : []));
      const now = cuts.filter((cut) => grown.has(cut));
      for (const cut of now) if (isMoreThanALine(cut.text)) listed.add(cut);
      // One line here and one there add up too.
      const lines = now.some(isLine) ? cuts.filter(isLine) : [];
      if (lines.length > 1) for (const cut of lines) if (!this.listed.has(cut)) listed.add(cut);
      if (now.flatMap(({ text }) => wordsOf(text)).join("").length >= SCATTERED_LENGTH)
        for (const cut of now) kept.add(cut);
    }
    for (const cut of listed) kept.add(cut);
    return { kept, listed };
  }
}

/** `files` go as a whole, each with who removes it. */
function describe(
  doc: Y.Doc,
  places: readonly Place[],
  kept: ReadonlySet<Cut>,
  listed: ReadonlySet<Cut>,
  files: ReadonlyMap<string, string>,
): Loss {
  const { scripts, deletions }: Loss = { scripts: new Map(), deletions: [] };
  const length = ({ text }: Cut): number => text.length;
  const longest = new Set([...listed].sort((a, b) => length(b) - length(a)).slice(0, MOST_PASSAGES));
  for (const { id: fileId, path, text: script, deleted } of listFiles(doc)) {
    const cuts = places.flatMap(({ author, ...place }) =>
      place.fileId === fileId ? place.cuts.flatMap((cut) => (kept.has(cut) ? { author, cut } : [])) : [],
    );
    const remover = files.get(fileId);
    if (deleted || (cuts.length === 0 && remover === undefined)) continue;
    const { text, spans } = withCuts(
      script,
      cuts.map(({ cut }) => cut),
    );
    const lines = Array.from(spans.values(), ({ start, end }) =>
      text.slice(start && text.lastIndexOf("\n", start - 1) + 1, text.indexOf("\n", end - 1) + 1 || text.length),
    );
    scripts.set(fileId, { text, lines: remover === undefined ? lines : [text] });
    let words: ScriptWords | undefined;
    for (const { author, cut } of cuts) {
      const [span, { client, clock }] = [spans.get(cut), cut.anchor];
      if (!span || !longest.has(cut)) continue;
      const content = {
        fileId,
        path,
        anchor: { client, clock },
        passage: cutPassage(text, span, (words ??= new ScriptWords([text]))),
      };
      deletions.push({ id: cut.id, author, replaces: cut.absorbed, content });
    }
    if (remover === undefined) continue;
    const whole = readText(script);
    const content = { fileId, path, passage: cutPassage(whole, { start: 0, end: whole.length }) };
    // Any client can choose a file's ID, and PostgreSQL stores no NUL.
    const id = `file-${createHash("sha256").update(fileId).digest("hex").slice(0, 20)}`;
    if (whole.trim() !== "") deletions.push({ id, author: remover, replaces: [], content });
  }
  return { scripts, deletions };
}
