import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";
import WebSocket from "ws";
import { writeSyncStep1, writeUpdate } from "y-protocols/sync";
import * as Y from "yjs";

const syncMessage = (write) => encoding.encode((encoder) => (encoding.writeVarUint(encoder, 0), write(encoder)));

/** The update in a message, if it has one. */
function updateIn(message) {
  const decoder = decoding.createDecoder(message);
  return (
    decoding.readVarUint(decoder) === 0 && decoding.readVarUint(decoder) > 0 && decoding.readVarUint8Array(decoder)
  );
}

/** A client that gets the document and sends its edits, but applies nobody else's: a hundred full ones would measure only themselves. */
export async function lightClient(url) {
  const [socket, doc] = [new WebSocket(url), new Y.Doc()];
  const first = new Promise((resolve, reject) => {
    const listen = (message) => {
      const update = updateIn(message);
      if (update) resolve((socket.off("message", listen), update));
    };
    socket.on("message", listen).on("close", (code, reason) => reject(new Error(`Closed with ${code} ${reason}`)));
  });
  await once(socket, "open");
  socket.send(syncMessage((encoder) => writeSyncStep1(encoder, doc)));
  Y.applyUpdate(doc, await first);
  const send = (update) => socket.send(syncMessage((encoder) => writeUpdate(encoder, update)));
  doc.on("update", send);
  /** Skein's acknowledgement. */
  const stored = () =>
    new Promise((resolve) =>
      socket.on("message", ([type, , isStored]) => type === 100 && isStored && resolve()).send(Uint8Array.of(100, 1)),
    );
  return { socket, doc, send, stored, text: [...doc.getMap("files").values()][0]?.get("text") };
}

/** The time from each edit to each of five of the writers, leaving out the first seconds. */
export async function editToPeerTimes(url, { writers, perSecond, seconds, warmUp }) {
  const clients = [];
  while (clients.length < writers) clients.push(await lightClient(url));
  const sentAt = new Map(clients.map(({ doc }) => [doc.clientID, []]));
  const times = [];
  const watchers = clients.slice(0, 5);
  for (const { socket, doc } of watchers) {
    socket.on("message", (message) => {
      const [now, update] = [performance.now(), updateIn(message)];
      for (const { id, length } of update ? Y.decodeUpdate(update).structs : [])
        for (let clock = id.clock; clock < id.clock + length; clock += 1)
          if (id.client !== doc.clientID && clock >= warmUp * perSecond) times.push(now - sentAt.get(id.client)[clock]);
    });
  }
  const start = performance.now();
  await Promise.all(
    clients.map(async ({ doc, text }, index) => {
      const at = Math.floor((text.length * index) / writers);
      for (let count = 0; count < (warmUp + seconds) * perSecond; count += 1) {
        await setTimeout(start + (1000 * (count + index / writers)) / perSecond - performance.now());
        sentAt.get(doc.clientID).push(performance.now());
        text.insert(at + count, "x");
      }
    }),
  );
  const expected = watchers.length * (writers - 1) * seconds * perSecond;
  for (let waited = 0; times.length < expected && waited < 600; waited += 1) await setTimeout(100);
  for (const { socket } of clients) socket.terminate();
  if (times.length !== expected) throw new Error(`${times.length} edits arrived, not ${expected}`);
  return times;
}
