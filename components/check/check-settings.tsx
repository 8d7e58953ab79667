import { looseMatcher } from "@skein/engine";
import { useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { useCanEdit, useFeature } from "../project/context";
import { useAnswer } from "../project/use-answer";
import { useSettings } from "../project/use-settings";
import { useStoryInputs } from "../project/use-story-inputs";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { SelectField } from "../ui/select";
import { VirtualList } from "../ui/virtual-list";

const ENDINGS = [
  [undefined, "Another can start, if there are several"],
  [true, "One can start again, with the variables kept"],
  [false, "The game is over"],
] as const;

function GameVariables(): ReactNode {
  const canEdit = useCanEdit();
  const [{ gameVariables: marked = [] }, change] = useSettings();
  const { variables, fault } = useStoryInputs();
  const [search, setSearch] = useState("");
  const isWanted = looseMatcher(search);
  const shown = variables.filter(({ name }) => isWanted(name));
  const mark = (name: string, isOn: boolean): void =>
    change({ gameVariables: isOn ? [...marked, name] : marked.filter((each) => each !== name) });
  return (
    <Field
      label="Variables that the game sets"
      hint={
        fault ?? "They may hold anything at any line. One that no script sets, or that a command names, always counts."
      }
    >
      {(id) => (
        <>
          <input
            id={id}
            className="input"
            placeholder="Search"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
          <VirtualList rows={6} label="Variables" items={shown}>
            {({ name, isGames }) => (
              <label className="list-row">
                <input
                  type="checkbox"
                  disabled={isGames || !canEdit}
                  checked={isGames || marked.includes(name)}
                  onChange={({ target }) => mark(name, target.checked)}
                />
                <code className="clip">{name}</code>
              </label>
            )}
          </VirtualList>
        </>
      )}
    </Field>
  );
}

export function CheckSettings({ onClose }: { onClose: () => void }): ReactNode {
  const check = useFeature("check");
  const canEdit = useCanEdit();
  const [{ restarts }, change] = useSettings();
  const start = useStore(check.store, (state) => state.start);
  const titles = new Set((useAnswer("outline") ?? []).map(({ title }) => title));
  return (
    <Dialog title="Check settings" onClose={onClose}>
      <div className="stack scroll">
        <SelectField
          label="Start from"
          hint="The game may start the start node, nodes tagged entry, and nodes that nothing leads to."
          options={[[undefined, "Every node that the game may start"], ...[...titles].filter(Boolean)]}
          value={start}
          onChange={(title) => check.store.setState({ start: title, isOutdated: true })}
        />
        <SelectField
          label="After a conversation ends"
          options={ENDINGS}
          disabled={!canEdit}
          value={restarts}
          onChange={(picked) => change({ restarts: picked })}
        />
        <GameVariables />
      </div>
    </Dialog>
  );
}
