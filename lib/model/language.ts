import { languageCode, type LanguageContent, type Take, type Translation } from "@skein/engine";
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
    this.lines = doc.getMap("lines");
    this.takesMap = doc.getMap("takes");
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

  private note(key: string): void {
    const id = key.slice(0, key.lastIndexOf(" "));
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
