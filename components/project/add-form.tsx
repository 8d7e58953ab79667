import { messageOf } from "@skein/engine/runtime";
import { Plus } from "lucide-react";
import { useState, type FormEvent, type ReactNode } from "react";
import { Fault } from "../ui/fault";

interface Props {
  label: string;
  /** If it throws, the form shows the message and keeps the name. */
  add: (typed: string) => void | Promise<void>;
  /** Further fields, after the name. */
  children?: ReactNode;
}

/** The row of a page in which something new is named and added. */
export function AddForm({ label, add, children }: Props): ReactNode {
  const [typed, setTyped] = useState("");
  const [fault, setFault] = useState<string>();
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    // Emptied at once, so that the next name can be typed while this one is added.
    setTyped("");
    try {
      await add(typed);
    } catch (error) {
      setTyped((now) => now || typed);
      setFault(messageOf(error));
    }
  };
  return (
    <form className="stack tight add-form" onSubmit={(event) => void submit(event)}>
      <div className="row">
        <input
          className="input"
          aria-label={label}
          placeholder={label}
          autoComplete="off"
          spellCheck={false}
          dir="auto"
          value={typed}
          onChange={(event) => (setTyped(event.target.value), setFault(undefined))}
        />
        {children}
        <button className="button" disabled={typed.trim() === ""}>
          <Plus />
          Add
        </button>
      </div>
      <Fault message={fault} />
    </form>
  );
}
