import { messageOf } from "@skein/engine/runtime";
import { useState, type FormEvent, type ReactNode } from "react";
import type { NameRequest } from "@/lib/session/view";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";

export function NameDialog({ request, onClose }: { request: NameRequest; onClose: () => void }): ReactNode {
  const [name, setName] = useState(request.initial);
  const [fault, setFault] = useState<string>();
  const [isBusy, setBusy] = useState(false);
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    setBusy(true);
    try {
      await request.submit(name.trim());
      onClose();
    } catch (error) {
      setFault(messageOf(error));
      setBusy(false);
    }
  };
  return (
    <Dialog title={request.title} onClose={onClose}>
      <form className="stack" onSubmit={(event) => void submit(event)}>
        <Field label={request.label} hint={request.hint}>
          {(id) => (
            <input
              id={id}
              className="input"
              value={name}
              autoComplete="off"
              spellCheck={false}
              aria-invalid={fault !== undefined}
              onChange={(event) => setName(event.target.value)}
            />
          )}
        </Field>
        {fault && (
          <p className="error-text" role="alert">
            {fault}
          </p>
        )}
        <div className="dialog-actions">
          <button type="button" className="button" onClick={onClose}>
            Cancel
          </button>
          <button className="button primary" disabled={isBusy}>
            {request.action}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
