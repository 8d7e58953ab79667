import { decodeText, messageOf, readDefinitions, safeFileName } from "@skein/engine";
import { Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { writeDefinitionFile } from "@/lib/model/settings";
import { offerUndo } from "../project/asking";
import { useProject } from "../project/context";
import { attempt } from "../ui/attempt";
import { counted } from "../ui/counted";
import { IconButton } from "../ui/icon-button";
import { pickFiles } from "../ui/pick-files";

export function GameSettings(): ReactNode {
  const project = useProject();
  const { doc, history } = project;
  const files = useStore(project.store, ({ definitions }) => definitions);
  const [faults, setFaults] = useState<string[]>([]);
  const upload = async (): Promise<void> => {
    const refused: string[] = [];
    for (const file of (await pickFiles({ accept: ".json", multiple: true })) ?? []) {
      try {
        const { text } = decodeText(new Uint8Array(await file.arrayBuffer()));
        const { commands, functions } = readDefinitions(text);
        if (commands.length + functions.length === 0) throw new Error("It describes no command and no function.");
        history.step(() =>
          writeDefinitionFile(doc, `${safeFileName(file.name.replace(/(\.ysls)?\.json$/i, ""))}.ysls.json`, text),
        );
      } catch (error) {
        refused.push(`${file.name} cannot be used. ${messageOf(error)}`);
      }
    }
    setFaults(refused);
  };
  const remove = (path: string): void => {
    history.step(() => writeDefinitionFile(doc, path, undefined));
    offerUndo(project, `Removed ${path}`);
  };
  return (
    <div className="stack">
      <p className="muted">
        A .ysls.json file describes your game&apos;s commands and functions; Yarn Spinner for Unity can write one. With
        it, Skein completes their names, and warns when one is misspelt or has the wrong number of values.
      </p>
      <ul className="plain-list" aria-label="Definitions">
        {files.map(({ path, text }) => {
          const { commands, functions } = readDefinitions(text);
          return (
            <li key={path} className="row">
              <code className="grow clip" translate="no">
                {path}
              </code>
              <span className="muted">
                {counted(commands.length, "command")}, {counted(functions.length, "function")}
              </span>
              <IconButton icon={Trash2} label={`Remove ${path}`} onClick={() => remove(path)} />
            </li>
          );
        })}
      </ul>
      {faults.map((fault) => (
        <p key={fault} className="error-text" role="alert">
          {fault}
        </p>
      ))}
      <div>
        <button className="button" onClick={() => attempt(upload)}>
          Upload definitions
        </button>
      </div>
    </div>
  );
}
