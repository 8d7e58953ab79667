import { Check, Ellipsis, RotateCcw } from "lucide-react";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { deleteComment, editComment, reply, setThreadState } from "@/lib/api/review";
import { splitAtMentions, type Comment } from "@/lib/model/comments";
import { isAtLeast } from "@/lib/model/roles";
import type { PlacedThread } from "@/lib/review/comments";
import { useCanEdit, useFeature, useProject } from "../project/context";
import { attempt } from "../ui/attempt";
import { ConfirmDialog } from "../ui/confirm-dialog";
import { counted } from "../ui/counted";
import { formatDate } from "../ui/date";
import { IconButton } from "../ui/icon-button";
import { Menu } from "../ui/menu";
import { WordDiff } from "../ui/word-diff";
import { Composer } from "./composer";

function CommentView({
  comment: { id, author, text, mentions, at, isEdited },
  isOwn,
}: {
  comment: Comment;
  isOwn: boolean;
}): ReactNode {
  const project = useProject();
  const [mode, setMode] = useState<"editing" | "deleting">();
  const done = (): void => setMode(undefined);
  const deletion = {
    title: "Delete your comment",
    message: "It cannot be brought back.",
    action: "Delete",
    run: () => deleteComment(project.id, id),
  };
  return (
    <div>
      <div className="row">
        <strong className="clip" translate="no">
          {author.name}
        </strong>
        <small className="grow clip muted">
          {formatDate(at)}
          {isEdited && ", edited"}
        </small>
        {isOwn && (
          <Menu
            entries={[
              { label: "Edit", run: () => setMode("editing") },
              { label: "Delete", run: () => setMode("deleting") },
            ]}
          >
            <IconButton icon={Ellipsis} label="Change your comment" />
          </Menu>
        )}
      </div>
      {mode === "editing" ? (
        <Composer
          name={id}
          label="Your comment"
          action="Save"
          initial={text}
          hasFocus
          send={(next) => editComment(project.id, id, next).then(done)}
          onCancel={done}
        />
      ) : (
        <p className="comment-text" dir="auto">
          {splitAtMentions(text, mentions).map((part, index) =>
            typeof part === "string" ? (
              part
            ) : (
              <mark key={index} translate="no">
                @{part.name}
              </mark>
            ),
          )}
        </p>
      )}
      {mode === "deleting" && <ConfirmDialog request={deletion} onClose={done} />}
    </div>
  );
}

export function ThreadCard({
  thread,
  isActive,
  isUnread,
}: {
  thread: PlacedThread;
  isActive: boolean;
  isUnread: boolean;
}): ReactNode {
  const project = useProject();
  const all = useFeature("comments");
  const canEdit = useCanEdit();
  const canComment = useStore(project.access, ({ role }) => isAtLeast(role, "commenter"));
  const me = useStore(all.store, (state) => state.me);
  const element = useRef<HTMLLIElement>(null);
  const { id, anchor, comments, resolution, place } = thread;
  const suggestion = comments[0]?.suggestion;
  useEffect(() => (isActive ? all.markRead(thread) : undefined), [all, thread, isActive]);
  useEffect(() => void (isActive && element.current?.scrollIntoView({ block: "nearest" })), [isActive]);
  const open = (): void => {
    all.store.setState({ active: id });
    if (place) project.revealLine({ path: place.file.path, line: place.line + 1 });
  };
  return (
    <li
      ref={element}
      className={isActive ? "side-card thread active" : "side-card thread"}
      onClick={isActive ? undefined : open}
    >
      <div className="row">
        {isUnread && <span className="unread" role="img" aria-label="Unread" />}
        <button className="link-button grow clip" onClick={open}>
          <span translate="no">{place?.node ?? anchor.node}</span>
          {place && !anchor.isOnNode && `, line ${place.line + 1}`}
        </button>
        {canComment && (
          <IconButton
            icon={resolution ? RotateCcw : Check}
            label={resolution ? "Reopen" : "Resolve"}
            onClick={() => attempt(() => setThreadState(project.id, id, resolution ? "open" : "resolved"))}
          />
        )}
      </div>
      {!anchor.isOnNode && (
        <blockquote dir="auto" translate="no">
          {suggestion === undefined ? anchor.quote : <WordDiff before={anchor.quote} after={suggestion} />}
        </blockquote>
      )}
      {!place && !resolution?.isAccepted && (
        <small className="warning-text">This {anchor.isOnNode ? "node" : "text"} is no longer in the script.</small>
      )}
      {(isActive ? comments : comments.slice(0, 1)).map((comment) => (
        <CommentView key={comment.id} comment={comment} isOwn={isActive && canComment && comment.author.id === me} />
      ))}
      {!isActive && comments.length > 1 && (
        <small className="muted">{counted(comments.length - 1, "reply", "replies")}</small>
      )}
      {resolution && (
        <small className="good-text">
          {resolution.isAccepted ? "Accepted" : "Resolved"} by {resolution.by.name}
        </small>
      )}
      {suggestion !== undefined && !resolution && canEdit && place && (
        <button className="button" onClick={() => attempt(() => all.accept(thread))}>
          Accept the suggestion
        </button>
      )}
      {isActive && canComment && (
        <Composer name={`reply ${id}`} label="Reply" action="Reply" send={(text) => reply(project.id, id, text)} />
      )}
    </li>
  );
}
