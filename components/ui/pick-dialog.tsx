import "./pick-dialog.css";
import { messageOf } from "@skein/engine/runtime";
import { Command } from "cmdk";
import { useState, type ReactNode } from "react";
import { Dialog } from "./dialog";
import { Fault } from "./fault";

export interface Pickable {
  value: string;
  label: string;
  /** Whether the label is a name that a writer gave, which a browser must not translate. Nor does it the detail. */
  isName?: boolean;
  detail?: string;
}

interface Props {
  title: string;
  label: string;
  placeholder: string;
  /** What to say when nothing is found. */
  empty: string;
  /** The best first. */
  find: (typed: string) => readonly Pickable[];
  /** If it throws, the dialog shows the message and stays open. */
  onPick: (value: string) => void;
  onClose: () => void;
}

/** Asks for one of a long list, which typing narrows. */
export function PickDialog({ title, label, placeholder, empty, find, onPick, onClose }: Props): ReactNode {
  const [typed, setTyped] = useState("");
  const [fault, setFault] = useState<string>();
  const found = find(typed.trim());
  const pick = (value: string): void => {
    try {
      onPick(value);
      onClose();
    } catch (error) {
      setFault(messageOf(error));
    }
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <Command className="pick stack tight" label={label} shouldFilter={false} vimBindings={false} loop>
        <Command.Input
          className="input"
          placeholder={placeholder}
          value={typed}
          onValueChange={(next) => (setTyped(next), setFault(undefined))}
        />
        <Fault message={fault} />
        {found.length === 0 && (
          <p className="muted" role="status">
            {empty}
          </p>
        )}
        <Command.List label="Matches" hidden={found.length === 0}>
          {found.map(({ value, label: name, isName, detail }) => (
            // To cmdk, an empty value is none.
            <Command.Item key={value} value={`:${value}:`} className="menu-item" onSelect={() => pick(value)}>
              <span className="grow clip" translate={isName ? "no" : undefined}>
                {name}
              </span>
              <span className="muted clip" translate="no">
                {detail}
              </span>
            </Command.Item>
          ))}
        </Command.List>
      </Command>
    </Dialog>
  );
}
