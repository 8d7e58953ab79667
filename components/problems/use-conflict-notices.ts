import { useEffect } from "react";
import { toast } from "sonner";
import type { ConflictNotice } from "@/lib/conflicts/conflicts";
import { showPane } from "@/lib/project/view";
import { useFeature } from "../project/context";

/** Whoever is typing looks up late. */
const SHOWN_MILLISECONDS = 12_000;
const MOST_QUOTED = 60;

const quoted = (text: string): string => `“${text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text}”`;

function wordingOf(notice: ConflictNotice): string {
  switch (notice.type) {
    case "moved":
      return `Someone moved ${notice.title} to ${notice.path}. You and your words went with it.`;
    case "deleted":
      return `Someone deleted ${notice.title}, where you were. History can put it back.`;
    case "stray":
      return `${notice.title} was moved or deleted while words were written in it. They are kept, and listed under Problems.`;
    case "noted":
      return "You and another writer changed the same words at once. Both wordings are listed under Problems.";
    case "replaced":
      return notice.isUndo
        ? `${quoted(notice.lost)} did not come back, because someone has put ${quoted(notice.kept)} in its place.`
        : `You and another writer replaced the same words at once. ${quoted(notice.kept)} was kept, not ${quoted(notice.lost)}.`;
  }
}

/** Tells the writer what has become of their words, where a colleague's edit crossed theirs. */
export function useConflictNotices(): void {
  const conflicts = useFeature("conflicts");
  useEffect(
    () =>
      conflicts.notices.subscribe((notice) => {
        if (!notice) return;
        if (notice.type === "stray" || notice.type === "noted") showPane("problems");
        toast(wordingOf(notice), {
          id: `conflict-${notice.type}`,
          duration: SHOWN_MILLISECONDS,
          position: "top-center",
        });
      }),
    [conflicts],
  );
}
