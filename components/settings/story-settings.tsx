import { useState, type ReactNode } from "react";
import { languageName } from "@/lib/model/language-name";
import { useAnswer } from "../project/use-answer";
import { useSettings } from "../project/use-settings";
import { Fault } from "../ui/fault";
import { CommitInput, Field } from "../ui/field";
import { SelectField } from "../ui/select";

export function StorySettings(): ReactNode {
  const [{ name, startNode, baseLanguage }, change] = useSettings();
  const titles = new Set([...(useAnswer("outline") ?? []).map(({ title }) => title), startNode]);
  const [fault, setFault] = useState<string>();
  const setLanguage = (typed: string): void => {
    const isKnown = languageName(typed.trim()) !== undefined;
    setFault(isKnown ? undefined : `"${typed}" is not a language code. Try one such as en, de or pt-BR.`);
    if (isKnown) change({ baseLanguage: typed.trim() });
  };
  return (
    <div className="stack">
      <Field label="Project name">
        {(id) => (
          <CommitInput id={id} value={name} onCommit={(typed) => typed.trim() && change({ name: typed.trim() })} />
        )}
      </Field>
      <SelectField
        label="Start node"
        hint="Where Play begins, and from where Skein looks for nodes that nothing leads to."
        options={[["", "Start, or else the first node"], ...[...titles].filter(Boolean)]}
        value={startNode}
        onChange={(title) => change({ startNode: title })}
      />
      <Field
        label="Base language"
        hint={`${languageName(baseLanguage) ?? "Unknown"}. The code of the language that you write in; plurals and spelling follow it.`}
      >
        {(id) => <CommitInput id={id} value={baseLanguage} onCommit={setLanguage} />}
      </Field>
      <Fault message={fault} />
    </div>
  );
}
