import { FAILSAFE_SCHEMA, load, types, YAMLException, type State } from "js-yaml";
import { FormatError } from "../../runtime/errors.ts";
import { commentQueue, MOST_DEPTH } from "../build.ts";

/** How many characters all of a file's aliases may stand for, aliases within aliases included. */
const MOST_ALIASED_CHARACTERS = 1_000_000;

/** A key and its value: text, null, a list or a mapping. */
export interface Field {
  key: string;
  value: unknown;
  line: number;
  start: number;
  end: number;
}

interface Frame {
  start: number;
  /** In characters, with aliases written out. */
  size: number;
  fields: Field[] | undefined;
}

const KEY_END = /[ \t]*:/y;
/** What can stand between two scalars. */
const BETWEEN = /[\s:,[\]{}?-]+|[&*!][^\s,[\]{}]*|(?<!\S)#(.*)/y;

/** A YAML file with the order and places of its keys, and its comments. Scalars stay text, as Dialogative reads them. */
export class YamlFile {
  readonly root: unknown;
  private readonly collections = new Map<unknown, Frame>();
  private readonly frames: Frame[] = [];
  private readonly comments: { start: number; text: string }[] = [];
  readonly commentsBefore = commentQueue(this.comments);
  private scanned = 0;
  /** Nothing before this needs looking through for comments. */
  private nextHash = -1;
  private aliased = 0;

  constructor(private readonly text: string) {
    try {
      this.root = load(text, {
        schema: FAILSAFE_SCHEMA.extend({ implicit: [types.null, types.merge] }),
        maxDepth: MOST_DEPTH,
        listener: (event, state) =>
          event === "open"
            ? this.frames.push({ start: state.position, size: 0, fields: undefined })
            : this.close(state),
      });
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error;
      const place = error.mark ? `Line ${error.mark.line + 1}` : "It";
      throw new FormatError(`${place} cannot be read as YAML: ${error.reason}.`, { cause: error });
    }
    this.gatherComments(text.length);
  }

  /** In the order written. A key that `<<` brought in has the place of `owner`. */
  fields(mapping: Record<string, unknown>, owner: Field): Map<string, Field> {
    const fields = new Map<string, Field>();
    for (const field of this.collections.get(mapping)?.fields ?? []) {
      if (!Object.hasOwn(mapping, field.key)) continue;
      field.value = mapping[field.key];
      fields.set(field.key, field);
    }
    for (const key in mapping) if (!fields.has(key)) fields.set(key, { ...owner, key, value: mapping[key], end: -1 });
    return fields;
  }

  written({ key, value, start, end }: Field): string {
    return end < 0 ? `${key}: ${JSON.stringify(value)}` : this.text.slice(start, end).trim();
  }

  private close({ result, kind, position, line }: State): void {
    const frame = this.frames.pop();
    if (!frame) return;
    const isCollection = typeof result === "object" && result !== null;
    // The parser may close one node twice: first as a possible key, then as itself.
    if (frame.size === 0 && kind === null && result !== null) frame.size = this.alias(result, line + 1);
    else if (frame.size === 0 && kind === "scalar") {
      frame.size = String(result).length;
      this.gatherComments(position);
    }
    frame.size += 1;
    if (isCollection && !this.collections.has(result)) this.collections.set(result, frame);
    const parent = this.frames.at(-1);
    if (!parent) return;
    parent.size += frame.size;
    const last = parent.fields?.at(-1);
    KEY_END.lastIndex = position;
    if (last && last.end < 0) last.end = position;
    else if (typeof result === "string" && KEY_END.test(this.text))
      (parent.fields ??= []).push({ key: result, value: null, line: line + 1, start: frame.start, end: -1 });
  }

  /** The parser shares an anchor's value and never copies it, so a bomb is stopped here before it has any size. */
  private alias(value: unknown, line: number): number {
    const size = typeof value === "string" ? value.length : this.collections.get(value)?.size;
    if (size === undefined) throw new FormatError(`The alias on line ${line} stands inside its own anchor.`);
    this.aliased += size;
    if (this.aliased > MOST_ALIASED_CHARACTERS) {
      const limit = MOST_ALIASED_CHARACTERS.toLocaleString("en");
      throw new FormatError(`By line ${line}, its YAML aliases stand for more than ${limit} characters.`);
    }
    return size;
  }

  /** Looks from the end of the last scalar to the start of the one that ends at `end`. */
  private gatherComments(end: number): void {
    if (end <= this.scanned) return;
    if (this.nextHash < this.scanned) this.nextHash = (this.text.indexOf("#", this.scanned) + 1 || Infinity) - 1;
    BETWEEN.lastIndex = this.scanned;
    for (let found; this.nextHash < end && (found = BETWEEN.exec(this.text)) && found.index < end;)
      if (found[1] !== undefined) this.comments.push({ start: found.index, text: found[1].trim() });
    this.scanned = end;
  }
}
