import { Command } from "cmdk";
import { useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { useStore } from "zustand";
import { bestMatches, type Findable } from "@/lib/palette/matches";
import { writersWordsFor } from "@/lib/palette/words";
import type { Session } from "@/lib/session/session";
import { paneCommands } from "../project/pane-commands";
import { useAnswer } from "../project/use-answer";
import { attempt } from "../ui/attempt";
import { Dialog } from "../ui/dialog";
import { keyLabel } from "../ui/keys";
import type { MenuItem } from "../ui/menu";
import { useThemeSwitch } from "../ui/theme-button";
import { allCommands } from "./commands";

interface Entry extends MenuItem, Findable {
  /** Whether it is a node or a file, whose name a browser must not translate. */
  isName?: boolean;
}

/** The best matches only, since a story can have thousands of nodes. */
const SHOWN = 80;

/** The panes' commands and the workspace's. Where both have one of a name, the workspace's stands for both. */
function useCommands(session: Session): Entry[] {
  const ofPanes = useStore(paneCommands).flat();
  const theme = { label: "Switch between light and dark", run: useThemeSwitch().run };
  const own = [...allCommands(session), theme].map((command): Entry => ({ ...command, detail: undefined }));
  return [...own, ...ofPanes.filter(({ label }) => !own.some((other) => other.label === label))].map(
    (entry: Entry) => ({ ...entry, words: [...writersWordsFor(entry.label), ...(entry.words ?? [])] }),
  );
}

export function Palette({
  session,
  nodesOnly,
  onClose,
}: {
  session: Session;
  nodesOnly: boolean;
  onClose: () => void;
}): ReactNode {
  const { project } = session;
  const [typed, setTyped] = useState("");
  const commands = useCommands(session);
  const nodes = (useAnswer("outline") ?? []).map(({ title, detail, path, titleRange: { end } }): Entry => ({
    label: title,
    isName: true,
    detail: [detail, path].filter(Boolean).join(" · "),
    run: () => project.reveal(path, { start: end, end }, true),
  }));
  const files = project.store
    .getState()
    .files.map(({ id, path }): Entry => ({ label: path, isName: true, detail: "File", run: () => project.open(id) }));
  const wanted = typed.trim();
  const entries = nodesOnly ? nodes : [...commands, ...nodes, ...files];
  const matches = bestMatches(entries, wanted).slice(0, SHOWN);
  const askHelp: Entry = {
    label: "Look for these words in Help",
    run: () => project.view.setState({ dialog: { type: "help", page: `?${wanted}` } }),
  };
  const title = nodesOnly ? "Go to node" : "Command palette";
  return (
    <Dialog title={title} isWide isBare onClose={onClose}>
      <Command className="palette" label={title} shouldFilter={false} vimBindings={false} loop>
        <Command.Input
          value={typed}
          onValueChange={setTyped}
          placeholder={nodesOnly ? "Type a node's name" : "Type what you want to do, or the name of a node or file"}
        />
        {matches.length === 0 && (
          <p className="empty" role="status">
            Nothing matches.
          </p>
        )}
        <Command.List label="Results" hidden={nodesOnly && matches.length === 0}>
          {[...matches, ...(wanted && !nodesOnly ? [askHelp] : [])].map(
            ({ label, detail, keys, isName, run }, index) => (
              <Command.Item
                key={`${index} ${label}`}
                value={`${index} ${label}`}
                className="menu-item"
                translate={isName ? "no" : undefined}
                onSelect={() => {
                  // While it is open, the dialog takes the focus back from whatever a command gives it to.
                  flushSync(onClose);
                  attempt(() => run?.());
                }}
              >
                <span className="grow clip">{label}</span>
                <span className="muted clip">{detail}</span>
                {keys && <kbd>{keyLabel(keys)}</kbd>}
              </Command.Item>
            ),
          )}
        </Command.List>
      </Command>
    </Dialog>
  );
}
