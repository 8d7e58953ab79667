import { EditRefused, type Value } from "@skein/engine";
import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { writeStartingState } from "@/lib/model/settings";
import type { Playback } from "@/lib/play/playback";
import type { OpenProject } from "@/lib/project/open-project";
import { askName, offerUndo } from "../project/asking";
import { useCanEdit, useFeature, useProject } from "../project/context";
import { counted } from "../ui/counted";
import { Field } from "../ui/field";
import { IconButton } from "../ui/icon-button";
import { Select } from "../ui/select";

function askSaveState(project: OpenProject, playback: Playback): void {
  const { store, preferences } = playback;
  const { functions, state } = preferences.getState();
  const variables = store
    .getState()
    .variables.flatMap(({ name, value, change }): [string, Value][] =>
      change && value !== undefined ? [[name, value]] : [],
    );
  askName(project, {
    title: "Save a starting state",
    label: "Name",
    hint: `It keeps the ${counted(variables.length, "variable")} that this run has changed, and what game functions give. One of the same name is replaced.`,
    initial: state ?? "",
    action: "Save",
    submit(name) {
      if (name === "") throw new EditRefused("A starting state needs a name.");
      project.history.step(() => writeStartingState(project.doc, name, { name, variables, functions }));
      preferences.setState({ state: name });
    },
  });
}

export function StartingStates(): ReactNode {
  const project = useProject();
  const playback = useFeature("playback");
  const canEdit = useCanEdit();
  const { preferences, store } = playback;
  const states = useStore(project.store, ({ settings }) => settings.startingStates) ?? [];
  const name = useStore(preferences, ({ state }) => state);
  const isPlaying = useStore(store, ({ from }) => from !== undefined);
  const chosen = states.find((state) => state.name === name);
  const remove = (): void => {
    project.history.step(() => writeStartingState(project.doc, name ?? "", undefined));
    preferences.setState({ state: undefined });
    offerUndo(project, `Deleted the starting state ${name}`);
  };
  return (
    <Field
      label="Starting state"
      hint="The values that the next run begins with. To make one, set the variables in a run, then save them here."
    >
      {(id) => (
        <div className="row">
          <Select
            id={id}
            options={[[undefined, "A new game"], ...states.map(({ name }) => name)]}
            value={chosen?.name}
            onChange={(state) => preferences.setState({ state })}
          />
          {canEdit && chosen && <IconButton icon={Trash2} label="Delete this starting state" onClick={remove} />}
          {canEdit && (
            <button className="button" disabled={!isPlaying} onClick={() => askSaveState(project, playback)}>
              Save this run&apos;s values
            </button>
          )}
        </div>
      )}
    </Field>
  );
}
