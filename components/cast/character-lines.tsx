import type { CharacterLine } from "@skein/engine";
import { useState, type ReactNode } from "react";
import { ScriptLink } from "../project/script-link";
import { useAnswer } from "../project/use-answer";

interface Props {
  /** As for `linesOfCharacter`. */
  name: string;
  /** What stands beside a line. */
  action?: (line: CharacterLine) => ReactNode;
}

const FIRST_LINES = 50;
const MORE_LINES = 200;

export function CharacterLines({ name, action }: Props): ReactNode {
  const [limit, setLimit] = useState(FIRST_LINES);
  const { lines = [], total = 0 } = useAnswer("linesOfCharacter", name, limit) ?? {};
  return (
    <div className="character-lines">
      <ul className="plain-list" aria-label="Lines">
        {lines.map((line, index) => (
          <li key={index} className="row">
            <ScriptLink row={line} />
            {action?.(line)}
          </li>
        ))}
      </ul>
      {total > lines.length && (
        <button className="link-button" onClick={() => setLimit(limit + MORE_LINES)}>
          Show more ({(total - lines.length).toLocaleString("en")})
        </button>
      )}
    </div>
  );
}
