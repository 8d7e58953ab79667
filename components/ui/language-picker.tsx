import { ChevronDown } from "lucide-react";
import { useState, type ReactNode } from "react";
import { languageName } from "@/lib/model/language-name";
import { findLanguages } from "@/lib/model/language-search";
import { Field } from "./field";
import { PickDialog, type Pickable } from "./pick-dialog";

function find(typed: string, current = ""): Pickable[] {
  const found = findLanguages(typed);
  // Until something is typed, Enter changes nothing.
  const first = typed === "" && current !== "" ? findLanguages(current).slice(0, 1) : [];
  return [...first, ...found.filter(({ code }) => code !== first[0]?.code)].map(({ code, name, ownName }) => ({
    value: code,
    label: name,
    detail: ownName === undefined || ownName === name ? code : `\u2068${ownName}\u2069 · ${code}`,
  }));
}

interface DialogProps {
  title: string;
  current?: string;
  /** Gets the code. If it throws, the dialog shows the message and stays open. */
  onPick: (code: string) => void;
  onClose: () => void;
}

export function LanguageDialog({ current, ...props }: DialogProps): ReactNode {
  return (
    <PickDialog
      {...props}
      label="Language"
      placeholder="Type its name, such as German or Deutsch, or its code"
      empty="No language has that name. Try its name in English, or a code such as pt-BR."
      find={(typed) => find(typed, current)}
    />
  );
}

interface FieldProps {
  label: string;
  hint?: string;
  code: string;
  onChange: (code: string) => void;
}

export function LanguageField({ label, hint, code, onChange }: FieldProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const name = languageName(code) ?? code;
  return (
    <>
      <Field label={label} hint={hint}>
        {(id) => (
          <button
            id={id}
            type="button"
            className="input row"
            style={{ textAlign: "start" }}
            aria-label={`${label}: ${name}`}
            aria-haspopup="dialog"
            onClick={() => setOpen(true)}
          >
            <span className="grow clip">{name}</span>
            <ChevronDown />
          </button>
        )}
      </Field>
      {isOpen && <LanguageDialog title={label} current={code} onPick={onChange} onClose={() => setOpen(false)} />}
    </>
  );
}
