import CRC32 from "crc-32";
import { INTERNAL } from "../runtime/story.ts";
import { rangeIn, type PlacedNode } from "../syntax/file.ts";
import { headerValue } from "../syntax/tree.ts";

// Generated names follow Yarn Spinner's recipes exactly, because save games and string tables hold them.

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

/** CRC-32 in little-endian hex. `seed` is the CRC of any text that comes before. */
function checksum(text: string, seed?: number): string {
  const crc = CRC32.str(text, seed);
  return `${HEX[crc & 255]}${HEX[(crc >>> 8) & 255]}${HEX[(crc >>> 16) & 255]}${HEX[crc >>> 24]}`;
}

const titleOf = (node: PlacedNode): string => node.syntax.title?.name ?? "";

/** A node's name in the compiled story: its title, with a subtitle or checksum added for a group's member. */
export function compiledName(node: PlacedNode): string {
  const { syntax } = node;
  const title = titleOf(node);
  if (syntax.when.length === 0) return title;
  const firstLine = syntax.headers[0] ? rangeIn(node, syntax.headers[0]).start.line + 1 : 0;
  return `${title}.${headerValue(syntax, "subtitle") || checksum(node.path + title + firstLine)}`;
}

/** The flag of a `<<once>>` block on a line (from 1). */
export function onceBlockVariable(node: PlacedNode, line: number): string {
  return INTERNAL.once + checksum(`'once' statement in file ${node.path}, node ${titleOf(node)}, line ${line}`);
}

/** Makes IDs for a node's untagged lines, from how many lines the project has had before each. */
export function lineIdMaker(
  node: PlacedNode,
  isTaken: (id: string) => boolean,
): (linesBefore: number, isShadow: boolean) => string {
  let seed: number | undefined;
  return (linesBefore, isShadow) => {
    seed ??= CRC32.str(node.path + titleOf(node));
    for (let attempt = 0; ; attempt += 1) {
      const id = `line:${isShadow ? "sh_" : ""}${checksum(`${linesBefore}${attempt || ""}`, seed)}`;
      if (!isTaken(id)) return id;
    }
  };
}
