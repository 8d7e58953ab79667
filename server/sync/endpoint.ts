import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { fromNodeHeaders } from "better-auth/node";
import { WebSocketServer, type WebSocket } from "ws";
import { CLOSE, SYNC_PATH } from "@/lib/model/protocol";
import { isSameOrigin } from "../access/origin";
import type { Services } from "../services";
import type { Room } from "./room";
import { Rooms } from "./rooms";

const MAX_MESSAGE_BYTES = 64_000_000;
const PING_MILLISECONDS = 30_000;

/** The websocket at `/sync/<room>`. */
export class SyncEndpoint {
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  private readonly rooms: Rooms;

  constructor(private readonly services: Services) {
    this.rooms = new Rooms(services);
  }

  async upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    socket.on("error", () => socket.destroy());
    try {
      const admitted = await this.admit(request);
      this.sockets.handleUpgrade(request, socket, head, (websocket) => {
        // ws closes the connection itself, with the right code; without a listener it would end the process too.
        websocket.on("error", () => undefined);
        // A browser cannot read the status of a refused upgrade, but it can read a close code.
        if ("code" in admitted) websocket.close(admitted.code, admitted.reason);
        else connect(websocket, admitted);
      });
    } catch (error) {
      this.services.log.error({ err: error }, "Could not open a room");
      socket.destroy();
    }
  }

  async close(): Promise<void> {
    this.sockets.close();
    await this.rooms.close();
  }

  private async admit(request: IncomingMessage): Promise<Room | { code: number; reason: string }> {
    const { accounts, members, projects } = this.services;
    const url = new URL(request.url ?? "", "http://localhost");
    const id = url.pathname.startsWith(`${SYNC_PATH}/`) ? url.pathname.slice(SYNC_PATH.length + 1) : "";
    if (!(await projects.exists(id))) return { code: CLOSE.missing, reason: "There is no such project." };
    const token = url.searchParams.get("token");
    const headers = fromNodeHeaders(request.headers);
    const userId = token === null && isSameOrigin(headers) ? await accounts.userId(headers) : undefined;
    const role =
      token === null ? userId && (await members.roleOfUser(id, userId)) : await members.roleOfToken(id, token);
    return role ? this.rooms.open(id) : { code: CLOSE.forbidden, reason: "You do not have access to this project." };
  }
}

function connect(websocket: WebSocket, room: Room): void {
  let isAlive = true;
  const pinger = setInterval(() => {
    if (!isAlive) return websocket.terminate();
    isAlive = false;
    websocket.ping();
  }, PING_MILLISECONDS).unref();
  websocket.on("pong", () => (isAlive = true));
  websocket.on("message", (data: Buffer) => {
    if (websocket.readyState === websocket.OPEN) room.receive(websocket, data);
  });
  websocket.on("close", () => {
    clearInterval(pinger);
    room.leave(websocket);
  });
  room.join(websocket);
}
