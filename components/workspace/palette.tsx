import { Command, defaultFilter } from "cmdk";
import { useState, type ReactNode } from "react";
import type { Session } from "@/lib/session/session";
import { useAnswer } from "../project/use-answer";
import { attempt } from "../ui/attempt";
import { Dialog } from "../ui/dialog";
import { keyLabel } from "../ui/keys";
import type { MenuItem } from "../ui/menu";
import { allCommands } from "./commands";

const SHOWN = 40;

/** The best matches only, since a story can have thousands of nodes. */
function best(items: readonly MenuItem[], typed: string): MenuItem[] {
  const scored = items.map((item) => ({ item, score: typed ? defaultFilter(item.label, typed) : 1 }));
  return scored
    .filter(({ score }) => score > 0.01)
    .sort((a, b) => b.score - a.score)
    .slice(0, SHOWN)
    .map(({ item }) => item);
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
  const nodes = (useAnswer("outline") ?? []).map(({ title, detail, path, titleRange: { end } }): MenuItem => ({
    label: title,
    detail: [detail, path].filter(Boolean).join(" · "),
    run: () => project.reveal(path, { start: end, end }, true),
  }));
  const files = project.store
    .getState()
    .files.map(({ id, path }): MenuItem => ({ label: path, detail: "File", run: () => project.open(id) }));
  const commands = allCommands(session)
    .slice(1)
    .map((command) => ({ ...command, detail: undefined }));
  const title = nodesOnly ? "Go to node" : "Command palette";
  return (
    <Dialog title={title} isWide isBare onClose={onClose}>
      <Command className="palette" label={title} shouldFilter={false} vimBindings={false} loop>
        <Command.Input
          value={typed}
          onValueChange={setTyped}
          placeholder={nodesOnly ? "Type a node's name" : "Type a command, a node or a file"}
        />
        <Command.List label="Results">
          <Command.Empty className="empty">Nothing matches.</Command.Empty>
          {best(nodesOnly ? nodes : [...commands, ...nodes, ...files], typed.trim()).map(
            ({ label, detail, keys, run }, index) => (
              <Command.Item
                key={`${index} ${label}`}
                value={`${index} ${label}`}
                className="menu-item"
                onSelect={() => {
                  onClose();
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
