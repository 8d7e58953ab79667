import "./review.css";
import { useState, type ReactNode } from "react";
import { useStore } from "zustand";
import type { PlacedThread } from "@/lib/review/comments";
import { useFeature, useProject } from "../project/context";
import { Checkbox } from "../ui/field";
import { keyLabel } from "../ui/keys";
import { optionsOf, Select } from "../ui/select";
import { NewThread } from "./new-thread";
import { ThreadCard } from "./thread-card";

const FILTERS = {
  open: "Open",
  unread: "Unread",
  mine: "Naming me, or mine",
  suggestions: "Suggestions",
  resolved: "Resolved",
};
const PAGE = 100;

export function CommentsPane(): ReactNode {
  const { view } = useProject();
  const comments = useFeature("comments");
  const { threads, me, active, draft } = useStore(comments.store);
  const fileId = useStore(view, (state) => state.fileId);
  useStore(comments.read);
  const [filter, setFilter] = useState<keyof typeof FILTERS>("open");
  const [isThisFile, setThisFile] = useState(false);
  const [most, setMost] = useState(PAGE);
  const fits = (thread: PlacedThread): boolean => {
    if (isThisFile && (thread.place?.file.id ?? thread.anchor.fileId) !== fileId) return false;
    if (filter === "unread") return comments.isUnread(thread);
    if (Boolean(thread.resolution) !== (filter === "resolved")) return false;
    if (filter === "mine")
      return thread.comments.some(({ author, mentions }) => [author, ...mentions].some(({ id }) => id === me));
    return filter !== "suggestions" || thread.comments[0]?.suggestion !== undefined;
  };
  // The one that is being read stays, though reading or resolving it has taken it out of the filter.
  const fitting = threads.filter((thread) => thread.id === active || fits(thread));
  const shown = fitting.filter(({ id }, index) => index < most || id === active);
  const pick = (next: typeof filter): void => (setFilter(next), comments.store.setState({ active: undefined }));
  return (
    <div className="scroll side-body">
      {draft && <NewThread key={draft.anchor.start + draft.anchor.end} draft={draft} />}
      {threads.length > 0 && (
        <div className="row" style={{ whiteSpace: "nowrap" }}>
          <Select aria-label="Show threads" options={optionsOf(FILTERS)} value={filter} onChange={pick} />
          <Checkbox label="This file" checked={isThisFile} onChange={setThisFile} />
        </div>
      )}
      <ul className="plain-list stack" style={{ gap: 8 }} aria-label="Threads">
        {shown.map((thread) => (
          <ThreadCard
            key={thread.id}
            thread={thread}
            isActive={thread.id === active}
            isUnread={comments.isUnread(thread)}
          />
        ))}
      </ul>
      {fitting.length > shown.length && (
        <button className="button" onClick={() => setMost(most + PAGE)}>
          Show more
        </button>
      )}
      {shown.length === 0 && !draft && (
        <p className="muted">
          Nothing here. To comment or suggest, select some text and press {keyLabel("Mod+Alt+M")}, or right-click the
          text or a card.
        </p>
      )}
    </div>
  );
}
