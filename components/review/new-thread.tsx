import { useState, type ReactNode } from "react";
import { openThread } from "@/lib/api/review";
import type { Anchor } from "@/lib/model/comments";
import { useFeature, useProject } from "../project/context";
import { Checkbox } from "../ui/field";
import { Composer } from "./composer";

export function NewThread({ anchor }: { anchor: Anchor }): ReactNode {
  const { id } = useProject();
  const comments = useFeature("comments");
  const [replacement, setReplacement] = useState<string>();
  const suggestion = replacement === anchor.quote ? undefined : replacement;
  const send = async (text: string): Promise<void> => {
    const active = await openThread(id, { anchor, text, suggestion });
    // Another thread may have been begun while this one was on its way.
    if (comments.store.getState().draft === anchor) comments.store.setState({ active, draft: undefined });
  };
  return (
    <section className="side-card thread active" aria-label="New thread">
      <h3>{anchor.node}</h3>
      {anchor.quote && <blockquote dir="auto">{anchor.quote}</blockquote>}
      <Composer
        name="new"
        label="Comment"
        action="Post"
        hasFocus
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
          <textarea
            className="input"
            dir="auto"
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
