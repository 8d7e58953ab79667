import type * as Y from "yjs";
import { z } from "zod/mini";

const position = z.string().check(z.maxLength(200), z.base64());

/** What a thread is about. */
export const anchorSchema = z.object({
  fileId: z.string().check(z.maxLength(100)),
  /** Relative positions in the file's text. For a node they hold the key of its title header, which outlasts a rename. */
  start: position,
  end: position,
  isOnNode: z.boolean(),
  /** The title of the node at the time. */
  node: z.string().check(z.maxLength(500)),
  /** The text at the time; for a node, none. */
  quote: z.string().check(z.maxLength(20_000, "A comment can be on at most 20,000 characters.")),
});

export type Anchor = z.infer<typeof anchorSchema>;

export interface Author {
  id: string;
  name: string;
}

export interface Comment {
  id: string;
  thread: string;
  author: Author;
  text: string;
  /** The members that it names with an @. */
  mentions: Author[];
  at: number;
  isEdited?: boolean;
  /** The text to put in place of the thread's. Only a thread's first comment has one. */
  suggestion?: string;
}

export interface Resolution {
  by: Author;
  /** Whether its suggestion was accepted. */
  isAccepted: boolean;
}

export interface Thread {
  id: string;
  anchor: Anchor;
  /** The oldest first. */
  comments: Comment[];
  resolution: Resolution | undefined;
}

/** Only the server writes to this room, so what is in it can be trusted. */
export const commentsRoom = (projectId: string): string => `${projectId}.comments`;

export const anchorsMap = (doc: Y.Doc): Y.Map<Anchor> => doc.getMap("anchors");
export const commentsMap = (doc: Y.Doc): Y.Map<Comment> => doc.getMap("comments");
export const resolutionsMap = (doc: Y.Doc): Y.Map<Resolution> => doc.getMap("resolutions");

/** A thread lasts as long as it has a comment. */
export function readThreads(doc: Y.Doc): Thread[] {
  const threads = new Map<string, Thread>();
  for (const comment of [...commentsMap(doc).values()].sort((a, b) => a.at - b.at)) {
    const { thread: id } = comment;
    const anchor = anchorsMap(doc).get(id);
    if (anchor && !threads.get(id)?.comments.push(comment))
      threads.set(id, { id, anchor, comments: [comment], resolution: resolutionsMap(doc).get(id) });
  }
  return [...threads.values()];
}

/** Cuts a text at each @name of these people. Where one name begins with another, the longer counts. An email address names nobody. */
export function splitAtMentions<Person extends { name: string }>(
  text: string,
  people: readonly Person[],
): (string | Person)[] {
  const longestFirst = people.filter(({ name }) => name !== "").sort((a, b) => b.name.length - a.name.length);
  const [first = "", ...rest] = text.split(/(?<!\w)@/);
  return rest.reduce<(string | Person)[]>(
    (parts, part) => {
      const person = longestFirst.find(
        ({ name }) =>
          part.slice(0, name.length).toLowerCase() === name.toLowerCase() &&
          !/^[\p{L}\p{N}]/u.test(part.slice(name.length)),
      );
      return person ? [...parts, person, part.slice(person.name.length)] : [...parts, `@${part}`];
    },
    [first],
  );
}
