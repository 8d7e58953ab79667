import { createHash } from "node:crypto";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { SelectQueryBuilder } from "kysely";
import type { Database, Tables } from "../storage/database";
import { batches } from "../storage/update-log";

/** A tree's depth and the hash of its top, as `2:…`. */
export type Root = string;

/** A piece ends at one separator in so many, but is neither shorter nor much longer than these. */
const PIECES = { every: 24, least: 200, most: 16_000 };

const hashOf = (text: string): string => createHash("sha256").update(text).digest("base64url").slice(0, 20);

/** Cuts where the text before a separator says so, and so an edit changes only the piece that it is in. */
function cut(text: string, separator: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) {
    const end = at + separator.length;
    let hash = 0;
    for (let index = Math.max(0, at - 20); index < at; index += 1)
      hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
    if (end - start < PIECES.least || ((hash >>> 8) % PIECES.every !== 0 && end - start < PIECES.most)) continue;
    pieces.push(text.slice(start, end));
    start = end;
  }
  return start < text.length || pieces.length === 0 ? [...pieces, text.slice(start)] : pieces;
}

const childrenOf = (piece: string): string[] => piece.split("\n").slice(0, -1);
const parse = (root: Root): [depth: number, hash: string] => [Number(root.split(":")[0]), root.split(":")[1] ?? ""];

/**
 * One project's JSON texts, as trees of pieces that are named by their content. Texts that are much alike share nearly
 * all their pieces, so storage grows with the changes, and yet each text is read without the others.
 */
export class Chunks {
  constructor(
    private readonly database: Database,
    private readonly projectId: string,
  ) {}

  /** `separator` is where a piece may end: by default, a line feed within a string. */
  async put(json: string, separator = "\\n"): Promise<Root> {
    const pieces = new Map<string, string>();
    const named = (piece: string): string => {
      const hash = hashOf(piece);
      pieces.set(hash, piece);
      return hash;
    };
    let [depth, level] = [0, cut(json, separator).map(named)];
    for (; level.length > 1; depth += 1) level = cut(`${level.join("\n")}\n`, "\n").map(named);
    const root = `${depth}:${level[0]}`;

    // A piece that is stored has all that is below it.
    for (; depth >= 0 && level.length > 0; depth -= 1) {
      const stored = new Set<string>();
      for (const hashes of batches(level))
        for (const { hash } of await this.rows().select("hash").where("hash", "in", hashes).execute()) stored.add(hash);
      const fresh = [...new Set(level)].filter((hash) => !stored.has(hash));
      for (const hashes of batches(fresh)) {
        const rows = hashes.map((hash) => ({
          project_id: this.projectId,
          hash,
          data: deflateRawSync(pieces.get(hash) ?? ""),
        }));
        await this.database.insertInto("chunks").values(rows).execute();
      }
      level = depth > 0 ? fresh.flatMap((hash) => childrenOf(pieces.get(hash) ?? "")) : [];
    }
    return root;
  }

  async get(root: Root): Promise<string> {
    const [depth, top] = parse(root);
    let level = [top];
    for (let above = depth; above > 0; above -= 1) level = (await this.read(level)).flatMap(childrenOf);
    return (await this.read(level)).join("");
  }

  /** Deletes every piece that none of these trees has. */
  async keepOnly(roots: readonly Root[]): Promise<void> {
    const used = new Set<string>();
    const trees = roots.map(parse);
    let level: string[] = [];
    for (let depth = trees.reduce((most, [own]) => Math.max(most, own), 0); depth >= 0; depth -= 1) {
      level = [...new Set([...level, ...trees.flatMap(([own, top]) => (own === depth ? top : []))])];
      for (const hash of level) used.add(hash);
      if (depth > 0) level = (await this.read(level)).flatMap(childrenOf);
    }
    const unused = (await this.rows().select("hash").execute()).flatMap(({ hash }) => (used.has(hash) ? [] : hash));
    for (const hashes of batches(unused))
      await this.database
        .deleteFrom("chunks")
        .where("project_id", "=", this.projectId)
        .where("hash", "in", hashes)
        .execute();
  }

  private rows(): SelectQueryBuilder<Tables, "chunks", object> {
    return this.database.selectFrom("chunks").where("project_id", "=", this.projectId);
  }

  private async read(wanted: readonly string[]): Promise<string[]> {
    const pieces = new Map<string, string>();
    for (const hashes of batches([...new Set(wanted)]))
      for (const { hash, data } of await this.rows().select(["hash", "data"]).where("hash", "in", hashes).execute())
        pieces.set(hash, inflateRawSync(data).toString());
    return wanted.map((hash) => {
      const piece = pieces.get(hash);
      if (piece === undefined) throw new Error(`The piece ${hash} of a version is missing.`);
      return piece;
    });
  }
}
