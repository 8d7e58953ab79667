import { EditRefused, PLACEHOLDER_LINE, type ConnectionKind, type NewNode, type Point } from "@skein/engine";
import { Floor } from "@/lib/engine/graph/floor";
import { CARD_SIZE } from "@/lib/engine/graph/geometry";
import type { SceneEdge } from "@/lib/engine/graph/scene";
import type { Session } from "@/lib/session/session";
import { showPane } from "@/lib/project/view";
import { titleOfCard } from "./play-actions";
import { counted } from "../ui/counted";
import { askName, offerUndo } from "./asking";

export function openPath(session: Session): string {
  const path = session.openFile?.path;
  if (path === undefined) throw new EditRefused("Open a file first.");
  return path;
}

/** Puts the cursor at a node's title. */
export async function revealCard(
  session: Session,
  id: string,
  focus: boolean,
  path = openPath(session),
): Promise<void> {
  const end = (await session.engine.ask("outline", path)).find((entry) => entry.id === id)?.titleRange.end;
  if (!end) return;
  if (focus) showPane("text");
  session.reveal(path, { start: end, end }, focus);
  session.view.setState({ cardId: id });
}

/** Free places for new cards, near some points. */
function freePlaces(session: Session, points: readonly Point[], replacing?: string): Point[] {
  const { nodes } = session.engine.analysis.getState().scene;
  const floor = new Floor([...nodes.values()].filter(({ kind, id }) => kind !== "cluster" && id !== replacing));
  return points.map((point) => floor.takeNear(point, CARD_SIZE)).map(({ x, y }) => ({ x, y }));
}

export interface NodePlan extends Omit<NewNode, "title"> {
  from?: { id: string; kind: ConnectionKind };
  /** The ghost card whose place it takes. */
  replacing?: string;
}

/** Adds a node, and selects its placeholder line so that typing replaces it. */
export async function createNode(
  session: Session,
  title: string,
  { position, isNote, from, replacing }: NodePlan,
): Promise<void> {
  const { engine } = session;
  const path = openPath(session);
  session.view.setState({ showsProject: false });
  await engine.settled();
  const current = engine.analysis.getState().scene.nodes.get(session.view.getState().cardId ?? "");
  const wanted = position ?? (current ? { x: current.x, y: current.y + CARD_SIZE.height + 70 } : { x: 0, y: 0 });
  const node = { title, isNote, position: freePlaces(session, [wanted], replacing)[0] };
  await session.edit(() =>
    from ? engine.ask("addConnectedNode", path, node, from.id, from.kind) : engine.ask("addNode", path, node),
  );
  const line =
    ((await engine.ask("outline", path)).findLast((entry) => entry.title === title)?.range.end.line ?? 1) - 1;
  session.reveal(path, { start: { line, character: 0 }, end: { line, character: PLACEHOLDER_LINE.length } }, true);
}

export async function askNewNode(session: Session, plan: NodePlan = {}): Promise<void> {
  openPath(session);
  const initial = await session.engine.ask("freeTitle", plan.isNote ? "Note" : "Scene");
  askName(session, {
    title: plan.isNote ? "New sticky note" : "New node",
    label: "Name",
    hint: "Jumps use this name. Spaces become _.",
    initial,
    action: "Create",
    submit: (name) => createNode(session, name.replace(/\s+/g, "_"), plan),
  });
}

const describe = (ids: readonly string[]): string =>
  ids.length === 1 ? titleOfCard(ids[0] ?? "") : counted(ids.length, "node");

export async function deleteCards(session: Session, ids: readonly string[]): Promise<void> {
  await session.edit(() => session.engine.ask("deleteNodes", openPath(session), ids));
  offerUndo(session, `Deleted ${describe(ids)}`);
}

export async function deleteEdges(session: Session, edges: readonly SceneEdge[]): Promise<void> {
  // A link to a group has an edge to each member.
  const links = [...new Map(edges.map((edge) => [`${edge.source} ${edge.kind} ${edge.title}`, edge])).values()];
  const path = openPath(session);
  await session.edit(async () =>
    (
      await Promise.all(
        links.map(({ source, title, kind }) => session.engine.ask("disconnectNodes", path, source, title, kind)),
      )
    ).flat(),
  );
  offerUndo(session, `Removed ${counted(links.length, "link")}`);
}

export async function duplicateCards(session: Session, ids: readonly string[]): Promise<void> {
  const { nodes } = session.engine.analysis.getState().scene;
  const places = freePlaces(
    session,
    ids.map((id) => ({ x: (nodes.get(id)?.x ?? 0) + CARD_SIZE.width + 30, y: nodes.get(id)?.y ?? 0 })),
  );
  await session.edit(() =>
    session.engine.ask(
      "duplicateNodes",
      openPath(session),
      ids.map((id, index) => ({ id, ...(places[index] as Point) })),
    ),
  );
}

export async function moveCardsToFile(session: Session, ids: readonly string[], destination: string): Promise<void> {
  await session.edit(() => session.engine.ask("moveNodesToFile", openPath(session), ids, destination));
  offerUndo(session, `Moved ${describe(ids)} to ${destination}`);
}

export async function setCardHeader(
  session: Session,
  ids: readonly string[],
  key: string,
  value: string | undefined,
): Promise<void> {
  await session.edit(() => session.engine.ask("setHeader", openPath(session), ids, key, value));
}

export async function arrangeFile(session: Session): Promise<void> {
  const edits = await session.edit(() => session.engine.ask("arrangeNodes", openPath(session)));
  if (edits.length > 0) offerUndo(session, "Arranged the graph");
}
