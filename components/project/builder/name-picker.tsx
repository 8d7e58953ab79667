import "./builder.css";
import { messageOf } from "@skein/engine/runtime";
import { Command } from "cmdk";
import { useState, type ReactNode } from "react";
import { Dialog } from "../../ui/dialog";
import { Fault } from "../../ui/fault";

/** A story can have thousands of nodes. */
const SHOWN = 50;

interface Props {
  title: string;
  hint: string;
  label: string;
  names: readonly string[];
  /** The name that some typed words would make, and what to call that entry. */
  nameOf: (typed: string) => string;
  newLabel: string;
  /** An entry for picking no name. */
  noneLabel?: string;
  /** If it throws, the dialog shows the message and stays. */
  pick: (name: string | undefined) => Promise<void>;
  onClose: () => void;
}

const folded = (name: string): string => name.normalize().toLowerCase().replaceAll("_", " ");

/** Picks one of the story's names, or makes a new one from what is typed. */
export function NamePicker({
  title,
  hint,
  label,
  names,
  nameOf,
  newLabel,
  noneLabel,
  pick,
  onClose,
}: Props): ReactNode {
  const [typed, setTyped] = useState("");
  const [fault, setFault] = useState<string>();
  const [isBusy, setBusy] = useState(false);
  const wanted = nameOf(typed);
  const key = folded(wanted);
  const rank = (name: string): number =>
    name === wanted ? 0 : folded(name) === key ? 1 : folded(name).startsWith(key) ? 2 : 3;
  const matches = names.filter((name) => folded(name).includes(key)).sort((a, b) => rank(a) - rank(b));
  const entry = (name: string | undefined, text: string, detail?: string): ReactNode => (
    <Command.Item
      key={JSON.stringify([name])}
      value={JSON.stringify([name])}
      className="menu-item"
      onSelect={() => {
        if (isBusy) return;
        setBusy(true);
        pick(name).then(onClose, (error: unknown) => (setFault(messageOf(error)), setBusy(false)));
      }}
    >
      <span className="grow clip" translate={name === undefined ? undefined : "no"}>
        {text}
      </span>
      {detail && <span className="muted">{detail}</span>}
    </Command.Item>
  );
  const shown = matches.slice(0, SHOWN);
  // Enter takes a name that starts with what was typed, but not one that merely holds it: "Ana" is not "Diana".
  const close = shown.filter((name) => rank(name) < 3);
  return (
    <Dialog title={title} onClose={onClose}>
      <p className="muted">{hint}</p>
      <Command className="name-picker" label={label} shouldFilter={false} vimBindings={false} loop>
        <Command.Input
          className="input"
          placeholder={label}
          value={typed}
          onValueChange={(text) => (setTyped(text), setFault(undefined))}
        />
        <Command.List label="Names">
          {close.map((name) => entry(name, name))}
          {wanted !== "" && !names.includes(wanted) && entry(wanted, wanted, newLabel)}
          {shown.slice(close.length).map((name) => entry(name, name))}
          {noneLabel && wanted === "" && entry(undefined, noneLabel)}
        </Command.List>
      </Command>
      <Fault message={fault} />
    </Dialog>
  );
}
