import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { fromNodeHeaders } from "better-auth/node";
import { WebSocketServer, type WebSocket } from "ws";
import { CLOSE, SYNC_PATH } from "@/lib/model/protocol";
import { isAtLeast, parseRoom } from "@/lib/model/roles";
import { isSameOrigin } from "../access/origin";
import { judge, REFUSALS } from "../access/verdict";
import type { RestoreMark } from "../storage/update-log";
import { AccessWatch, closeCodeOf, type Admission } from "./access-watch";
import { SYNC_LIMITS } from "./limits";
import { NewerDocumentError } from "./load-document";
import { joinUnlessOlder } from "./older-copies";
import { Peer } from "./peer";
import type { Room } from "./room";
import { Rooms } from "./rooms";
import type { SyncServices } from "./services";

type Outcome =
  | { room: Room; admission: Admission; canWrite: boolean; restore: RestoreMark | undefined }
  | { code: number; reason: string };

/** The websocket at `/sync/<room>`. */
export class SyncEndpoint {
  readonly rooms: Rooms;
  readonly access: AccessWatch;
  // Up to twice the limit a message is read, so that its sender can be told why. Beyond, ws closes with 1009.
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: 2 * SYNC_LIMITS.messageBytes });

  constructor(private readonly services: SyncServices) {
    this.rooms = new Rooms(services);
    this.access = new AccessWatch(services);
  }

  async upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    socket.on("error", () => socket.destroy());
    try {
      let changes: number;
      let outcome: Outcome;
      // A link that is revoked while its holder is being let in must not miss them.
      do {
        changes = this.access.changes;
        outcome = await this.admit(request);
      } while (changes !== this.access.changes);
      this.sockets.handleUpgrade(request, socket, head, (websocket) => this.connect(websocket, outcome));
    } catch (error) {
      this.services.log.error({ err: error }, "Could not open a room");
      socket.destroy();
    }
  }

  async close(): Promise<void> {
    this.sockets.close();
    this.access.close();
    await this.rooms.close();
  }

  private async admit(request: IncomingMessage): Promise<Outcome> {
    const url = new URL(request.url ?? "", "http://localhost");
    const id = url.pathname.startsWith(`${SYNC_PATH}/`) ? url.pathname.slice(SYNC_PATH.length + 1) : "";
    const name = parseRoom(id);
    if (!name) return { code: CLOSE.missing, reason: REFUSALS.missing };
    const token = url.searchParams.get("token");
    const headers = fromNodeHeaders(request.headers);
    if (token === null && !isSameOrigin(headers, this.services.settings.publicUrl))
      return { code: CLOSE.forbidden, reason: "This connection came from another site." };
    const credential = token === null ? { headers } : { token };
    const verdict = await judge(this.services, name.projectId, credential);
    if ("refusal" in verdict) return { code: closeCodeOf(verdict.refusal), reason: REFUSALS[verdict.refusal] };
    try {
      return {
        restore: await this.services.updates.restoreMark(id),
        room: await this.rooms.open(id),
        admission: { ...verdict, projectId: name.projectId, credential },
        canWrite: name.writer !== undefined && isAtLeast(verdict.role, name.writer),
      };
    } catch (error) {
      if (error instanceof NewerDocumentError) return { code: CLOSE.tooNew, reason: error.message };
      throw error;
    }
  }

  private connect(websocket: WebSocket, outcome: Outcome): void {
    // ws closes the connection itself, with the right code; without a listener it would end the process too.
    websocket.on("error", () => undefined);
    // A browser cannot read the status of a refused upgrade, but it can read a close code.
    if ("code" in outcome) return websocket.close(outcome.code, outcome.reason);
    const { room, admission, canWrite, restore } = outcome;
    const log = this.services.log.child({ project: admission.projectId, user: admission.userId });
    const peer = new Peer(websocket, canWrite, admission.userId, log);
    this.access.add(peer, admission);
    peer.listen(restore ? joinUnlessOlder(peer, room, restore) : (message) => room.receive(peer, message), () => {
      this.access.remove(peer);
      room.leave(peer);
    });
    if (!restore) room.join(peer);
  }
}
