import { isRecord } from "../../files/json.ts";
import { todo } from "../build.ts";
import { flatMap } from "../flat-map.ts";
import type { Statement } from "../form.ts";
import type { Field, YamlFile } from "./yaml.ts";

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);
const isTexts = (value: unknown): boolean => listOf(value).every((each) => each === null || typeof each === "string");

/** One mapping of the file. Whatever is not taken from it, or has the wrong shape, is left over as a TODO. */
export class Entry {
  readonly fields: Map<string, Field>;
  readonly line: number;
  readonly start: number;
  private readonly misfits: Statement[] = [];

  constructor(
    private readonly file: YamlFile,
    mapping: Record<string, unknown>,
    owner: Field,
  ) {
    this.fields = file.fields(mapping, owner);
    const first = this.fields.values().next().value ?? owner;
    this.line = first.line;
    this.start = first.start;
  }

  /** Undefined if it is missing or blank. */
  text(key: string): { text: string; line: number } | undefined {
    const field = this.take(key, (value) => typeof value === "string");
    const text = typeof field?.value === "string" ? field.value.trim() : "";
    return field && text ? { text, line: field.line } : undefined;
  }

  /** A list of texts, or a single one. */
  texts(key: string): string[] {
    const field = this.take(key, isTexts);
    return field ? listOf(field.value).filter((each) => typeof each === "string") : [];
  }

  entry(key: string): Entry | undefined {
    const field = this.take(key, isRecord);
    return field && isRecord(field.value) ? new Entry(this.file, field.value, field) : undefined;
  }

  /** A list of mappings. */
  entries(key: string): Entry[] {
    const field = this.take(key, Array.isArray);
    if (!field) return [];
    return flatMap(field.value as unknown[], (item) => {
      if (isRecord(item)) return [new Entry(this.file, item, field)];
      const text = typeof item === "string" ? item : JSON.stringify(item);
      if (item !== null) this.misfits.push(todo(text, field.line, `An item of ${key} has to have keys and values.`));
      return [];
    });
  }

  leftOver(): Statement[] {
    if (this.fields.size === 0) return this.misfits;
    const reason = "Dialogative has no such key here, or none with a value of this shape.";
    const unread = Array.from(this.fields.values(), (field) => todo(this.file.written(field), field.line, reason));
    return [...this.misfits, ...unread];
  }

  private take(key: string, fits: (value: unknown) => boolean): Field | undefined {
    const field = this.fields.get(key);
    if (!field || (field.value !== null && !fits(field.value))) return undefined;
    this.fields.delete(key);
    return field.value === null ? undefined : field;
  }
}
