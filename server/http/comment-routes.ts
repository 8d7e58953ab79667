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
const isSameName = (a: string, b: string): boolean =>
  a.normalize("NFKC").trim().toLowerCase() === b.normalize("NFKC").trim().toLowerCase();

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
    const comment: Comment = { ...body, id: newId(), thread, author, mentions: mentionsIn(body.text), at: Date.now() };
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
          if (state === "open") resolutionsMap(doc).delete(id);
          else resolutionsMap(doc).set(id, { by: author, isAccepted: state === "accepted" });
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
        if ([...commentsMap(doc).values()].some((comment) => comment.thread === thread)) return;
        anchorsMap(doc).delete(thread);
        resolutionsMap(doc).delete(thread);
      }),
    );
}
