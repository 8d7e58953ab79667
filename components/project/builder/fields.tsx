import { wordsOfName, type AboutVariable, type Operand, type Vocabulary } from "@skein/engine";
import { Ellipsis } from "lucide-react";
import type { ReactNode } from "react";
import { optionsOf, Select } from "../../ui/select";
import { NEW_VALUES, valueFor, variableOf, type Variable } from "./defaults";

interface InputProps {
  label: string;
  value: string;
  kind?: "number" | "text" | "code";
  placeholder?: string;
  onChange: (value: string) => void;
}

export function WordsInput({ label, value, kind = "text", placeholder, onChange }: InputProps): ReactNode {
  return (
    <input
      className={`input holds-${kind}`}
      aria-label={label}
      value={value}
      placeholder={placeholder}
      dir={kind === "text" ? "auto" : "ltr"}
      autoComplete="off"
      spellCheck={false}
      onFocus={({ target }) => kind === "number" && target.select()}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

/** Names as options. The one that is picked is among them even if the story has no such name. */
export function nameOptions(names: readonly string[], picked?: string): [string, string][] {
  const all = picked === undefined || names.includes(picked) ? names : [picked, ...names];
  return all.map((name) => [name, wordsOfName(name)]);
}

interface SubjectProps {
  subject: AboutVariable;
  onChange: (subject: AboutVariable) => void;
}

/** The name of a variable that is yet to be declared, and what it holds. */
export function NewVariableFields({
  subject,
  onChange,
  onKind,
}: SubjectProps & { onKind: SubjectProps["onChange"] }): ReactNode {
  const { variable, value } = subject;
  return (
    <>
      <WordsInput
        label="Name of the new variable"
        placeholder="Its name, such as has key"
        value={variable}
        onChange={(words) => onChange({ ...subject, variable: words })}
      />
      <Select
        aria-label="What it holds"
        options={[
          ["bool", "(yes or no)"],
          ["number", "(a number)"],
          ["text", "(text)"],
        ]}
        value={value.kind === "number" || value.kind === "text" ? value.kind : "bool"}
        onChange={(kind) => onKind({ variable, isNew: true, value: NEW_VALUES[kind] })}
      />
    </>
  );
}

const VALUE_KINDS = { plain: "A plain value", variable: "Another variable", written: "A Yarn expression" };

interface ValueProps {
  value: Operand;
  variable: Variable | undefined;
  others: readonly string[];
  onChange: (value: Operand) => void;
}

function ValueInput({ value, variable, others, onChange }: ValueProps): ReactNode {
  switch (value.kind) {
    case "bool":
      return (
        <Select
          aria-label="Value"
          options={[
            [true, "yes"],
            [false, "no"],
          ]}
          value={value.value}
          onChange={(isYes) => onChange({ ...value, value: isYes })}
        />
      );
    case "number":
    case "text":
      return (
        <WordsInput
          label="Value"
          kind={value.kind}
          value={value.text}
          onChange={(text) => onChange({ ...value, text })}
        />
      );
    case "written":
      return (
        <WordsInput
          label="Value, in Yarn"
          kind="code"
          placeholder="dice(6) + 1"
          value={value.source}
          onChange={(source) => onChange({ ...value, source })}
        />
      );
    default:
      return (
        <Select
          aria-label="Value"
          options={nameOptions(value.kind === "case" ? (variable?.enumeration?.cases ?? []) : others, value.name)}
          value={value.name}
          onChange={(name) => onChange({ ...value, name })}
        />
      );
  }
}

/** A variable's value: a plain one, or from the list beside it another variable's, or an expression. */
export function ValueFields({ vocabulary, subject, onChange }: SubjectProps & { vocabulary: Vocabulary }): ReactNode {
  const variable = variableOf(vocabulary, subject);
  const others = vocabulary.variables.flatMap((each) =>
    each !== variable && each.type === variable?.type ? each.name : [],
  );
  const kind = subject.value.kind === "variable" || subject.value.kind === "written" ? subject.value.kind : "plain";
  const set = (value: Operand): void => onChange({ ...subject, value });
  return (
    <>
      <ValueInput value={subject.value} variable={variable} others={others} onChange={set} />
      {variable && (
        <span className="icon-button value-kind">
          <Ellipsis />
          <Select
            aria-label="Kind of value"
            title="Kind of value"
            options={optionsOf(VALUE_KINDS).filter(([key]) => key !== "variable" || key === kind || others.length > 0)}
            value={kind}
            onChange={(picked) =>
              set(
                picked === "plain"
                  ? valueFor(variable)
                  : picked === "variable"
                    ? { kind: picked, name: others[0] ?? "" }
                    : { kind: picked, source: "" },
              )
            }
          />
        </span>
      )}
    </>
  );
}
