import type { TypeName, Value } from "@skein/engine/runtime";
import { useState, type FormEvent, type ReactNode } from "react";
import { Checkbox } from "../ui/field";

interface Props {
  call: string;
  returns: TypeName;
  onAnswer: (value: Value, remember: boolean) => void;
}

/** Where the type is open, the text is read as Yarn would write it. */
function guess(typed: string): Value {
  if (typed === "true" || typed === "false") return typed === "true";
  return typed.trim() !== "" && Number.isFinite(Number(typed)) ? Number(typed) : typed;
}

/** Stands in for the game when the story calls one of its functions. */
export function ValuePrompt({ call, returns, onAnswer }: Props): ReactNode {
  const [typed, setTyped] = useState("");
  const [remember, setRemember] = useState(false);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    onAnswer(returns === "number" ? Number(typed) : returns === "string" ? typed : guess(typed), remember);
  };
  return (
    <form className="play-box" aria-label="A value from the game" onSubmit={submit}>
      <p>
        The story asks the game for <code translate="no">{call}</code>. What should it give?
      </p>
      {returns === "bool" ? (
        <div className="row">
          {[true, false].map((value) => (
            <button key={String(value)} type="button" className="button grow" onClick={() => onAnswer(value, remember)}>
              {value ? "Yes" : "No"}
            </button>
          ))}
        </div>
      ) : (
        <div className="row">
          <input
            className="input"
            aria-label={`Value of ${call}`}
            type={returns === "number" ? "number" : "text"}
            step="any"
            required={returns === "number"}
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
          />
          <button className="button primary">Use</button>
        </div>
      )}
      <Checkbox label="Give this every time in this run" checked={remember} onChange={setRemember} />
    </form>
  );
}
