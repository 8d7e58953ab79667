import { messageOf } from "@skein/engine/runtime";
import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { toast } from "sonner";
import { isKey } from "../ui/keys";
import { useCanEdit, useProject } from "./context";

interface Props {
  value: string;
  /** Resolves once `value` shows the change. If it throws, the field shows why, and keeps what was typed. */
  onCommit: (typed: string) => void | Promise<void>;
  id?: string;
  "aria-label"?: string;
  placeholder?: string;
  className?: string;
  isMultiline?: boolean;
}

/** A field of the project, whose text counts once the writer leaves it or presses Enter. Until they type, it follows `value`. */
export function EditField({ value, onCommit, isMultiline, className = "", ...rest }: Props): ReactNode {
  const { history } = useProject();
  const canEdit = useCanEdit();
  const faultId = useId();
  const [draft, setDraft] = useState<string>();
  const [fault, setFault] = useState<string>();
  /** What has been typed and not yet sent. */
  const unsent = useRef<string>(undefined);
  const isShown = useRef(true);

  const reset = (): void => {
    unsent.current = undefined;
    setDraft(undefined);
    setFault(undefined);
  };
  const commit = async (): Promise<void> => {
    const typed = unsent.current;
    if (typed === undefined) return;
    unsent.current = undefined;
    try {
      if (typed !== value) await onCommit(typed);
      if (unsent.current === undefined) reset();
    } catch (error) {
      if (isShown.current) setFault(messageOf(error));
      else toast.error(`“${typed}” was not kept. ${messageOf(error)}`, { duration: Infinity, closeButton: true });
    }
  };
  // A field that is taken away, as by another writer's change, is never left.
  const latestCommit = useRef(commit);
  useEffect(() => void (latestCommit.current = commit));
  useEffect(() => {
    isShown.current = true;
    return () => {
      isShown.current = false;
      void latestCommit.current();
    };
  }, []);

  const onKeyDown = (event: KeyboardEvent): void => {
    const isRedo = isKey(event, "Mod+Shift+Z") || isKey(event, "Mod+Y");
    if (event.key === "Escape") reset();
    else if (event.key === "Enter" && !isMultiline) {
      unsent.current ??= fault && draft;
      void commit();
    } else if (draft === undefined && (isRedo || isKey(event, "Mod+Z"))) {
      event.preventDefault();
      history[isRedo ? "redo" : "undo"]();
    }
  };
  const Control = isMultiline ? "textarea" : "input";
  return (
    <div className="edit-field">
      <Control
        {...rest}
        className={`input ${className}`}
        dir="auto"
        translate="no"
        autoComplete="off"
        spellCheck={isMultiline === true}
        title={isMultiline ? undefined : value}
        placeholder={canEdit ? rest.placeholder : undefined}
        readOnly={!canEdit}
        value={draft ?? value}
        aria-invalid={fault !== undefined}
        aria-describedby={fault && faultId}
        onChange={({ target }) => {
          setDraft((unsent.current = target.value));
          setFault(undefined);
        }}
        onBlur={() => void commit()}
        onKeyDown={onKeyDown}
      />
      {fault && (
        <p id={faultId} className="error-text" role="alert">
          {fault}
        </p>
      )}
    </div>
  );
}
