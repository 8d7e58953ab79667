import { zeroValue, type Value } from "@skein/engine/runtime";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { useFeature } from "../project/context";
import { useStoryInputs } from "../project/use-story-inputs";
import { Dialog } from "../ui/dialog";
import { Checkbox, CommitInput, Field } from "../ui/field";
import { optionsOf, Select, SelectField } from "../ui/select";
import { STRATEGY_RULES } from "./group-pick";
import { StartingStates } from "./starting-states";
import { ValueEditor } from "./value-editor";

function GameFunctions(): ReactNode {
  const { preferences } = useFeature("playback");
  const values = new Map(useStore(preferences, ({ functions }) => functions));
  const { functions } = useStoryInputs();
  const set = (name: string, value: Value | undefined): void => {
    const others = [...values].filter(([each]) => each !== name);
    preferences.setState({ functions: value === undefined ? others : [...others, [name, value]] });
  };
  if (functions.length === 0) return null;
  return (
    <fieldset className="field game-functions">
      <legend>Game functions</legend>
      {functions.map(({ name, returns }) => {
        const value = values.get(name);
        return (
          <div key={name} className="row">
            <code className="grow clip">{name}()</code>
            <Select
              aria-label={`What ${name}() does`}
              options={optionsOf({ false: "Ask me", true: "Always give" })}
              value={String(value !== undefined)}
              onChange={(isFixed) => set(name, isFixed === "true" ? zeroValue(returns) : undefined)}
            />
            <span className="variable-value">
              {value !== undefined && (
                <ValueEditor label={`${name}()`} type={returns} value={value} onChange={(to) => set(name, to)} />
              )}
            </span>
          </div>
        );
      })}
    </fieldset>
  );
}

export function PlaySettings({ onClose }: { onClose: () => void }): ReactNode {
  const { preferences } = useFeature("playback");
  const { seed, saliency, voice, typewriter, autoAdvance } = useStore(preferences);
  const change = preferences.setState;
  return (
    <Dialog title="Play settings" onClose={onClose}>
      <div className="stack scroll">
        <StartingStates />
        <SelectField
          label="How a group picks"
          hint="Its saliency strategy. Games use the first unless told otherwise."
          options={optionsOf(STRATEGY_RULES)}
          value={saliency}
          onChange={(name) => change({ saliency: name })}
        />
        <Field label="Seed" hint="With a whole number here, dice and random picks come out the same in every run.">
          {(id) => (
            <CommitInput
              id={id}
              type="number"
              min={0}
              placeholder="A new one each run"
              value={String(seed ?? "")}
              onCommit={(typed) => change({ seed: typed === "" ? undefined : Math.abs(Number(typed)) >>> 0 })}
            />
          )}
        </Field>
        <GameFunctions />
        <Checkbox label="Play the lines' takes" checked={voice} onChange={(isOn) => change({ voice: isOn })} />
        <Checkbox
          label="Type lines out letter by letter"
          checked={typewriter}
          onChange={(isOn) => change({ typewriter: isOn })}
        />
        <Checkbox
          label="Go on to the next line by itself"
          checked={autoAdvance}
          onChange={(isOn) => change({ autoAdvance: isOn })}
        />
      </div>
    </Dialog>
  );
}
