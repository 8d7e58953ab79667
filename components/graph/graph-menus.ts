import { NODE_COLOURS, type Card, type ConnectionKind, type Point } from "@skein/engine";
import type { SceneEdge } from "@/lib/engine/graph/scene";
import type { Session } from "@/lib/session/session";
import { playFrom } from "../project/play-actions";
import { commentOnCard } from "../project/comment-actions";
import type { MenuEntry } from "../ui/menu";
import { askName, askRename } from "../project/asking";
import {
  arrangeFile,
  askNewNode,
  deleteCards,
  deleteEdges,
  duplicateCards,
  moveCardsToFile,
  openPath,
  revealCard,
  setCardHeader,
} from "../project/node-actions";

const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

const CONNECTIONS: [ConnectionKind, string, string][] = [
  ["jump", "Jump", "The story goes on there"],
  ["option", "Option", "The player can choose to go there"],
  ["detour", "Detour", "It plays, then the story comes back"],
];

/** The ways to link a card to a title, or to a new node at a place. */
export function connectionMenu(session: Session, from: string, to: string | Point): MenuEntry[] {
  return CONNECTIONS.map(([kind, label, detail]) => ({
    label: typeof to === "string" ? label : `${label} to a new node`,
    detail,
    run: () =>
      typeof to === "string"
        ? session.edit(() => session.engine.ask("connectNodes", openPath(session), from, to, kind))
        : askNewNode(session, { position: to, from: { id: from, kind } }),
  }));
}

/** Connecting without a pointer, which also reaches the nodes of other files. */
function askConnection(session: Session, from: string, kind: ConnectionKind): void {
  askName(session, {
    title: `${capital(kind)} from ${from}`,
    label: "To the node",
    initial: "",
    action: "Connect",
    submit: async (to) =>
      void (await session.edit(() => session.engine.ask("connectNodes", openPath(session), from, to, kind))),
  });
}

/** What needs no right to edit. */
export function readersCardMenu(session: Session, { id, title }: Card): MenuEntry[] {
  return [
    { label: "Play from here", run: () => playFrom(session, title) },
    { label: "Comment", run: () => commentOnCard(session, id) },
  ];
}

export function cardMenu(session: Session, cards: readonly Card[]): MenuEntry[] {
  const ids = cards.map(({ id }) => id);
  const only = cards.length === 1 ? cards[0] : undefined;
  const others = session.project.getState().files.filter(({ id }) => id !== session.openFile?.id);
  const askHeader = (key: string, title: string, hint: string, initial = ""): void =>
    askName(session, {
      title,
      label: title,
      hint,
      initial,
      action: "Save",
      submit: (value) => setCardHeader(session, ids, key, value),
    });
  const single: MenuEntry[] = only
    ? [
        { label: "Edit the text", keys: "Enter", run: () => revealCard(session, only.id, true) },
        ...readersCardMenu(session, only),
        { label: "Rename", keys: "F2", run: () => askRename(session, { kind: "node", name: only.title }) },
        {
          label: "Connect",
          items: CONNECTIONS.map(([kind, label, detail]) => ({
            label,
            detail,
            run: () => askConnection(session, only.id, kind),
          })),
        },
        { label: "Tags", run: () => askHeader("tags", "Tags", "Words with spaces between them.", only.tags.join(" ")) },
      ]
    : [];
  const colours = NODE_COLOURS.map((colour) => ({
    label: capital(colour),
    colour: `var(--${colour})`,
    run: () => setCardHeader(session, ids, "color", colour),
  }));
  return [
    ...single,
    {
      label: "Colour",
      items: [...colours, { label: "None", run: () => setCardHeader(session, ids, "color", undefined) }],
    },
    {
      label: "Cluster",
      run: () =>
        askHeader(
          "cluster",
          "Cluster",
          "Nodes in one cluster get a frame around them. Leave it empty for none.",
          cards[0]?.cluster,
        ),
    },
    { label: "Duplicate", keys: "Mod+D", run: () => duplicateCards(session, ids) },
    {
      label: "Move to file",
      items: others.map(({ path }) => ({ label: path, run: () => moveCardsToFile(session, ids, path) })),
    },
    "line",
    { label: "Delete", keys: "Delete", run: () => deleteCards(session, ids) },
  ];
}

export function edgeMenu(session: Session, edge: SceneEdge): MenuEntry[] {
  return [
    { label: `Remove the ${edge.kind} to ${edge.title}`, keys: "Delete", run: () => deleteEdges(session, [edge]) },
  ];
}

export function paneMenu(session: Session, position: Point, fit: () => void): MenuEntry[] {
  return [
    { label: "New node here", keys: "N", run: () => askNewNode(session, { position }) },
    { label: "New sticky note here", run: () => askNewNode(session, { position, isNote: true }) },
    "line",
    { label: "Fit to the pane", keys: "F", run: fit },
    { label: "Arrange automatically", run: () => arrangeFile(session) },
  ];
}
