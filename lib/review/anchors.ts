import { EditRefused } from "@skein/engine";
import { fromBase64, toBase64 } from "lib0/buffer";
import * as Y from "yjs";
import type { Anchor } from "../model/comments";
import { readText, type ProjectFile } from "../model/files";

/** Where a thread's text now stands. */
export interface Place {
  file: ProjectFile;
  start: number;
  end: number;
  /** Zero-based. */
  line: number;
  /** What stands there now. */
  text: string;
  /** The title of the node that it is in. */
  node: string;
}

const TITLE = /^[ \t]*title[ \t]*:[ \t]*([^\s/]*)/gm;
/** A shorter quote is too likely to stand elsewhere by chance. */
const TELLING_LENGTH = 12;

/** A file's text, read once for any number of threads. */
class Reading {
  readonly text: string;
  /** `from` is where a node's headers can begin, and `start` where its title's key does. */
  readonly titles: { from: number; start: number; name: string }[];
  private readonly lineStarts = [0];

  constructor(readonly file: ProjectFile) {
    const text = (this.text = readText(file.text));
    this.titles = Array.from(text.matchAll(TITLE), ({ 0: whole, 1: name = "", index }) => {
      const closer = text.lastIndexOf("\n===", index);
      return { from: closer < 0 ? 0 : text.indexOf("\n", closer + 1) + 1, start: index + whole.indexOf("title"), name };
    });
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.lineStarts.push(at + 1);
  }

  titleAt(offset: number): Reading["titles"][number] | undefined {
    return this.titles.findLast(({ from }) => from <= offset);
  }

  place(start: number, end: number): Place {
    const line = this.lineStarts.findLastIndex((at) => at <= start);
    return {
      file: this.file,
      start,
      end,
      line,
      text: this.text.slice(start, end),
      node: this.titleAt(start)?.name ?? "",
    };
  }
}

/** For a range of a file's text; or with `isOnNode`, for the node that it is in. */
export function anchorAt(file: ProjectFile, range: { start: number; end: number }, isOnNode: boolean): Anchor {
  const reading = new Reading(file);
  const title = reading.titleAt(range.start);
  if (isOnNode && !title) throw new EditRefused("Put the cursor in a node, or select some text, to comment on it.");
  const { start, end } = isOnNode && title ? { start: title.start, end: title.start + "title".length } : range;
  // Each end holds on to a character inside, so that what is typed just outside stays outside.
  const relative = (offset: number, side: number): string =>
    toBase64(Y.encodeRelativePosition(Y.createRelativePositionFromTypeIndex(file.text, offset, side)));
  return {
    fileId: file.id,
    start: relative(start, 0),
    end: relative(end, -1),
    isOnNode,
    node: title?.name ?? "",
    quote: isOnNode ? "" : reading.text.slice(start, end),
  };
}

/** Finds threads' places in the project as it is at one moment. */
export class Locator {
  private readonly readings = new Map<ProjectFile, Reading>();

  constructor(
    private readonly doc: Y.Doc,
    private readonly files: readonly ProjectFile[],
  ) {}

  /** Undefined when the text is gone. */
  locate(anchor: Anchor): Place | undefined {
    const file = this.files.find(({ id }) => id === anchor.fileId);
    const [start, end] = [anchor.start, anchor.end].map((encoded) => file && this.offsetOf(encoded, file));
    return file && start !== undefined && end !== undefined && start < end
      ? this.read(file).place(start, end)
      : this.search(anchor);
  }

  private read(file: ProjectFile): Reading {
    const reading = this.readings.get(file) ?? new Reading(file);
    this.readings.set(file, reading);
    return reading;
  }

  private offsetOf(encoded: string, file: ProjectFile): number | undefined {
    try {
      const position = Y.createAbsolutePositionFromRelativePosition(
        Y.decodeRelativePosition(fromBase64(encoded)),
        this.doc,
        false,
      );
      return position?.type === (file.text as unknown) ? position?.index : undefined;
    } catch {
      // The server does not look into a position, so it may be anything.
      return undefined;
    }
  }

  /** Text that was moved, or deleted and brought back, is new to Yjs. It is known by its words, if only one place has them. */
  private search({ isOnNode, node, quote }: Anchor): Place | undefined {
    const found = this.files.flatMap((file) => {
      const reading = this.read(file);
      if (isOnNode)
        return reading.titles.flatMap(({ name, start }) =>
          name === node ? reading.place(start, start + "title".length) : [],
        );
      const starts: number[] = [];
      for (
        let at = quote ? reading.text.indexOf(quote) : -1;
        at >= 0 && starts.length < 50;
        at = reading.text.indexOf(quote, at + 1)
      )
        starts.push(at);
      return starts.map((start) => reading.place(start, start + quote.length));
    });
    const inNode = found.filter((place) => place.node === node);
    const likely = inNode.length > 0 || quote.length < TELLING_LENGTH ? inNode : found;
    return likely.length === 1 ? likely[0] : undefined;
  }
}
