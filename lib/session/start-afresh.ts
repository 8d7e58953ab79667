import * as Y from "yjs";
import { MESSAGE_BYTES, utf8Length } from "../model/sizes";
import type { LocalCopy } from "../offline/local-copy";
import { onSetAside, setAside } from "../offline/set-aside";
import { hasUnsavedEdits, type Connection, type Dismissal } from "../sync/connection";

interface OpenRoom {
  connection: Connection;
  copy: LocalCopy;
  /** Ends the connection, and the warning before the tab closes. */
  end: () => void;
}

/** Whether a copy has an insertion that no message can carry, which would freeze the tab before it was refused. */
export function isUnsendable(doc: Y.Doc, { hadUnsentEdits }: LocalCopy): boolean {
  const isHuge = (struct: Y.Item | Y.GC): boolean =>
    struct instanceof Y.Item &&
    struct.content instanceof Y.ContentString &&
    struct.length * 3 > MESSAGE_BYTES &&
    utf8Length(struct.content.str) > MESSAGE_BYTES;
  return hadUnsentEdits && [...doc.store.clients.values()].some((structs) => structs.some(isHuge));
}

/**
 * When the server will not take one of a tab's copies, sets them all aside and loads the page again. If they cannot
 * be stored, the page stays, since it then holds the only copy. Returns the function that is told of each room.
 */
export function startAfreshWhenDismissed(
  projectId: string,
  generation: number,
  signal: AbortSignal,
): (room: OpenRoom) => void {
  const rooms: OpenRoom[] = [];
  let hasStarted = false;
  const start = async (cause: Dismissal): Promise<void> => {
    if (hasStarted) return;
    hasStarted = true;
    // A key that was pressed from now on would be in neither copy.
    document.body.inert = !signal.aborted;
    try {
      for (const { connection } of rooms) connection.provider.disconnect();
      await Promise.all(rooms.map(({ copy }) => copy.settle()));
      const inMemory = rooms
        .filter(({ connection, copy }) => !copy.isComplete || hasUnsavedEdits(connection.status.getState()))
        .map(({ connection: { provider } }) => ({
          room: provider.roomname,
          data: Y.encodeStateAsUpdate(provider.doc),
        }));
      await setAside(projectId, generation, cause, inMemory);
    } catch {
      document.body.inert = false;
      for (const { connection } of rooms) connection.dismiss(cause);
      return;
    }
    for (const { end } of rooms) end();
    if (signal.aborted) document.body.inert = false;
    else location.reload();
  };
  const stopListening = onSetAside(projectId, generation, (cause) => void start(cause));
  signal.addEventListener("abort", stopListening);
  return (room) => {
    rooms.push(room);
    room.connection.status.subscribe(() => room.connection.dismissal && void start(room.connection.dismissal));
  };
}
