import type { VariableEdit, VariableEntry, VariableList } from "@skein/engine";
import { messageOf } from "@skein/engine/runtime";
import { ChevronDown, ChevronRight, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { offerUndo } from "../project/asking";
import { useCanEdit, useProject } from "../project/context";
import { EditField } from "../project/edit-field";
import { attempt } from "../ui/attempt";
import { counted } from "../ui/counted";
import { Fault } from "../ui/fault";
import { IconButton } from "../ui/icon-button";
import { Select } from "../ui/select";
import { VariablePlaces } from "./variable-places";
import { typeOptions, variableName, type VariableType } from "./variable-types";

interface FieldProps {
  variable: VariableEntry;
  enums: VariableList["enums"];
  change: (change: VariableEdit) => Promise<void>;
}

const YES_OR_NO = [
  ["false", "No (false)"],
  ["true", "Yes (true)"],
] as const;

function TypeField({ variable: { name, type, kind }, enums, change }: FieldProps): ReactNode {
  const canEdit = useCanEdit();
  const options = typeOptions(enums);
  const isKnown = options.some(([each]) => each === type);
  return (
    <Select<VariableType | undefined>
      aria-label={`Type of ${name}`}
      disabled={!canEdit || kind === "smart" || kind === "faulty"}
      options={isKnown ? options : [[undefined, "Not known yet"], ...options]}
      value={isKnown ? type : undefined}
      onChange={(picked) => picked && attempt(() => change({ type: picked }))}
    />
  );
}

function ValueField({ variable: { name, type, kind, value }, enums, change }: FieldProps): ReactNode {
  const canEdit = useCanEdit();
  const label = `${kind === "smart" ? "Formula" : "First value"} of ${name}`;
  if (kind === "faulty") return <p className="variable-note error-text">Its declaration has a mistake</p>;
  const cases = enums.find((each) => each.type === type)?.cases;
  if (kind !== "smart" && (cases || type === "bool")) {
    const options = cases ? [...new Set([...cases, value])] : YES_OR_NO;
    return (
      <Select<string>
        aria-label={label}
        disabled={!canEdit}
        options={options}
        value={value}
        onChange={(picked) => attempt(() => change({ value: picked }))}
      />
    );
  }
  return (
    <EditField
      aria-label={label}
      className={kind === "smart" ? "code" : undefined}
      placeholder={type === "string" && kind !== "smart" ? "Empty" : undefined}
      value={value}
      onCommit={(typed) => change({ value: typed })}
    />
  );
}

interface Props extends Omit<FieldProps, "change"> {
  isOpen: boolean;
  setOpen: (isOpen: boolean) => void;
  rename: (to: string) => Promise<void>;
  /** Resolves once the list shows what has been changed. */
  refresh: () => Promise<void>;
}

export function VariableRow({ variable, enums, isOpen, setOpen, rename, refresh }: Props): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const [refusal, setRefusal] = useState<{ reads: number; message: string }>();
  const { name, kind, description, sets, reads } = variable;
  const change = async (wanted: VariableEdit): Promise<void> => {
    await project.edit(() => project.engine.ask("changeVariable", name, wanted));
    if ("type" in wanted) {
      // Its first value may have gone with its type, and the lines that no longer fit are marked among its own.
      offerUndo(project, `Changed the type of ${name}`);
      if (sets + reads > 0) setOpen(true);
    }
    await refresh();
  };
  const remove = async (): Promise<void> => {
    try {
      await project.edit(() => project.engine.ask("deleteVariable", name));
    } catch (error) {
      setOpen(true);
      return setRefusal({ reads, message: messageOf(error) });
    }
    offerUndo(project, `Deleted ${name}${sets > 0 ? `, and ${counted(sets, "line")} that set it` : ""}`);
    await refresh();
  };
  const set = sets > 0 ? `Set in ${counted(sets, "line")}` : "Never set";
  const read = reads > 0 ? `Read in ${counted(reads, "line")}` : "Never read";
  const uses = sets + reads === 0 ? ["Not used"] : kind === "smart" ? [read] : [set, read];
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <>
      <div className="variable-columns">
        <div>
          <EditField
            aria-label={`Name of ${name}`}
            className="code variable-name"
            value={name}
            onCommit={(typed) => rename(variableName(typed))}
          />
          {kind === "undeclared" && <p className="variable-note muted">Not declared</p>}
        </div>
        <TypeField variable={variable} enums={enums} change={change} />
        <div>
          <ValueField variable={variable} enums={enums} change={change} />
          {kind === "smart" && <p className="variable-note muted">Always worked out (smart)</p>}
        </div>
        <div className="variable-description">
          {description && (
            <p aria-hidden dir="auto" translate="no">
              {description}
            </p>
          )}
          <EditField
            aria-label={`Description of ${name}`}
            placeholder="Describe it"
            value={description}
            onCommit={(typed) => change({ description: typed })}
          />
        </div>
        <button
          className="button quiet variable-uses"
          aria-label={`${uses.join(", ")}: the lines of ${name}`}
          aria-expanded={isOpen}
          onClick={() => (setOpen(!isOpen), setRefusal(undefined))}
        >
          <Chevron />
          {uses.join("\n")}
        </button>
        {canEdit && <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => attempt(remove)} />}
      </div>
      {isOpen && refusal?.reads === reads && <Fault message={refusal.message} />}
      {isOpen && <VariablePlaces variable={variable} />}
    </>
  );
}
