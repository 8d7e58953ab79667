import type { ReactNode } from "react";
import { addToCast } from "@/lib/project/cast-edits";
import { offerUndo } from "../project/asking";
import { useCanEdit, useProject } from "../project/context";
import { attempt } from "../ui/attempt";
import { counted } from "../ui/counted";
import { CharacterLines } from "./character-lines";

/** The narration that a game would read differently from Skein, and the two ways to settle it. */
export function Colons({ count, select }: { count: number; select: (name: string) => void }): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const escape = async (): Promise<void> => {
    await project.edit(() => project.engine.ask("escapeColons"));
    offerUndo(project, `Marked the colons in ${counted(count, "line")}`);
  };
  const add = (name: string): void => {
    addToCast(project, [name]);
    select(name);
  };
  return (
    <>
      <h3>Narration with a colon</h3>
      <p className="muted">
        What stands before the colon in these lines does not read as a name, so Skein takes them for narration. A game
        takes it for a speaker all the same, unless the colon is written <code>\:</code>, which the player sees as a
        plain one.
      </p>
      {canEdit && (
        <div>
          <button className="button" onClick={() => attempt(escape)}>
            Keep them whole in the game too
          </button>
        </div>
      )}
      <CharacterLines
        name=""
        action={({ possibleName }) =>
          canEdit &&
          possibleName && (
            <button
              className="button quiet"
              title={`Add “${possibleName}” to the cast`}
              onClick={() => add(possibleName)}
            >
              It is a name
            </button>
          )
        }
      />
    </>
  );
}
