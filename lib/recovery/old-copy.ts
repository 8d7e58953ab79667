import * as Y from "yjs";
import { SIZE_LIMITS, utf8Length } from "../model/sizes";
import type { SetAsideCopy } from "../offline/database";

/** An insertion, by its place in its client's clock. */
interface Insertion {
  client: number;
  clock: number;
  length: number;
  bytes: number;
}

/** A line, with its line feed. It is new if it has a word, or part of one, that the project has never held. */
export interface OldLine {
  text: string;
  isNew: boolean;
  hasOldWords: boolean;
  /** Of its first character. */
  id: Y.ID;
}

/** A copy that was set aside, as documents. */
export class OldCopy {
  readonly rooms = new Map<string, Y.Doc>();
  private readonly large: Insertion[] = [];

  constructor(readonly stored: SetAsideCopy) {
    for (const { room, data } of stored.updates) {
      Y.applyUpdate(this.room(room), data);
      if (stored.cause === "tooLarge" && data.length > SIZE_LIMITS.script) this.noteLarge(data);
    }
  }

  get doc(): Y.Doc {
    return this.room(this.stored.project);
  }

  room(name: string): Y.Doc {
    const doc = this.rooms.get(name) ?? new Y.Doc();
    this.rooms.set(name, doc);
    return doc;
  }

  /** The pastes that are too large for a script, and never reached the project. */
  oversized(project: Y.Doc): Insertion[] {
    return this.large.filter(({ client, clock }) => clock >= Y.getState(project.store, client));
  }

  /** A script's lines, without any paste that was too large. */
  lines(text: Y.Text, project: Y.Doc): OldLine[] {
    const lines: OldLine[] = [];
    const gaps = this.oversized(project);
    const add = (piece: string, client: number, start: number): void => {
      const known = Y.getState(project.store, client);
      for (const { 0: part, index } of piece.matchAll(/[^\n]*\n|[^\n]+/g)) {
        let line = lines.at(-1);
        if (!line || line.text.endsWith("\n"))
          lines.push((line = { text: "", isNew: false, hasOldWords: false, id: Y.createID(client, start + index) }));
        line.text += part.replaceAll("\r", " ");
        const firstNew = Math.max(0, known - start - index);
        line.isNew ||= /\S/.test(part.slice(firstNew));
        line.hasOldWords ||= /\S/.test(part.slice(0, firstNew));
      }
    };
    for (let item = text._start; item; item = item.right) {
      if (item.deleted || !(item.content instanceof Y.ContentString)) continue;
      const [{ client, clock }, { str }] = [item.id, item.content];
      let at = 0;
      for (const gap of gaps) {
        if (gap.client !== client || gap.clock + gap.length <= clock || gap.clock >= clock + str.length) continue;
        add(str.slice(at, Math.max(at, gap.clock - clock)), client, clock + at);
        at = gap.clock + gap.length - clock;
      }
      add(str.slice(at), client, clock + at);
    }
    return lines;
  }

  /** The first update that has a paste has it alone. In later ones, Yjs has joined it to the words typed around it. */
  private noteLarge(update: Uint8Array): void {
    for (const struct of Y.decodeUpdate(update).structs) {
      if (!(struct instanceof Y.Item && struct.content instanceof Y.ContentString)) continue;
      const [{ client, clock }, { length }, bytes] = [struct.id, struct, utf8Length(struct.content.str)];
      const isNoted = this.large.some(
        (each) => each.client === client && each.clock < clock + length && clock < each.clock + each.length,
      );
      if (bytes > SIZE_LIMITS.script && !isNoted) this.large.push({ client, clock, length, bytes });
    }
  }
}

/** The entries of a map that another copy of its document has never held. */
export function newEntries<Value>(map: Y.Map<Value>, other: Y.Doc): [string, Value][] {
  return [...map].filter(([key]) => {
    const id = map._map.get(key)?.id;
    return id !== undefined && id.clock >= Y.getState(other.store, id.client);
  });
}
