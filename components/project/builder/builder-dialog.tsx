import "./builder.css";
import { EditRefused } from "@skein/engine";
import type { ReactNode } from "react";
import { Dialog } from "../../ui/dialog";
import { Form } from "../../ui/form";

/** Puts the keyboard on a sentence's empty blank if there is one, and otherwise on the first control. */
export function focusFirstBlank(within: Element | null | undefined): void {
  const empty = [...(within?.querySelectorAll<HTMLInputElement>(".sentence input") ?? [])].find(({ value }) => !value);
  (empty ?? within?.querySelector<HTMLElement>("select, input, button"))?.focus();
}

/** The Yarn for a form, or nothing while it is not filled in. Sending it says what is missing. */
function yarnOrNothing(write: () => string): string {
  try {
    return write();
  } catch (error) {
    if (error instanceof EditRefused) return "";
    throw error;
  }
}

interface Props {
  title: string;
  hint: string;
  action: string;
  /** What the form says so far, as a sentence. */
  words?: string;
  yarn: () => string;
  /** If it throws, the dialog shows the message and stays. */
  submit: () => Promise<void>;
  onClose: () => void;
  children: ReactNode;
}

/** A form that shows what it will write, in words and in Yarn. */
export function BuilderDialog({ title, hint, action, words, yarn, submit, onClose, children }: Props): ReactNode {
  const written = yarnOrNothing(yarn);
  return (
    <Dialog title={title} isWide onClose={onClose}>
      <div className="scroll builder-form" ref={focusFirstBlank}>
        <Form action={action} submit={() => submit().then(onClose)} onCancel={onClose}>
          <p className="muted">{hint}</p>
          {children}
          <div className="builder-preview" role="status" translate="no">
            {words && <p dir="auto">{words}</p>}
            <p className="muted">
              In Yarn: <code>{written || "…"}</code>
            </p>
          </div>
        </Form>
      </div>
    </Dialog>
  );
}
