import { COMPARISON_WORDS, type Comparison, type ConditionTest, type Vocabulary } from "@skein/engine";
import type { ReactNode } from "react";
import { optionsOf, Select } from "../../ui/select";
import { about, isNumeric, NEW_VARIABLE, testOf } from "./defaults";
import { nameOptions, NewVariableFields, ValueFields, WordsInput } from "./fields";

interface Props {
  vocabulary: Vocabulary;
  test: ConditionTest;
  onChange: (test: ConditionTest) => void;
}

const SUBJECTS = {
  new: "A new variable…",
  visited: "The node…",
  visits: "The number of visits to…",
  chance: "A chance of 1 in…",
  written: "A Yarn expression…",
};

function startTest({ variables, nodes: [node = ""] }: Vocabulary, subject: string): ConditionTest {
  if (subject === "visited") return { kind: subject, node, isVisited: true };
  if (subject === "visits") return { kind: subject, node, comparison: ">=", count: "2" };
  if (subject === "chance") return { kind: subject, oneIn: "2" };
  if (subject === "written") return { kind: subject, source: "" };
  return testOf(subject === "new" ? NEW_VARIABLE : about(variables.find(({ name }) => name === subject)));
}

function Compare(props: { value: Comparison; isOrdered: boolean; onChange: (value: Comparison) => void }): ReactNode {
  const options = optionsOf(COMPARISON_WORDS).filter(([sign]) => props.isOrdered || sign === "==" || sign === "!=");
  return <Select aria-label="Comparison" options={options} value={props.value} onChange={props.onChange} />;
}

function Details({ vocabulary, test, onChange }: Props): ReactNode {
  const nodeField = "node" in test && (
    <Select
      aria-label="Node"
      options={nameOptions(vocabulary.nodes, test.node).map(([name]) => name)}
      value={test.node}
      onChange={(node) => onChange({ ...test, node })}
    />
  );
  switch (test.kind) {
    case "variable":
      return (
        <>
          {test.isNew && (
            <NewVariableFields
              subject={test}
              onChange={(subject) => onChange({ ...test, ...subject })}
              onKind={(subject) => onChange(testOf(subject))}
            />
          )}
          {test.value.kind === "bool" && test.comparison === "==" ? (
            <span>is</span>
          ) : (
            <Compare
              value={test.comparison}
              isOrdered={isNumeric(vocabulary, test)}
              onChange={(comparison) => onChange({ ...test, comparison })}
            />
          )}
          <ValueFields
            vocabulary={vocabulary}
            subject={test}
            onChange={(subject) => onChange({ ...test, ...subject })}
          />
        </>
      );
    case "visited":
      return (
        <>
          {nodeField}
          <Select
            aria-label="Whether it was visited"
            options={[
              [true, "was visited"],
              [false, "was not visited"],
            ]}
            value={test.isVisited}
            onChange={(isVisited) => onChange({ ...test, isVisited })}
          />
        </>
      );
    case "visits":
      return (
        <>
          {nodeField}
          <Compare value={test.comparison} isOrdered onChange={(comparison) => onChange({ ...test, comparison })} />
          <WordsInput
            label="Visits"
            kind="number"
            value={test.count}
            onChange={(count) => onChange({ ...test, count })}
          />
        </>
      );
    case "chance":
      return (
        <WordsInput
          label="One in"
          kind="number"
          value={test.oneIn}
          onChange={(oneIn) => onChange({ ...test, oneIn })}
        />
      );
    case "written":
      return (
        <WordsInput
          label="Condition, in Yarn"
          kind="code"
          placeholder="dice(6) + dice(6) > 7"
          value={test.source}
          onChange={(source) => onChange({ ...test, source })}
        />
      );
  }
}

/** One test of a condition, as the blanks of a sentence. */
export function TestFields({ vocabulary, test, onChange }: Props): ReactNode {
  const picked = test.kind === "variable" && !test.isNew ? test.variable : undefined;
  const variables = vocabulary.variables.map(({ name }) => name);
  const subjects = optionsOf(SUBJECTS).filter(([key]) => !key.startsWith("visit") || vocabulary.nodes.length > 0);
  return (
    <>
      <Select
        aria-label="What to test"
        options={[...nameOptions(variables, picked), ...subjects]}
        value={picked ?? (test.kind === "variable" ? "new" : test.kind)}
        onChange={(subject) => onChange(startTest(vocabulary, subject))}
      />
      <Details vocabulary={vocabulary} test={test} onChange={onChange} />
    </>
  );
}
