import { effectWords, LogicWriter, type EffectSentence, type Vocabulary } from "@skein/engine";
import { useState, type ReactNode } from "react";
import { BuilderDialog } from "./builder-dialog";
import { effectOf, NEW_VARIABLE } from "./defaults";
import { EffectFields } from "./effect-fields";
import { SentenceList } from "./sentence-list";

interface Props {
  vocabulary: Vocabulary;
  /** The effect to reopen. */
  initial?: EffectSentence;
  submit: (effects: EffectSentence[]) => Promise<void>;
  onClose: () => void;
}

/** Builds what the story remembers, as sentences. */
export function EffectDialog({ vocabulary, initial, submit, onClose }: Props): ReactNode {
  const [effects, setEffects] = useState([initial ?? effectOf(NEW_VARIABLE)]);
  const yarn = (): string => {
    const writer = new LogicWriter(vocabulary.variables);
    return effects.map((effect) => writer.effect(effect)).join(" ");
  };
  return (
    <BuilderDialog
      title="Remember"
      hint="This is kept in a variable, for “Only if” to ask about later. A new one starts as no, 0 or empty."
      action={initial ? "Save" : "Insert"}
      words={effects.map(effectWords).join(", and ")}
      yarn={yarn}
      submit={() => submit(effects)}
      onClose={onClose}
    >
      <SentenceList
        noun="Effect"
        items={effects}
        fewest={1}
        addLabel="Remember something else"
        create={() => effectOf(NEW_VARIABLE)}
        onChange={setEffects}
      >
        {(effect, change) => <EffectFields vocabulary={vocabulary} effect={effect} onChange={change} />}
      </SentenceList>
    </BuilderDialog>
  );
}
