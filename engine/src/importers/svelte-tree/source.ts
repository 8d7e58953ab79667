import type { Span } from "../../diagnostics.ts";
import { FormatError } from "../../runtime/errors.ts";
import { lastAtMost, lineStarts } from "../../syntax/text-lines.ts";
import { commentQueue, MOST_COPIED, MOST_DEPTH, todo } from "../build.ts";
import type { Statement, Todo } from "../form.ts";
import { scriptsOf, tokenise } from "./tokens.ts";
import { declarationsOf, type Declaration, type Written } from "./values.ts";

export interface Members {
  named: Map<string, Written>;
  /** Spreads and keys that only running could tell, and values that a later key replaces. */
  lost: Span[];
}

/** A file's values, with constants and spreads followed. Nothing in it is ever run. */
export class Source {
  readonly declarations: Declaration[];
  readonly commentsBefore: (position: number) => Statement[];
  private readonly byName = new Map<string, Declaration>();
  private readonly lineStarts: number[];
  private readonly known = new Map<Written, Members>();
  private readonly quoted = new Set<Written>();
  private room: number;

  constructor(private readonly text: string) {
    const isSvelte =
      /^\s*</.test(text) || (/^<script\b/m.test(text) && /^<\/script>/m.test(text) && !text.includes("`<script"));
    const { tokens, comments } = tokenise(isSvelte ? scriptsOf(text) : text);
    this.commentsBefore = commentQueue(comments);
    this.declarations = declarationsOf(tokens, text);
    for (const each of this.declarations) if (!this.byName.has(each.name)) this.byName.set(each.name, each);
    this.lineStarts = lineStarts(text);
    this.room = MOST_COPIED + 20 * text.length;
  }

  lineOf({ start }: Span): number {
    return lastAtMost(this.lineStarts, start, (offset) => offset) + 1;
  }

  todo(span: Span, reason: string): Todo {
    return todo(this.text.slice(span.start, span.end), this.lineOf(span), reason);
  }

  /** A TODO for code. The first that names a function of this file also holds its definition. */
  codeTodo(value: Written, reason: string): Todo {
    const found = this.todo(value, reason);
    const definition = value.kind === "reference" ? this.byName.get(value.path.join("."))?.value : undefined;
    if (definition?.kind !== "code" || this.quoted.has(definition)) return found;
    this.quoted.add(definition);
    return { ...found, text: `${found.text}\n${this.text.slice(definition.start, definition.end)}` };
  }

  checkDepth(depth: number, span: Span): void {
    if (depth > MOST_DEPTH)
      throw new FormatError(`Line ${this.lineOf(span)} is nested more than ${MOST_DEPTH} deep, or contains itself.`);
  }

  /** What a constant, or a function with a constant result, stands for. Any other value, and a name whose value may change, comes back as it is. */
  resolve(value: Written, depth = 0): Written {
    if (value.kind === "code") return value.returns ?? value;
    if (value.kind !== "reference") return value;
    this.checkDepth(depth, value);
    const [name = "", ...keys] = value.path;
    const declared = this.byName.get(name);
    if (!declared || (declared.canChange && declared.value.kind === "plain")) return value;
    let found = this.resolve(declared.value, depth + 1);
    for (const key of keys) {
      const member = declared.canChange ? undefined : this.members(found, depth + 1)?.named.get(key);
      if (!member) return value;
      found = this.resolve(member, depth + 1);
    }
    if (found.kind === "code" || found.kind === "reference") return value;
    this.copy(found.end - found.start, value);
    return found;
  }

  /** Undefined unless it is text or a number. */
  textOf(value: Written | undefined, depth = 0): string | undefined {
    const found = value && this.resolve(value, depth);
    const isText = found?.kind === "plain" && (typeof found.value === "string" || typeof found.value === "number");
    return isText ? String(found.value) : undefined;
  }

  /** Undefined unless it is an array. */
  items(value: Written, depth = 0): Written[] | undefined {
    this.checkDepth(depth, value);
    const found = this.resolve(value);
    if (found.kind !== "array") return undefined;
    if (!found.items.some(({ kind }) => kind === "spread")) return found.items;
    return found.items.flatMap((item) => (item.kind === "spread" && this.items(item.of, depth + 1)) || item);
  }

  /** Undefined unless it is an object. */
  members(value: Written, depth = 0): Members | undefined {
    this.checkDepth(depth, value);
    const found = this.resolve(value, depth);
    if (found.kind !== "object") return undefined;
    const known = this.known.get(found);
    if (known) return known;
    const members: Members = { named: new Map(), lost: [] };
    for (const { key, value: own } of found.properties) {
      const name = this.textOf(key, depth + 1);
      const spread = own.kind === "spread" ? this.members(own.of, depth + 1) : undefined;
      const replaced = name === undefined ? undefined : members.named.get(name);
      if (replaced && replaced.start > found.start && replaced.end < found.end) members.lost.push(replaced);
      if (name !== undefined) members.named.set(name, own);
      else if (!spread) members.lost.push({ start: (key ?? own).start, end: own.end });
      if (!spread) continue;
      for (const [each, inner] of spread.named) {
        this.copy(inner.end - inner.start, own);
        members.named.set(each, inner);
      }
      if (spread.lost.length > 0) members.lost.push(own);
    }
    // A leaf that is written in place is read only once.
    if (found !== value || depth > 0) this.known.set(found, members);
    return members;
  }

  private copy(size: number, use: Span): void {
    this.room -= size;
    if (this.room < 0)
      throw new FormatError(
        `By line ${this.lineOf(use)}, constants make the tree over 20 times as long as its source.`,
      );
  }
}
