import { useEffect, useRef, useState, type ReactNode } from "react";
import { openThread } from "@/lib/api/review";
import type { Draft } from "@/lib/review/comments";
import { useFeature, useProject } from "../project/context";
import { Checkbox } from "../ui/field";
import { TextArea } from "../ui/text-area";
import { Composer } from "./composer";

export function NewThread({ draft }: { draft: Draft }): ReactNode {
  const { id } = useProject();
  const comments = useFeature("comments");
  const { anchor, replacement: proposed } = draft;
  const [replacement, setReplacement] = useState(proposed);
  const [begunAs, setBegunAs] = useState(draft);
  // The same passage has been asked about again. A comment that is half written stays.
  if (begunAs !== draft) {
    setBegunAs(draft);
    setReplacement(proposed ?? replacement);
  }
  const box = useRef<HTMLTextAreaElement>(null);
  useEffect(() => {
    // At once, since the writer is in the middle of a word.
    if (draft.replacement === undefined) return;
    box.current?.focus();
    box.current?.setSelectionRange(draft.replacement.length, draft.replacement.length);
  }, [draft]);
  const suggestion = replacement === anchor.quote ? undefined : replacement;
  const send = async (text: string): Promise<void> => {
    const active = await openThread(id, { anchor, text, suggestion });
    // Another thread may have been begun while this one was on its way.
    if (comments.store.getState().draft === draft) comments.store.setState({ active, draft: undefined });
  };
  return (
    <section className="side-card thread active" aria-label="New thread">
      <h3 translate="no">{anchor.node}</h3>
      {anchor.quote && (
        <blockquote dir="auto" translate="no">
          {anchor.quote}
        </blockquote>
      )}
      <Composer
        name="new"
        label="Comment"
        action="Post"
        hasFocus={proposed === undefined}
        isReady={suggestion !== undefined}
        send={send}
        onCancel={() => comments.store.setState({ draft: undefined })}
      >
        {!anchor.isOnNode && (
          <Checkbox
            label="Suggest a replacement"
            checked={replacement !== undefined}
            onChange={(isOn) => setReplacement(isOn ? anchor.quote : undefined)}
          />
        )}
        {replacement !== undefined && (
          <TextArea
            ref={box}
            className="input"
            rows={2}
            aria-label="Replacement"
            value={replacement}
            onChange={({ target }) => setReplacement(target.value)}
          />
        )}
      </Composer>
    </section>
  );
}
