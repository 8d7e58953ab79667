import type { ScriptRow, VariableEntry } from "@skein/engine";
import { useState, type ReactNode } from "react";
import { ScriptLink } from "../project/script-link";
import { useAnswer } from "../project/use-answer";

const FIRST_ROWS = 8;
const MORE_ROWS = 100;

function Places({ title, rows, none }: { title: string; rows: readonly ScriptRow[]; none: string }): ReactNode {
  const [shown, setShown] = useState(FIRST_ROWS);
  return (
    <>
      <h3>{title}</h3>
      <div>
        {rows.length === 0 ? (
          <p className="muted">{none}</p>
        ) : (
          <ul className="plain-list" aria-label={title}>
            {rows.slice(0, shown).map((row, index) => (
              <li key={index}>
                <ScriptLink row={row} isCode />
              </li>
            ))}
          </ul>
        )}
        {rows.length > shown && (
          <button className="link-button" onClick={() => setShown(shown + MORE_ROWS)}>
            Show more ({(rows.length - shown).toLocaleString("en")})
          </button>
        )}
      </div>
    </>
  );
}

/** The lines that set, read and declare a variable. */
export function VariablePlaces({ variable: { name, kind } }: { variable: VariableEntry }): ReactNode {
  const places = useAnswer("variablePlaces", name);
  if (!places) return null;
  const unset =
    kind === "smart"
      ? "Never. It is worked out from its formula each time that it is read (a smart variable)."
      : "No line changes it. It keeps its first value, unless the game sets it.";
  return (
    <div className="variable-places">
      <Places title="Set" rows={places.set} none={unset} />
      <Places title="Read" rows={places.read} none="No line depends on it or shows it yet." />
      <Places
        title="Declared"
        rows={places.declared}
        none="Nowhere yet. Give it a type, a first value or a description, and Skein writes the declaration."
      />
    </div>
  );
}
