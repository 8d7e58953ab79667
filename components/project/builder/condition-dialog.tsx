import {
  conditionWords,
  LogicWriter,
  type ConditionHolder,
  type ConditionSentence,
  type Vocabulary,
} from "@skein/engine";
import { useState, type ReactNode } from "react";
import { Checkbox } from "../../ui/field";
import { Select } from "../../ui/select";
import { BuilderDialog } from "./builder-dialog";
import { firstTest } from "./defaults";
import { SentenceList } from "./sentence-list";
import { TestFields } from "./test-fields";

const HINTS: Record<ConditionHolder, string> = {
  choice: "The player can pick this choice only when this holds.",
  line: "This line plays only when this holds.",
  if: "The lines inside play only when this holds.",
  once: "The lines inside play the first time that this holds.",
  header: "This node of its group can play only when this holds.",
};

interface Props {
  title: string;
  /** In place of the holder's own. */
  hint?: string;
  holder: ConditionHolder;
  vocabulary: Vocabulary;
  /** The condition to reopen. */
  initial?: ConditionSentence;
  submit: (sentence: ConditionSentence) => Promise<void>;
  onClose: () => void;
}

/** Builds a condition as a sentence. */
export function ConditionDialog({ title, hint, holder, vocabulary, initial, submit, onClose }: Props): ReactNode {
  const [sentence, setSentence] = useState<ConditionSentence>(
    () => initial ?? { once: false, join: "and", tests: [firstTest(vocabulary)] },
  );
  const { once, join, tests } = sentence;
  const yarn = (): string => {
    const written = new LogicWriter(vocabulary.variables).condition(sentence);
    if (holder === "header") return `when: ${written.replace(/^if /, "") || "always"}`;
    return written ? `<<${written}>>` : "no condition";
  };
  return (
    <BuilderDialog
      title={title}
      hint={hint ?? HINTS[holder]}
      action={initial ? "Save" : "Insert"}
      words={conditionWords(sentence)}
      yarn={yarn}
      submit={() => submit(sentence)}
      onClose={onClose}
    >
      <SentenceList
        noun="Condition"
        items={tests}
        fewest={holder === "if" || !initial ? 1 : 0}
        addLabel="Add a condition"
        create={() => firstTest(vocabulary)}
        onChange={(changed) => setSentence({ ...sentence, tests: changed })}
      >
        {(test, change, index) => (
          <>
            {index > 0 && (
              <Select
                aria-label="And or or"
                options={["and", "or"]}
                value={join}
                onChange={(changed) => setSentence({ ...sentence, join: changed })}
              />
            )}
            <TestFields vocabulary={vocabulary} test={test} onChange={change} />
          </>
        )}
      </SentenceList>
      {holder !== "if" && holder !== "once" && (
        <Checkbox
          label="Only once"
          checked={once}
          onChange={(checked) => setSentence({ ...sentence, once: checked })}
        />
      )}
    </BuilderDialog>
  );
}
