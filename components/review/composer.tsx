import { messageOf } from "@skein/engine/runtime";
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { listMembers } from "@/lib/api/sharing";
import { useFeature, useProject } from "../project/context";
import { Fault } from "../ui/fault";
import { isKey } from "../ui/keys";
import { TextArea } from "../ui/text-area";

interface Props {
  /** What the text is kept under until it is sent. */
  name: string;
  label: string;
  action: string;
  initial?: string;
  /** Whether there is something to send even without text. */
  isReady?: boolean;
  hasFocus?: boolean;
  send: (text: string) => Promise<unknown>;
  onCancel?: () => void;
  children?: ReactNode;
}

/** Writes a comment. Enter sends it, and so does Ctrl+Enter anywhere in it. After an @ it offers the members' names. */
export function Composer({
  name,
  label,
  action,
  initial = "",
  isReady,
  hasFocus,
  send,
  onCancel,
  children,
}: Props): ReactNode {
  const { id } = useProject();
  const comments = useFeature("comments");
  const box = useRef<HTMLTextAreaElement>(null);
  const [text, setText] = useState(comments.unsent.get(name) ?? initial);
  const [names, setNames] = useState<string[]>([]);
  const [{ isBusy, fault }, setStatus] = useState<{ isBusy?: boolean; fault?: string }>({});
  const begun = /(?:^|\s)@([^@\n]{0,40})$/.exec(text)?.[1]?.toLowerCase();
  const isMentioning = begun !== undefined;
  const completes = (each: string): boolean =>
    isMentioning && each.length > begun.length && each.toLowerCase().startsWith(begun);
  const offered = names.filter(completes).slice(0, 5);
  useEffect(() => {
    if (isMentioning)
      listMembers(id).then(
        (members) => setNames([...new Set(members.map((member) => member.name))]),
        () => undefined,
      );
  }, [id, isMentioning]);
  useEffect(() => {
    // After the menu or key that opened it has given the focus back.
    if (hasFocus) setTimeout(() => box.current?.focus());
  }, [hasFocus]);

  const change = (next: string): void => (comments.unsent.set(name, next), setText(next));
  const mention = (chosen: string): void => (
    change(`${text.slice(0, text.lastIndexOf("@"))}@${chosen} `),
    box.current?.focus()
  );
  const canSend = !isBusy && (isReady === true || text.trim() !== "");
  const submit = (): void => {
    setStatus({ isBusy: true });
    // Meanwhile the next box of this name starts empty, and what is typed there stays.
    comments.unsent.delete(name);
    send(text).then(
      () => (setText(""), setStatus({})),
      (error: unknown) => {
        if (!comments.unsent.has(name)) comments.unsent.set(name, text);
        setStatus({ fault: messageOf(error) });
      },
    );
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Escape") return onCancel?.();
    if (!isKey(event, "Enter")) return;
    event.preventDefault();
    const isWhole = names.some((each) => each.toLowerCase() === begun);
    if (offered[0] !== undefined && !isWhole) mention(offered[0]);
    else if (canSend) submit();
  };
  const onAnyKeyDown = (event: KeyboardEvent): void => {
    if (!isKey(event, "Mod+Enter")) return;
    event.preventDefault();
    if (canSend) submit();
  };
  return (
    <div className="stack tight composer" data-own-keys="Mod+Enter" onKeyDown={onAnyKeyDown}>
      <TextArea
        ref={box}
        className="input"
        rows={2}
        aria-label={label}
        placeholder={`${label}; @ names someone`}
        value={text}
        onChange={({ target }) => change(target.value)}
        onKeyDown={onKeyDown}
      />
      {offered.map((each) => (
        <button key={each} className="list-row" translate="no" onClick={() => mention(each)}>
          @{each}
        </button>
      ))}
      {children}
      <Fault message={fault} />
      {(onCancel ?? text) && (
        <div className="dialog-actions">
          {onCancel && (
            <button className="button" onClick={() => (comments.unsent.delete(name), onCancel())}>
              Cancel
            </button>
          )}
          <button className="button primary" disabled={!canSend} onClick={submit}>
            {action}
          </button>
        </div>
      )}
    </div>
  );
}
