import { closing, isMarkup } from "../build.ts";
import type { Markup, Part, Statement } from "../form.ts";
import { inputsOf } from "./pieces.ts";

const SPACES = /[ \t]{2,}|\t/g;
const SPEAKER = /^(\p{Lu}[\p{L}'.-]{0,20}(?: \p{Lu}[\p{L}'.-]{0,20}){0,2}): (?=[\p{L}"“'‘])/u;

function variablesOf(part: Part): string[] {
  if (typeof part === "string") return [];
  if (part.kind === "value") return inputsOf(part.value);
  return part.kind === "either"
    ? part.clauses.flatMap(({ when, text }) => [...inputsOf(when), ...text.flatMap(variablesOf)])
    : [];
}

/** Spaces as a browser shows them. */
function tidied(parts: readonly Part[]): Part[] {
  if (parts.length === 1 && typeof parts[0] === "string") return [parts[0].trim().replace(SPACES, " ")];
  const all: Part[] = [];
  for (const part of parts) {
    const last = all.at(-1);
    if (typeof part === "string" && typeof last === "string") all[all.length - 1] = last + part;
    else if (
      isMarkup(part) &&
      part.form === "close" &&
      isMarkup(last) &&
      last.form === "open" &&
      last.name === part.name
    )
      all.pop();
    else if (part !== "") all.push(part);
  }
  const [first, last] = [all.findIndex((part) => !isMarkup(part)), all.findLastIndex((part) => !isMarkup(part))];
  return all.map((part, at) => {
    if (typeof part !== "string") return part;
    const text = (at === first ? part.trimStart() : part).replace(SPACES, " ");
    return at === last ? text.trimEnd() : text;
  });
}

/** The line that is being put together. Styles that are open at its end go on in the next. */
export class Line {
  parts: Part[] = [];
  reads = new Set<string>();
  /** Whether it shows anything at all. */
  isBegun = false;
  private hasWords = false;
  private hasLinks = false;
  private open: Markup[] = [];

  /** `role` tells whether the part has words of its own, is only the text of links, or is neither. */
  add(part: Part, role?: "words" | "link"): void {
    this.parts.push(part);
    if (typeof part !== "string") for (const name of variablesOf(part)) this.reads.add(name);
    if (isMarkup(part)) {
      const at = this.open.findLastIndex(({ name }) => name === part.name);
      if (part.form === "open") this.open.push(part);
      else if (at >= 0) this.open.splice(at, 1);
    } else this.isBegun ||= typeof part !== "string" || part.trim() !== "";
    this.hasWords ||= role === "words";
    this.hasLinks ||= role === "link";
  }

  copy(): Line {
    if (this.parts.length === 0) return new Line();
    return Object.assign(new Line(), this, {
      parts: [...this.parts],
      reads: new Set(this.reads),
      open: [...this.open],
    });
  }

  /** Starts afresh. A line of nothing but links gives no statement, as the options say it all. */
  end(): Statement[] {
    if (this.parts.length === 0) return [];
    const isShown = this.isBegun && (this.hasWords || !this.hasLinks);
    const closes = this.open.map(closing).reverse();
    const text = isShown ? tidied([...this.parts, ...closes]) : [];
    this.parts = [...this.open];
    if (this.reads.size > 0) this.reads.clear();
    this.isBegun = this.hasWords = this.hasLinks = false;
    if (!isShown) return [];
    const [first] = text;
    const speaker = typeof first === "string" && SPEAKER.exec(first);
    if (!speaker) return [{ kind: "line", text }];
    return [{ kind: "line", speaker: [speaker[1] ?? ""], text: text.with(0, first.slice(speaker[0].length)) }];
  }
}
