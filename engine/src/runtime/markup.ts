import type { Value } from "./story.ts";

/** A marked range of a line's plain text, in UTF-16 units. */
export interface MarkupAttribute {
  name: string;
  position: number;
  length: number;
  properties: Record<string, Value>;
}

export interface MarkedText {
  text: string;
  attributes: MarkupAttribute[];
}

export interface Marker {
  name: string;
  properties: Record<string, Value>;
  /** The text between the marker and its end; empty if it closes itself. */
  contents: string;
  language: string;
}

/** Gives the text that takes a marker's place. If it throws, the line counts as having broken markup. */
export type ReplacementMarker = (marker: Marker) => string;

/** The first attribute of that name. */
export function findAttribute({ attributes }: MarkedText, name: string): MarkupAttribute | undefined {
  return attributes.find((attribute) => attribute.name === name);
}

export function textOfAttribute({ text }: MarkedText, { position, length }: MarkupAttribute): string {
  return text.slice(position, position + length);
}

/** A copy without an attribute and its text. Other attributes move, shrink or go with the text that they cover. */
export function deleteRange({ text, attributes }: MarkedText, deleted: MarkupAttribute): MarkedText {
  const from = deleted.position;
  const to = from + deleted.length;
  const moved = (offset: number): number => (offset <= from ? offset : Math.max(from, offset - deleted.length));
  const kept = attributes.flatMap((attribute) => {
    const end = attribute.position + attribute.length;
    const isInside =
      attribute.length > 0 ? attribute.position >= from && end <= to : attribute.position > from && end < to;
    if (attribute === deleted || isInside) return [];
    return { ...attribute, position: moved(attribute.position), length: moved(end) - moved(attribute.position) };
  });
  return { text: text.slice(0, from) + text.slice(to), attributes: kept };
}
