import { baseName, encodeText, readTestplan, type PlaythroughFailure, type SourceFile } from "@skein/engine";
import { CircleCheck, CircleDashed, CircleX, Ellipsis } from "lucide-react";
import type { ReactNode } from "react";
import { writePlaythrough } from "@/lib/model/settings";
import { playthroughName, playthroughPath } from "@/lib/play/playthroughs";
import { saveFile } from "@/lib/transfer/download";
import { askName, offerUndo } from "../project/asking";
import { useCanEdit, useFeature, useProject } from "../project/context";
import { playSteps } from "../project/play-actions";
import { attempt } from "../ui/attempt";
import { IconButton } from "../ui/icon-button";
import { Menu } from "../ui/menu";

interface Props {
  plan: SourceFile;
  /** Undefined until it has been played. */
  result: { failure: PlaythroughFailure | undefined } | undefined;
}

export function RunCard({ plan: { path, text }, result }: Props): ReactNode {
  const project = useProject();
  const playback = useFeature("playback");
  const canEdit = useCanEdit();
  const name = playthroughName(path);
  const { failure } = result ?? {};
  const { path: script, line } = failure?.location ?? {};
  const write = (content: string | undefined, message: string): void => {
    project.history.step(() => writePlaythrough(project.doc, path, content));
    offerUndo(project, message);
  };
  const play = (): Promise<void> => playSteps(project, playback, readTestplan(text).steps, { savedAs: path });
  const accept = async (): Promise<void> =>
    write(await project.engine.play("accept", text), `${name} now expects what the story says`);
  const rename = (to: string): void => {
    const next = playthroughPath(to, project.store.getState().playthroughs, path);
    project.history.step(
      () => (writePlaythrough(project.doc, path, undefined), writePlaythrough(project.doc, next, text)),
    );
  };
  const Icon = !result ? CircleDashed : failure ? CircleX : CircleCheck;
  return (
    <li className="side-card">
      <div className="row">
        <Icon
          className={!result ? "muted" : failure ? "error-text" : "good-text"}
          role="img"
          aria-label={!result ? "Not played" : failure ? "Broken" : "Passes"}
        />
        <h3 className="grow clip" translate="no">
          {name}
        </h3>
        <Menu
          entries={[
            { label: "Play", run: play },
            { label: "Download as .testplan", run: () => saveFile({ path: baseName(path), bytes: encodeText(text) }) },
            {
              label: "Rename",
              disabled: !canEdit,
              run: () =>
                askName(project, {
                  title: "Rename run",
                  label: "Name",
                  initial: name,
                  action: "Rename",
                  submit: rename,
                }),
            },
            { label: "Delete", disabled: !canEdit, run: () => write(undefined, `Deleted the run ${name}`) },
          ]}
        >
          <IconButton icon={Ellipsis} label={`Actions for ${name}`} />
        </Menu>
      </div>
      {failure && <p>{failure.message}</p>}
      {failure?.line !== undefined && (
        <div className="row">
          <span className="grow clip">
            {script !== undefined && line !== undefined && (
              <button className="link-button" onClick={() => project.revealLine({ path: script, line }, true)}>
                Line {line}
              </button>
            )}
          </span>
          <button
            className="button"
            title="Keep the choices, and expect what the story says now"
            disabled={!canEdit}
            onClick={() => attempt(accept)}
          >
            Accept
          </button>
          <button
            className="button"
            title="Play up to the difference, go on from there, and save the run again"
            onClick={() => attempt(play)}
          >
            Mend
          </button>
        </div>
      )}
    </li>
  );
}
