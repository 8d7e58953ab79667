import { randomBytes } from "node:crypto";
import { Hono, type Context } from "hono";
import type * as Y from "yjs";
import { z } from "zod";
import {
  anchorSchema,
  anchorsMap,
  commentsMap,
  commentsRoom,
  readThreads,
  resolutionsMap,
  splitAtMentions,
  type Author,
  type Comment,
} from "@/lib/model/comments";
import { isAtLeast, type Role } from "@/lib/model/roles";
import type { Services } from "../services";
import type { SyncEndpoint } from "../sync/endpoint";
import { readBody, refuse, type Api, type Guards } from "./guards";

const text = z.string().trim().max(10_000, "A comment can have at most 10,000 characters.");
const written = z.object({ text: text.min(1, "Write something first.") });
const opening = z
  .object({
    anchor: anchorSchema,
    text,
    suggestion: z
      .string()
      .max(20_000)
      .regex(/^[^\r]*$/)
      .optional(),
  })
  .refine((body) => body.text !== "" || body.suggestion !== undefined, "Write something first.");

interface Caller {
  author: Author;
  role: Role;
  mentionsIn(text: string): Author[];
}

const newId = (): string => randomBytes(8).toString("hex");
/** A name as it looks on a page, where some characters do not show and spaces run together. */
const lookOf = (name: string): string =>
  name
    .normalize("NFKC")
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();
const isSameName = (a: string, b: string): boolean => lookOf(a) === lookOf(b);
const commentsOf = (doc: Y.Doc, thread: string): Comment[] =>
  [...commentsMap(doc).values()].filter((comment) => comment.thread === thread);

/** Anyone can call themselves anything. A name that is another's too gets a mark, except for the first to comment under it. */
function authorOf(id: string, people: readonly Author[], doc: Y.Doc): Author {
  const name = people.find((person) => person.id === id)?.name ?? "";
  const earlier = [...commentsMap(doc).values()]
    .sort((a, b) => a.at - b.at)
    .find(({ author }) => isSameName(author.name, name));
  const isOwn = earlier
    ? earlier.author.id === id
    : !people.some((person) => person.id !== id && isSameName(person.name, name));
  return { id, name: isOwn ? name : `${name} (${id.slice(0, 4)})` };
}

/** `/api/projects/:id`: its comments. Clients read them from a room, and can change them only here. */
export function commentRoutes({ members }: Services, guards: Guards, { rooms }: SyncEndpoint): Hono<Api> {
  const change = async <Body>(
    context: Context<Api>,
    schema: z.ZodType<Body>,
    edit: (doc: Y.Doc, body: Body, caller: Caller) => string | void,
  ): Promise<Response> => {
    const { projectId, role, userId } = await guards.role(context, "commenter");
    if (userId === undefined) refuse(401, "A comment needs a name. Open the link in a browser.");
    await guards.pace(context, "comment", userId);
    const body = await readBody(context, schema);
    const people = (await members.list(projectId)).map(({ userId: id, name }) => ({ id, name }));
    const mentionsIn = (said: string): Author[] => [
      ...new Set(splitAtMentions(said, people).filter((part) => typeof part !== "string")),
    ];
    let id: string | void = undefined;
    await (
      await rooms.open(commentsRoom(projectId))
    ).edit((doc) => (id = edit(doc, body, { author: authorOf(userId, people, doc), role, mentionsIn })));
    return context.json({ id });
  };
  const add = (
    doc: Y.Doc,
    thread: string,
    body: Pick<Comment, "text" | "suggestion">,
    { author, mentionsIn }: Caller,
  ): string => {
    // The time is what orders a thread, and the clocks of two servers can differ.
    const at = commentsOf(doc, thread).reduce((latest, each) => Math.max(latest, each.at + 1), Date.now());
    const comment: Comment = { ...body, id: newId(), thread, author, mentions: mentionsIn(body.text), at };
    commentsMap(doc).set(comment.id, comment);
    return comment.id;
  };
  const threadOf = (context: Context, doc: Y.Doc): string => {
    const id = context.req.param("thread") ?? "";
    return anchorsMap(doc).has(id) ? id : refuse(404, "This thread has been deleted.");
  };
  const own = (context: Context, doc: Y.Doc, { author }: Caller): Comment => {
    const comment =
      commentsMap(doc).get(context.req.param("comment") ?? "") ?? refuse(404, "This comment has been deleted.");
    return comment.author.id === author.id ? comment : refuse(403, "Only its author can change a comment.");
  };

  return new Hono<Api>()
    .get("/:id/threads", async (context) => {
      const room = await rooms.open(commentsRoom((await guards.role(context, "viewer")).projectId));
      return context.json({ threads: readThreads(room.replica.doc) });
    })
    .post("/:id/threads", (context) =>
      change(context, opening, (doc, { anchor, ...body }, caller) => {
        const id = newId();
        anchorsMap(doc).set(id, anchor);
        add(doc, id, body, caller);
        return id;
      }),
    )
    .post("/:id/threads/:thread/comments", (context) =>
      change(context, written, (doc, body, caller) => add(doc, threadOf(context, doc), body, caller)),
    )
    .patch("/:id/threads/:thread", (context) =>
      change(
        context,
        z.object({ state: z.enum(["open", "resolved", "accepted"]) }),
        (doc, { state }, { author, role }) => {
          const id = threadOf(context, doc);
          if (state === "accepted" && !isAtLeast(role, "editor"))
            refuse(403, "Only an editor can accept a suggestion.");
          if (state === "accepted" && resolutionsMap(doc).has(id))
            refuse(409, "Someone has just dealt with this suggestion.");
          if (state === "accepted" && commentsOf(doc, id).every(({ suggestion }) => suggestion === undefined))
            refuse(409, "This thread has no suggestion. Its author may have deleted it.");
          if (state === "open") resolutionsMap(doc).delete(id);
          else if (!resolutionsMap(doc).has(id))
            resolutionsMap(doc).set(id, { by: author, isAccepted: state === "accepted" });
        },
      ),
    )
    .patch("/:id/comments/:comment", (context) =>
      change(context, written, (doc, body, caller) => {
        const comment = own(context, doc, caller);
        commentsMap(doc).set(comment.id, {
          ...comment,
          ...body,
          mentions: caller.mentionsIn(body.text),
          isEdited: true,
        });
      }),
    )
    .delete("/:id/comments/:comment", (context) =>
      change(context, z.object({}), (doc, _, caller) => {
        const { id, thread } = own(context, doc, caller);
        commentsMap(doc).delete(id);
        if (commentsOf(doc, thread).length > 0) return;
        anchorsMap(doc).delete(thread);
        resolutionsMap(doc).delete(thread);
      }),
    );
}
