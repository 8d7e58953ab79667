import type * as Y from "yjs";
import { commentsMap, commentsRoom, resolutionsMap, type Author } from "@/lib/model/comments";
import type { Succession } from "../access/accounts";
import type { Rooms } from "./rooms";
import type { SyncServices } from "./services";

/** Each keeps the name that it was written under, as after any change of name. */
function reassignComments(doc: Y.Doc, { guestId, userId }: Succession): void {
  const isGuest = ({ id }: Author): boolean => id === guestId;
  const heir = (person: Author): Author => (isGuest(person) ? { ...person, id: userId } : person);
  for (const [id, comment] of [...commentsMap(doc)])
    if ([comment.author, ...comment.mentions].some(isGuest))
      commentsMap(doc).set(id, { ...comment, author: heir(comment.author), mentions: comment.mentions.map(heir) });
  for (const [id, resolution] of [...resolutionsMap(doc)])
    if (isGuest(resolution.by)) resolutionsMap(doc).set(id, { ...resolution, by: heir(resolution.by) });
}

/** Gives a guest's comments and share in the history to the account that they have become. */
export async function passOnAuthorship(
  { versions, deletions, log }: SyncServices,
  rooms: Rooms,
  succession: Succession,
): Promise<void> {
  for (const project of succession.projectIds) {
    try {
      await rooms.loaded(project)?.chronicler?.catchUp();
      await versions.reassign(project, succession.guestId, succession.userId);
      await deletions.reassign(project, succession.guestId, succession.userId);
      await (await rooms.open(commentsRoom(project))).edit((doc) => reassignComments(doc, succession));
    } catch (error) {
      // The projects are the account's by now, so the sign-in has to go through.
      log.warn({ err: error, project }, "Could not give a guest's comments and versions to their account");
    }
  }
}
