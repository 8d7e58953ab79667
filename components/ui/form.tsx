import { messageOf } from "@skein/engine/runtime";
import { useState, type ComponentProps, type FormEvent, type ReactNode } from "react";
import { Fault } from "./fault";
import { Field } from "./field";

interface Props {
  action: string;
  /** Gets the fields by name. If it throws, the form shows the message and stays. */
  submit(field: (name: string) => string): void | Promise<void>;
  onCancel?: () => void;
  children: ReactNode;
}

export function Form({ action, submit, onCancel, children }: Props): ReactNode {
  const [fault, setFault] = useState<string>();
  const [isBusy, setBusy] = useState(false);
  const onSubmit = async (event: FormEvent<HTMLFormElement>): Promise<void> => {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    setBusy(true);
    try {
      await submit((name) => String(data.get(name) ?? ""));
    } catch (error) {
      setFault(messageOf(error));
      setBusy(false);
    }
  };
  return (
    <form className="stack" onSubmit={(event) => void onSubmit(event)}>
      {children}
      <Fault message={fault} />
      <div className="dialog-actions">
        {onCancel && (
          <button type="button" className="button" onClick={onCancel}>
            Cancel
          </button>
        )}
        <button className="button primary" disabled={isBusy}>
          {action}
        </button>
      </div>
    </form>
  );
}

export function TextField({
  label,
  hint,
  ...input
}: { label: string; hint?: string } & ComponentProps<"input">): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(id) => <input id={id} className="input" spellCheck={false} {...input} />}
    </Field>
  );
}
