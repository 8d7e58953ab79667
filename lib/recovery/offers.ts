import { freePath, type Translation } from "@skein/engine";
import isEqual from "fast-deep-equal/es6/index.js";
import type * as Y from "yjs";
import { commentsMap, commentsRoom, anchorsMap, type Comment } from "../model/comments";
import { writeEdits } from "../model/files";
import { LanguageDocument, languageRoom } from "../model/language";
import { isAtLeast } from "../model/roles";
import { readLanguages, settingsMaps, writeLanguage } from "../model/settings";
import { requireRoomInFiles, requireSize, utf8Length } from "../model/sizes";
import { addScripts } from "../project/file-edits";
import type { OpenLanguage } from "../project/languages";
import type { OpenProject } from "../project/open-project";
import type { Connection } from "../sync/connection";
import { offeredScripts, type ScriptOffer } from "./offered-scripts";
import { newEntries, type OldCopy } from "./old-copy";

export interface TranslationOffer {
  key: string;
  kind: "translation";
  language: OpenLanguage;
  lineId: string;
  translation: Translation;
  by: string | undefined;
  /** The translation that the project has, which stays as the other wording. */
  instead: string | undefined;
}

/** A character, a playthrough or the like. `map` is missing if the project has another value under the name. */
export interface SettingOffer {
  key: string;
  kind: "setting";
  root: string;
  name: string;
  value: unknown;
  map: Y.Map<unknown> | undefined;
}

export interface CommentOffer {
  key: string;
  kind: "comment";
  comment: Comment;
  quote: string | undefined;
}

export type Offer = ScriptOffer | TranslationOffer | SettingOffer | CommentOffer;

/** Uploads are not in the browser's copy, and a language is listed when one of its translations is put in. */
const NOT_OFFERED = ["assets", "languages"];

const synced = ({ provider }: Connection): Promise<void> =>
  new Promise((done) => (provider.synced ? done() : provider.on("sync", (isSynced) => isSynced && done())));

/** The codes of the languages whose rooms the copy has. */
export function languagesIn({ rooms, stored }: OldCopy): string[] {
  const prefix = languageRoom(stored.project, "");
  return [...rooms.keys()].flatMap((room) => (room.startsWith(prefix) ? room.slice(prefix.length) : []));
}

/** What a copy that was set aside has, and the project lacks. It is worked out anew each time, from both. */
export class Offers {
  private constructor(
    private readonly project: OpenProject,
    private readonly old: OldCopy,
    private readonly languages: readonly OpenLanguage[],
    private readonly comments: Y.Doc,
  ) {}

  /** Waits until the project's rooms have come from the server, however long that takes. */
  static async open(project: OpenProject, old: OldCopy): Promise<Offers> {
    const codes = languagesIn(old);
    const comments = await project.rooms.open(commentsRoom(project.id));
    const others = await Promise.all(codes.map((code) => project.rooms.open(languageRoom(project.id, code))));
    await Promise.all([project.connection, comments, ...others].map(synced));
    const languages = await Promise.all(codes.map((code) => project.languages.open(code)));
    return new Offers(project, old, languages, comments.provider.doc);
  }

  /** The size of each paste that was too large, which only the download has. */
  get oversized(): number[] {
    return this.old.oversized(this.project.doc).map(({ bytes }) => bytes);
  }

  list(): Offer[] {
    return [
      ...offeredScripts(this.old, this.project.doc),
      ...this.translations(),
      ...this.settings(),
      ...this.lostComments(),
    ];
  }

  /** Calls back whenever the list may have changed. Returns the function that stops. */
  follow(onChange: () => void): () => void {
    const docs = [this.project.doc, ...this.languages.map(({ shared }) => shared)];
    for (const doc of docs) doc.on("update", onChange);
    return () => docs.forEach((doc) => doc.off("update", onChange));
  }

  canPutIn(offer: Offer): boolean {
    const { canEdit, access, doc } = this.project;
    if (offer.kind === "comment") return false;
    if (offer.kind === "setting") return canEdit && offer.map !== undefined;
    if (offer.kind !== "translation") return canEdit && (offer.edits ?? offer.script) !== undefined;
    return (
      canEdit || (isAtLeast(access.getState().role, "translator") && readLanguages(doc).includes(offer.language.code))
    );
  }

  /** Adds some offers to the project as it is by now. Returns the function that takes them out again. */
  putIn(wanted: readonly Offer[]): () => void {
    const { project } = this;
    const keys = new Set(wanted.map(({ key }) => key));
    const offers = this.list().filter((offer) => keys.has(offer.key) && this.canPutIn(offer));
    const translations = offers.filter((offer) => offer.kind === "translation");
    const listed = readLanguages(project.doc);
    const unlisted = new Set(
      translations.map(({ language }) => language.code).filter((code) => !listed.includes(code)),
    );
    let undoStep: (() => void) | undefined;
    if (unlisted.size > 0 || translations.length < offers.length) {
      this.editProject(offers, unlisted);
      undoStep = project.history.undoOfLastStep();
    }
    const written = [...new Set(translations.map(({ language }) => language))].flatMap((language) =>
      language.shared.transact(() =>
        translations
          .filter((offer) => offer.language === language)
          .map(({ lineId, translation, by }) => {
            // With no version to start from, the project's own stays beside it.
            language.write(lineId, translation, by, "");
            return { language, version: language.translation(lineId) };
          }),
      ),
    );
    return () => {
      undoStep?.();
      for (const { language, version } of written) if (version) language.discard(version);
    };
  }

  private editProject(offers: readonly Offer[], languages: ReadonlySet<string>): void {
    const { doc, store } = this.project;
    const taken = store.getState().files.map(({ path }) => path);
    const scripts = offers.flatMap((offer) => {
      if (offer.kind !== "file" || !offer.script) return [];
      const path = freePath(offer.script.path, taken);
      taken.push(path);
      return { ...offer.script, path };
    });
    const edits = offers.flatMap((offer) => ("edits" in offer && offer.edits ? offer.edits : []));
    for (const { path, text } of scripts) requireSize(`${path} is`, utf8Length(text), "script");
    requireRoomInFiles(
      store.getState().files,
      edits.flatMap(({ file: { path }, list }) => list.map((edit) => ({ ...edit, path }))),
    );
    addScripts(this.project, scripts, () => {
      for (const text of new Set(edits.map(({ file }) => file.text)))
        writeEdits(
          text,
          edits.flatMap(({ file, list }) => (file.text === text ? list : [])),
        );
      for (const offer of offers) if (offer.kind === "setting") offer.map?.set(offer.name, offer.value);
      for (const code of languages) writeLanguage(doc, code, true);
    });
  }

  private translations(): TranslationOffer[] {
    return this.languages.flatMap((language) => {
      const shared = this.old.room(languageRoom(this.project.id, language.code));
      const fresh = new Set(newEntries(shared.getMap("lines"), language.shared).map(([key]) => key));
      const old = new LanguageDocument(shared);
      return old.content(language.code).translations.flatMap(([lineId, translation]): TranslationOffer[] => {
        const { key = "", by } = old.translation(lineId) ?? {};
        const isThere = language.versions(lineId)?.some(({ text }) => text === translation.text);
        if (!fresh.has(key) || isThere || translation.text === "") return [];
        const instead = language.translation(lineId)?.text;
        return [{ key: `${language.code} ${lineId}`, kind: "translation", language, lineId, translation, by, instead }];
      });
    });
  }

  private settings(): SettingOffer[] {
    const { doc } = this.project;
    const maps: unknown[] = settingsMaps(doc);
    return [...doc.share].flatMap(([root, type]) => {
      if (!maps.includes(type) || NOT_OFFERED.includes(root)) return [];
      const map = doc.getMap(root);
      return newEntries(this.old.doc.getMap(root), doc)
        .filter(([name, value]) => !isEqual(map.get(name), value))
        .map(([name, value]): SettingOffer => {
          return { key: `${root} ${name}`, kind: "setting", root, name, value, map: map.has(name) ? undefined : map };
        });
    });
  }

  private lostComments(): CommentOffer[] {
    const old = this.old.room(commentsRoom(this.project.id));
    return newEntries(commentsMap(old), this.comments)
      .filter(([id, { text }]) => commentsMap(this.comments).get(id)?.text !== text)
      .map(([key, comment]): CommentOffer => {
        const anchor = anchorsMap(old).get(comment.thread);
        return { key, kind: "comment", comment, quote: anchor?.quote || anchor?.node };
      });
  }
}
