import { languageCode, type LanguageContent, type Take, type Translation } from "@skein/engine";
import isEqual from "fast-deep-equal/es6/index.js";
import type * as Y from "yjs";
import { z } from "zod/mini";

const text = z.optional(z.string());
const translationSchema = z.object({ text: z.string(), base: text, lock: text, note: text });
const versionSchema = z.extend(translationSchema, { at: z.number(), by: text });
const takeSchema = z.object({
  hash: z.string().check(z.regex(/^[\da-f]{64}$/)),
  extension: z.string().check(z.regex(/^\w{1,5}$/)),
  lock: z.string(),
});

export const languageSchema: z.ZodMiniType<LanguageContent> = z.object({
  code: z
    .string()
    .check(z.refine((code) => languageCode(code) === code, "A language is named by its code, such as de or pt-BR.")),
  translations: z.array(z.tuple([z.string(), translationSchema])),
  takes: z.array(z.tuple([z.string(), takeSchema])),
});

/** One writer's translation of a line. `at` orders them. */
export type Version = z.infer<typeof versionSchema> & { key: string };

export const languageRoom = (projectId: string, code: string): string => `${projectId}.lang.${code}`;

export const linesMap = (doc: Y.Doc): Y.Map<unknown> => doc.getMap("lines");
export const takesMap = (doc: Y.Doc): Y.Map<unknown> => doc.getMap("takes");

/** The line ID in a key of `lines`. */
export const lineOfKey = (key: string): string => key.slice(0, key.lastIndexOf(" "));
/** The translation in a value of `lines`. */
export const storedText = (value: unknown): string | undefined => versionSchema.safeParse(value).data?.text;

/** A line whose translation or take is not the same in two states of a language. */
export interface LineDifference {
  id: string;
  before: { translation: Translation | undefined; take: Take | undefined };
  after: LineDifference["before"];
}

export function differingLines(earlier?: LanguageContent, later?: LanguageContent): LineDifference[] {
  const read = (content?: LanguageContent): ((id: string) => LineDifference["before"]) => {
    const [translations, takes] = [new Map(content?.translations), new Map(content?.takes)];
    return (id) => ({ translation: translations.get(id), take: takes.get(id) });
  };
  const fields = ({
    translation: { text = "", base, lock, note } = { text: "" },
    take,
  }: LineDifference["before"]): unknown => (text === "" && !note ? [take] : [take, text, base, lock, note]);
  const [old, now] = [read(earlier), read(later)];
  const entries = [earlier, later].flatMap((content) => (content ? [...content.translations, ...content.takes] : []));
  return [...new Set(entries.map(([id]) => id))]
    .map((id) => ({ id, before: old(id), after: now(id) }))
    .filter(({ before, after }) => !isEqual(fields(before), fields(after)));
}

/**
 * A language's document. Each writer keeps a line's translation under a key of their own, and removes the one that they
 * started from. So two who translate one line at once both keep their words: the later counts, and the other is offered.
 */
export class LanguageDocument {
  private readonly lines: Y.Map<unknown>;
  private readonly takesMap: Y.Map<unknown>;
  /** By line ID, the latest first. */
  private readonly index = new Map<string, readonly Version[]>();

  constructor(private readonly doc: Y.Doc) {
    this.lines = linesMap(doc);
    this.takesMap = takesMap(doc);
    for (const key of this.lines.keys()) this.note(key);
  }

  /** Keeps it up to date from now on. */
  follow(onChange: () => void): void {
    this.lines.observe(({ keysChanged }) => {
      for (const key of keysChanged as Set<string>) this.note(key);
      onChange();
    });
    this.takesMap.observe(onChange);
  }

  readonly translation = (id: string): Version | undefined => this.index.get(id)?.[0];

  versions(id: string): readonly Version[] | undefined {
    return this.index.get(id);
  }

  take(id: string): Take | undefined {
    return takeSchema.safeParse(this.takesMap.get(id)).data;
  }

  content(code: string): LanguageContent {
    const translations = [...this.index].flatMap(([id, [latest]]): [string, Translation][] =>
      latest ? [[id, translationSchema.parse(latest)]] : [],
    );
    const takes = [...this.takesMap.keys()].flatMap((id): [string, Take][] => {
      const take = this.take(id);
      return take ? [[id, take]] : [];
    });
    return { code, translations, takes };
  }

  /** `from` is the version that the writer saw, and by default the one that counts. */
  write(id: string, translation: Translation, by?: string, from = this.translation(id)?.key): void {
    const at = Math.max(Date.now(), (this.translation(id)?.at ?? 0) + 1);
    const stored = Object.entries({ ...translationSchema.parse(translation), at, by }).filter(
      ([, value]) => value !== undefined,
    );
    this.doc.transact(() => {
      if (from !== undefined) this.lines.delete(from);
      this.lines.set(`${id} ${this.doc.clientID}`, Object.fromEntries(stored));
    });
  }

  discard({ key }: Version): void {
    this.lines.delete(key);
  }

  writeTake(id: string, take: Take): void {
    this.takesMap.set(id, take);
  }

  /** Adds the translations and takes of lines that have none. */
  fill({ translations, takes }: LanguageContent): void {
    this.doc.transact(() => {
      for (const [id, translation] of translations) if (!this.translation(id)?.text) this.write(id, translation);
      for (const [id, take] of takes) if (!this.take(id)) this.writeTake(id, take);
    });
  }

  /** Makes the language, or only one line of it, as it is in `content`. */
  restore(content: LanguageContent, by: string, only?: string): void {
    this.doc.transact(() => {
      for (const { id, before, after } of differingLines(this.content(content.code), content)) {
        if (only !== undefined && id !== only) continue;
        if (!after.translation) for (const version of this.versions(id) ?? []) this.discard(version);
        else if (!isEqual(before.translation, after.translation)) this.write(id, after.translation, by);
        if (!after.take) this.takesMap.delete(id);
        else if (!isEqual(before.take, after.take)) this.writeTake(id, after.take);
      }
    });
  }

  private note(key: string): void {
    const id = lineOfKey(key);
    const stored = versionSchema.safeParse(this.lines.get(key)).data;
    const versions = [
      ...(this.index.get(id) ?? []).filter((each) => each.key !== key),
      ...(stored ? [{ ...stored, key }] : []),
    ];
    if (versions.length === 0) this.index.delete(id);
    else
      this.index.set(
        id,
        versions.sort((a, b) => b.at - a.at || (a.key < b.key ? -1 : 1)),
      );
  }
}
