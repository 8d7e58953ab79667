import * as encoding from "lib0/encoding";
import * as Y from "yjs";

type Struct = ReturnType<typeof Y.decodeUpdate>["structs"][number];

/** Room for a part's own counts, and for the message around it. */
const ENVELOPE_BYTES = 100;

/** Yjs's update format 1: structs of one client that follow each other, and no deletions. */
function updateOf({ id }: Struct, written: readonly Uint8Array[]): Uint8Array {
  return encoding.encode((encoder) => {
    for (const number of [1, written.length, id.client, id.clock]) encoding.writeVarUint(encoder, number);
    for (const bytes of written) encoding.writeUint8Array(encoder, bytes);
    encoding.writeVarUint(encoder, 0);
  });
}

/**
 * An update as several that each fit a message of `most` bytes, with the deletions last. Undefined if a single
 * insertion is too large for one.
 */
export function splitUpdate(update: Uint8Array, most: number): Uint8Array[] | undefined {
  const room = most - ENVELOPE_BYTES;
  if (update.length <= room) return [update];
  const runs: { first: Struct; written: Uint8Array[]; bytes: number }[] = [];
  const ends = new Map<number, number>();
  for (const struct of Y.decodeUpdate(update).structs) {
    const encoder = new Y.UpdateEncoderV1();
    struct.write(encoder, 0);
    const bytes = encoder.toUint8Array();
    if (bytes.length > room) return undefined;
    let run = runs.at(-1);
    if (run?.first.id.client !== struct.id.client || run.bytes + bytes.length > room)
      runs.push((run = { first: struct, written: [], bytes: 0 }));
    run.written.push(bytes);
    run.bytes += bytes.length;
    ends.set(struct.id.client, struct.id.clock + struct.length);
  }
  const deletions = Y.diffUpdate(update, Y.encodeStateVector(ends));
  return [...runs.map(({ first, written }) => updateOf(first, written)), deletions];
}
