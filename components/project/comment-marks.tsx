import "./comment-marks.css";
import { MessageSquare } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { counted } from "../ui/counted";
import { showThread, threadsOnCard } from "./comment-actions";
import { useFeature, useProject } from "./context";
import { showSide } from "./play-actions";

/** On a card: how many open threads its node has. */
export function CardComments({ cardId }: { cardId: string }): ReactNode {
  const project = useProject();
  const comments = useFeature("comments");
  const ids = useStore(comments.store, ({ threads }) =>
    threadsOnCard(threads, project.engine.analysis.getState(), cardId)
      .map(({ id }) => id)
      .join(),
  );
  const [first, ...others] = ids.split(",");
  if (!first) return null;
  return (
    <button
      className="comment-count nodrag"
      tabIndex={-1}
      aria-label={`${counted(others.length + 1, "thread")} on ${cardId}`}
      onClick={(event) => (event.stopPropagation(), showThread(project, comments, first))}
    >
      <MessageSquare />
      {others.length + 1}
    </button>
  );
}

/** In the top bar, once there is an open thread. */
export function CommentsButton(): ReactNode {
  const project = useProject();
  const comments = useFeature("comments");
  const open = useStore(comments.store).threads.filter(({ resolution }) => !resolution);
  useStore(comments.read);
  const unread = open.filter((thread) => comments.isUnread(thread)).length;
  if (open.length === 0) return null;
  return (
    <button
      className="button quiet"
      aria-label={`Comments: ${open.length} open, ${unread} unread`}
      onClick={() => showSide(project, "comments")}
    >
      <MessageSquare />
      {open.length}
      {unread > 0 && <span className="unread" />}
    </button>
  );
}
