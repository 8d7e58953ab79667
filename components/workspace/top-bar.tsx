import { ChevronDown, Command, Ellipsis, PanelsTopLeft, Play, Redo2, Undo2 } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { EditRefused } from "@skein/engine";
import { writeSettings } from "@/lib/model/settings";
import { display, panes, showPane, type Dialog, type Pane } from "@/lib/project/view";
import type { Session } from "@/lib/session/session";
import { useProblemTotals } from "../problems/problems-pane";
import { askName } from "../project/asking";
import { CommentsButton } from "../project/comment-marks";
import { useCanEdit, useProject } from "../project/context";
import { playFromStart } from "../project/play-actions";
import { useLanguage } from "../project/use-language";
import { attempt } from "../ui/attempt";
import { IconButton, Tip } from "../ui/icon-button";
import { keyLabel } from "../ui/keys";
import { Logo } from "../ui/logo";
import { Menu } from "../ui/menu";
import { ProblemCount } from "../ui/problem-count";
import { Switch } from "../ui/switch";
import { ThemeButton } from "../ui/theme-button";
import { exportCommands, openTranslate, PANE_NAMES, toggleLineIds, toolCommands } from "./commands";
import { SaveStatus } from "./save-status";
import { Writers } from "./writers";

function ProjectName(): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const name = useStore(project.store, ({ settings }) => settings.name);
  const submit = (typed: string): void => {
    if (typed === "") throw new EditRefused("A project needs a name.");
    project.history.step(() => writeSettings(project.doc, { name: typed }));
  };
  return (
    <h1 className="project-name">
      <title>{`${name} · Skein`}</title>
      <button
        className="clip"
        title={canEdit ? "Rename the project" : undefined}
        disabled={!canEdit}
        onClick={() =>
          askName(project, { title: "Rename project", label: "Name", initial: name, action: "Rename", submit })
        }
      >
        {name}
      </button>
    </h1>
  );
}

const UNDO_BUTTONS = [
  ["undo", Undo2, "Undo", "Mod+Z"],
  ["redo", Redo2, "Redo", "Mod+Shift+Z"],
] as const;

function UndoButtons(): ReactNode {
  const project = useProject();
  const code = useStore(project.view, ({ language }) => language);
  // What the buttons can do changes with each of these.
  useStore((useLanguage(code) ?? project).history.available);
  useStore(project.history.available);
  useCanEdit();
  return UNDO_BUTTONS.map(([direction, icon, label, keys]) => (
    <IconButton
      key={direction}
      icon={icon}
      label={label}
      keys={keyLabel(keys)}
      disabled={!project.historyFor(direction)}
      onClick={() => project.historyFor(direction)?.[direction]()}
    />
  ));
}

/** The panes' switches, and the problems' count while their pane is folded away. */
function PaneSwitches(): ReactNode {
  const shown = useStore(panes);
  const { hidesIds } = useStore(display);
  const totals = useProblemTotals();
  const entries = (Object.keys(PANE_NAMES) as Pane[]).map((pane) => ({
    label: `${shown[pane] ? "Hide" : "Show"} ${PANE_NAMES[pane].toLowerCase()}`,
    run: () => showPane(pane, !shown[pane]),
  }));
  return (
    <>
      {!shown.problems && totals.errors + totals.warnings > 0 && (
        <button className="button quiet" aria-label="Show problems" onClick={() => showPane("problems")}>
          <ProblemCount {...totals} />
        </button>
      )}
      <Menu entries={[...entries, "line", { label: `${hidesIds ? "Show" : "Hide"} line IDs`, run: toggleLineIds }]}>
        <IconButton icon={PanelsTopLeft} label="Panes" />
      </Menu>
    </>
  );
}

/** Only there once the project has something to translate, or that view is open. */
function ViewSwitch(): ReactNode {
  const project = useProject();
  const isTranslating = useStore(project.view, ({ language }) => language !== undefined);
  const hasLanguages = useStore(project.store, ({ languages }) => languages.length > 0);
  if (!isTranslating && !hasLanguages) return null;
  return (
    <Switch
      label="View"
      names={{ script: "Script", translate: "Translate" }}
      value={isTranslating ? "translate" : "script"}
      onChange={(next) => (next === "script" ? project.view.setState({ language: undefined }) : openTranslate(project))}
    />
  );
}

export function TopBar({ session }: { session: Session }): ReactNode {
  const { project, playback } = session;
  const open = (dialog: Dialog) => () => project.view.setState({ dialog });
  return (
    <header className="top-bar">
      <Tip label="All projects">
        <Link className="logo" href="/" aria-label="All projects">
          <Logo size={24} />
        </Link>
      </Tip>
      <ProjectName />
      <ViewSwitch />
      <div className="row grow">
        <SaveStatus />
      </div>
      <Writers />
      <CommentsButton />
      <div className="row" style={{ gap: 2 }}>
        <UndoButtons />
        <IconButton
          icon={Command}
          label="Command palette"
          keys={keyLabel("Mod+K")}
          onClick={open({ type: "palette", nodesOnly: false })}
        />
        <PaneSwitches />
        <ThemeButton />
        <Menu
          entries={[
            ...toolCommands(session),
            "line",
            { label: "Settings", run: open({ type: "settings", tab: "story" }) },
            { label: "Cast", run: open({ type: "settings", tab: "cast" }) },
            { label: "Word counts", run: open({ type: "words" }) },
            { label: "Go to node", keys: "Mod+P", run: open({ type: "palette", nodesOnly: true }) },
          ]}
        >
          <IconButton icon={Ellipsis} label="More" />
        </Menu>
      </div>
      <Menu entries={exportCommands(project)}>
        <button className="button">
          Export
          <ChevronDown />
        </button>
      </Menu>
      <button className="button" onClick={open({ type: "share" })}>
        Share
      </button>
      <button className="button primary" onClick={() => attempt(() => playFromStart(project, playback))}>
        <Play />
        Play
      </button>
    </header>
  );
}
