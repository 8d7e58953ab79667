import type { FileNote, ImportOptions } from "@skein/engine";
import type { ReactNode } from "react";
import type { ImportResult } from "@/lib/transfer/worker";
import { counted } from "../ui/counted";
import { EncodingSelect } from "../ui/encoding-select";
import { FileNotes } from "../ui/file-notes";
import { SelectField } from "../ui/select";

/** What the writer has decided about an import. */
export interface Decisions extends Pick<ImportOptions, "onClash" | "projectFile"> {
  encoding: Record<string, string>;
  /** The notes that led to those encodings, so that they can be changed again. */
  settled: FileNote[];
}

const ON_CLASH = {
  keep: "Keep both",
  replace: "Replace: the old ones can be brought back",
  skip: "Skip the new ones",
} as const;

interface Props {
  result: ImportResult;
  decisions: Decisions;
  decide: (change: Partial<Decisions>) => void;
}

export function ImportReport({ result, decisions, decide }: Props): ReactNode {
  const { scripts, refused, notices, skipped, converted, formatNames, todos, clashes, projectFiles } = result;
  const { encoding, settled, onClash = "keep", projectFile = "" } = decisions;
  const note = (className: string) =>
    function Note(about: FileNote): ReactNode {
      const { path, reason, choices } = about;
      const pick = (name: string): void =>
        decide({
          encoding: { ...encoding, [path]: name },
          settled: [...settled.filter((each) => each.path !== path), { ...about, reason: "" }],
        });
      return (
        <>
          <code translate="no">{path}</code>
          <p className={className}>{reason}</p>
          {choices && <EncodingSelect path={path} choices={choices} value={encoding[path]} onChange={pick} />}
        </>
      );
    };
  return (
    <div className="scroll stack" tabIndex={0} role="group" aria-label="What will happen to the files">
      {scripts.length + refused.length + clashes.paths.length === 0 && <p>Skein found no dialogue in these files.</p>}
      {converted.length > 0 && (
        <p>
          {counted(converted.length, "file")} from {formatNames.join(", ")} will become Yarn.
          {todos.length === 0 && " Everything carries over."}
        </p>
      )}
      {projectFiles && (
        <SelectField
          label="Which project?"
          options={[[undefined, "All scripts together"], ...projectFiles]}
          value={projectFile}
          onChange={(path) => decide({ projectFile: path })}
        />
      )}
      {clashes.paths.length > 0 && (
        <fieldset className="field">
          <legend>
            The project already has {clashes.paths.slice(0, 5).join(", ")}
            {clashes.paths.length > 5 && ` and ${clashes.paths.length - 5} more`}
          </legend>
          {(Object.keys(ON_CLASH) as (keyof typeof ON_CLASH)[]).map((key) => (
            <label key={key} className="row">
              <input type="radio" name="clash" checked={key === onClash} onChange={() => decide({ onClash: key })} />
              {ON_CLASH[key]}
            </label>
          ))}
        </fieldset>
      )}
      <FileNotes title={`${counted(clashes.nodes.length, "title")} that the project already has`} notes={clashes.nodes}>
        {({ from, to }) => (
          <>
            <span translate="no">{from}</span> becomes <span translate="no">{to}</span>
          </>
        )}
      </FileNotes>
      <FileNotes title={`${counted(refused.length, "file")} cannot be used`} notes={refused}>
        {note("error-text")}
      </FileNotes>
      <FileNotes title="Worth a look" notes={[...settled, ...notices]}>
        {note("warning-text")}
      </FileNotes>
      <FileNotes
        title={`${counted(todos.length, "thing")} that Yarn cannot express, kept as TODO comments`}
        notes={todos}
      >
        {({ path, line, reason, text }) => (
          <>
            <span className="muted">
              <span translate="no">{path}</span>, line {line}:
            </span>{" "}
            {reason}
            <pre translate="no">{text.slice(0, 400)}</pre>
          </>
        )}
      </FileNotes>
      <FileNotes
        title={`${counted(skipped.length, "other file")} left out`}
        notes={skipped}
        isOpen={skipped.length <= 5}
      >
        {note("muted")}
      </FileNotes>
    </div>
  );
}
