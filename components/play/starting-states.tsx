import { EditRefused, type Value } from "@skein/engine";
import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { writeStartingState } from "@/lib/model/settings";
import type { Session } from "@/lib/session/session";
import { counted } from "../ui/counted";
import { Field } from "../ui/field";
import { IconButton } from "../ui/icon-button";
import { askName, offerUndo } from "../project/asking";
import { useCanEdit, useSession } from "../project/context";

function askSaveState(session: Session): void {
  const { store, preferences } = session.playback;
  const { functions, state } = preferences.getState();
  const variables = store
    .getState()
    .variables.flatMap(({ name, value, change }): [string, Value][] =>
      change && value !== undefined ? [[name, value]] : [],
    );
  askName(session, {
    title: "Save a starting state",
    label: "Name",
    hint: `It keeps the ${counted(variables.length, "variable")} that this run has changed, and what game functions give. One of the same name is replaced.`,
    initial: state ?? "",
    action: "Save",
    submit(name) {
      if (name === "") throw new EditRefused("A starting state needs a name.");
      session.history.step(() => writeStartingState(session.doc, name, { name, variables, functions }));
      preferences.setState({ state: name });
    },
  });
}

export function StartingStates(): ReactNode {
  const session = useSession();
  const canEdit = useCanEdit();
  const { preferences, store } = session.playback;
  const states = useStore(session.project, ({ settings }) => settings.startingStates) ?? [];
  const name = useStore(preferences, ({ state }) => state);
  const isPlaying = useStore(store, ({ from }) => from !== undefined);
  const chosen = states.find((state) => state.name === name);
  const remove = (): void => {
    session.history.step(() => writeStartingState(session.doc, name ?? "", undefined));
    preferences.setState({ state: undefined });
    offerUndo(session, `Deleted the starting state ${name}`);
  };
  return (
    <Field
      label="Starting state"
      hint="The values that the next run begins with. To make one, set the variables in a run, then save them here."
    >
      {(id) => (
        <div className="row">
          <select
            id={id}
            className="input"
            value={chosen?.name ?? ""}
            onChange={({ target }) => preferences.setState({ state: target.value || undefined })}
          >
            <option value="">A new game</option>
            {states.map((state) => (
              <option key={state.name}>{state.name}</option>
            ))}
          </select>
          {canEdit && chosen && <IconButton icon={Trash2} label="Delete this starting state" onClick={remove} />}
          {canEdit && (
            <button className="button" disabled={!isPlaying} onClick={() => askSaveState(session)}>
              Save this run&apos;s values
            </button>
          )}
        </div>
      )}
    </Field>
  );
}
