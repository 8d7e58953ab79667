import type { ReactNode } from "react";
import { useAnswer } from "../project/use-answer";
import { useSettings } from "../project/use-settings";
import { CommitInput, Field } from "../ui/field";
import { LanguageField } from "../ui/language-picker";
import { SelectField } from "../ui/select";

export function StorySettings(): ReactNode {
  const [{ name, startNode, baseLanguage }, change] = useSettings();
  const titles = new Set([...(useAnswer("outline") ?? []).map(({ title }) => title), startNode]);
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
      <LanguageField
        label="Base language"
        hint="The language that you write in. Plurals and spelling follow it."
        code={baseLanguage}
        onChange={(code) => change({ baseLanguage: code })}
      />
    </div>
  );
}
