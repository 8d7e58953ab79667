import { createStore, type StoreApi } from "zustand/vanilla";
import { hasUnsavedEdits, type Connection, type SaveStatus } from "./connection";

/** Connects to a room by its name. */
export type RoomOpener = (room: string) => Promise<Connection>;

/** From the most urgent. */
const URGENCY: SaveStatus["type"][] = ["refused", "failing", "overdue", "offline", "connecting", "saving"];

/** A project's rooms beside its main one. Each is connected when it is first needed, and stays so. */
export class SideRooms {
  /** The most urgent status among those that have edits which are not saved. */
  readonly unsaved: StoreApi<SaveStatus | undefined> = createStore<SaveStatus | undefined>(() => undefined);
  private readonly opening = new Map<string, Promise<Connection>>();
  private readonly connections: Connection[] = [];

  constructor(private readonly connect: RoomOpener) {}

  /** Resolves once the room has what the server has, or the server has proved to be away. */
  open(room: string): Promise<Connection> {
    const known = this.opening.get(room) ?? this.join(room);
    this.opening.set(room, known);
    return known;
  }

  private async join(room: string): Promise<Connection> {
    const connection = await this.connect(room);
    this.connections.push(connection);
    await new Promise<void>((resolve) => {
      const note = (): void => {
        const statuses = this.connections.map(({ status }) => status.getState()).filter(hasUnsavedEdits);
        this.unsaved.setState(statuses.sort((a, b) => URGENCY.indexOf(a.type) - URGENCY.indexOf(b.type))[0], true);
        if (connection.status.getState().type !== "connecting") resolve();
      };
      connection.status.subscribe(note);
      note();
    });
    return connection;
  }
}
