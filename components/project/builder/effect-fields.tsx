import type { AboutVariable, EffectAction, EffectSentence, Vocabulary } from "@skein/engine";
import type { ReactNode } from "react";
import { optionsOf, Select } from "../../ui/select";
import { about, effectOf, isNumeric } from "./defaults";
import { nameOptions, NewVariableFields, ValueFields } from "./fields";

const ACTIONS: Record<EffectAction, string> = {
  add: "goes up by",
  subtract: "goes down by",
  set: "is",
  multiply: "is multiplied by",
  divide: "is divided by",
  remainder: "keeps the remainder from",
};

interface Props {
  vocabulary: Vocabulary;
  effect: EffectSentence;
  onChange: (effect: EffectSentence) => void;
}

/** One effect, as the blanks of a sentence. */
export function EffectFields({ vocabulary, effect, onChange }: Props): ReactNode {
  const variables = vocabulary.variables.filter(({ isSmart }) => !isSmart);
  const names = variables.map(({ name }) => name);
  const picked = effect.isNew ? undefined : effect.variable;
  const change = (subject: AboutVariable): void => onChange({ ...effect, ...subject });
  const actions: [EffectAction, string][] = isNumeric(vocabulary, effect)
    ? optionsOf(ACTIONS)
    : [
        ["set", "is"],
        ["add", "is followed by"],
      ];
  const hasActions = isNumeric(vocabulary, effect) || effect.value.kind === "text" || effect.action !== "set";
  return (
    <>
      <Select
        aria-label="What to remember"
        options={[["new", "A new variable…"], ...nameOptions(names, picked)]}
        value={picked ?? "new"}
        onChange={(name) => onChange(effectOf(about(variables.find((variable) => variable.name === name))))}
      />
      {effect.isNew && (
        <NewVariableFields subject={effect} onChange={change} onKind={(subject) => onChange(effectOf(subject))} />
      )}
      {hasActions ? (
        <Select
          aria-label="Change"
          options={actions}
          value={effect.action}
          onChange={(action) => onChange({ ...effect, action })}
        />
      ) : (
        <span>is</span>
      )}
      <ValueFields vocabulary={vocabulary} subject={effect} onChange={change} />
    </>
  );
}
