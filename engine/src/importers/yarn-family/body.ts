import { FormatError } from "../../runtime/errors.ts";
import { joined, MOST_DEPTH, todo } from "../build.ts";
import type { Branch, Part, Speech, Statement } from "../form.ts";
import { conditionOf } from "./condition.ts";
import type { Command, Flavour, Place } from "./flavour.ts";
import { Gatherer } from "./gather.ts";
import { effectsOf, joinRow, textOf } from "./join-row.ts";
import type { Row } from "./source-nodes.ts";
import { partsOf, speechOf } from "./text.ts";
import { tokensOf, type Token } from "./tokens.ts";

type If = Extract<Statement, { kind: "if" }>;

/** An open block. `hasText` is whether its node or option has shown any. */
type Frame = { body: Statement[]; scope: { isOption: boolean; hasText: boolean } } & (
  { kind: "root" } | { kind: "option"; indent: number } | { kind: "if"; statement: If; source: string; line: number }
);
const CLAUSE = /^(?:elseif|elif|else|endif)$/;

function indentOf(text: string): number {
  let width = 0;
  for (let at = 0; text[at] === " " || text[at] === "\t"; at += 1) width += text[at] === "\t" ? 8 : 1;
  return width;
}

/** Whether each `if` of a row ends in that row, and no other does. */
function isBalanced(tokens: readonly Token[]): boolean {
  let depth = 0;
  for (const token of tokens) {
    const name = token.kind === "command" ? token.name : "";
    if (depth === 0 && CLAUSE.test(name)) return false;
    depth += name === "if" ? 1 : name === "endif" ? -1 : 0;
  }
  return depth === 0;
}

class BodyReader {
  private top: Frame = { kind: "root", body: [], scope: { isOption: false, hasText: false } };
  private readonly below: Frame[] = [];
  private readonly gatherer: Gatherer;
  private readonly isTemplate: boolean;
  /** Comments wait for the next row, whose indentation tells where they belong. */
  private comments: Statement[] = [];
  /** The row's last line, link or option, which its tags belong to. */
  private speech: Speech | undefined;
  private line = 0;

  constructor(
    title: string,
    private readonly flavour: Flavour,
  ) {
    this.gatherer = new Gatherer(title);
    this.isTemplate = flavour.language === "pygame";
  }

  read(rows: readonly Row[]): Statement[] {
    for (const row of rows) this.row(row);
    while (this.below.length > 0) {
      const frame = this.close();
      if (frame.kind === "if")
        this.add([todo(frame.source, frame.line, "This has no <<endif>>, so it ends with its node.")]);
    }
    this.add(this.comments);
    return this.gatherer.gather(this.top.body);
  }

  private get place(): Place {
    return { line: this.line, isInOption: this.top.scope.isOption, isAfterText: this.top.scope.hasText };
  }

  private add(statements: readonly Statement[]): void {
    for (const statement of statements) this.top.body.push(statement);
  }

  private open(frame: Frame): void {
    if (this.below.push(this.top) > MOST_DEPTH)
      throw new FormatError(`Line ${this.line} is nested more than ${MOST_DEPTH} deep.`);
    this.top = frame;
  }

  private close(): Frame {
    const frame = this.top;
    this.top = this.below.pop() ?? frame;
    return frame;
  }

  private row({ text: source, line }: Row): void {
    const text = source.trim();
    const isOption = text.startsWith("->");
    const { tokens, tags, comment } = tokensOf({ text: isOption ? text.slice(2) : text, line }, this.flavour.language);
    if (comment !== undefined) this.comments.push({ kind: "comment", text: comment });
    if (!isOption && tokens.length + tags.length === 0) return;
    const indent = indentOf(source);
    while (this.top.kind === "option" && indent <= this.top.indent) this.close();
    this.line = line;
    this.speech = undefined;
    if (isOption) this.option(tokens, indent);
    else {
      this.add(this.comments.splice(0));
      if (this.isTemplate && isBalanced(tokens)) this.add(joinRow(this.pieces(tokens), (parts) => this.lineOf(parts)));
      else this.run(tokens);
    }
    this.tag(tags);
  }

  private tag(tags: readonly string[]): void {
    if (tags.length === 0) return;
    const id = tags.find((tag) => tag.startsWith("line:"));
    if (!this.speech)
      return this.add([todo(`#${tags.join(" #")}`, this.line, "Only a line or an option can have tags.")]);
    this.speech.id = id?.slice("line:".length);
    this.speech.tags = tags.filter((tag) => tag !== id);
  }

  private lineOf(parts: readonly Part[]): Statement & Speech {
    const { speaker, text } = speechOf(parts, this.flavour);
    return { kind: "line", speaker, text, id: undefined, tags: undefined, line: this.line };
  }

  /** Reads balanced tokens apart from the body, with each piece of text as it stands. */
  private pieces(tokens: readonly Token[]): Statement[] {
    this.open({ kind: "root", body: [], scope: this.top.scope });
    this.run(tokens, true);
    return this.close().body;
  }

  private run(tokens: readonly Token[], isPiece = false): void {
    for (const token of tokens) {
      if (token.kind === "command") this.command(token);
      else if (token.kind === "link") this.link(token.text);
      else if (isPiece || token.text.trim()) {
        const parts = partsOf(token.text, this.flavour, this.place);
        const line: Statement & Speech = isPiece ? { kind: "line", text: parts } : this.lineOf(parts);
        this.top.body.push((this.speech = line));
        this.top.scope.hasText ||= token.text.trim() !== "";
      }
    }
  }

  private command(command: Command): void {
    const { name, rest, source } = command;
    if (name !== "if" && !CLAUSE.test(name)) return this.add(this.flavour.command(command, this.place));
    if (name === "if") {
      const statement: If = { kind: "if", clauses: [] };
      this.add([statement]);
      this.open({ kind: "if", statement, body: [], scope: this.top.scope, source, line: this.line });
    } else if (this.below.some(({ kind }) => kind === "if")) while (this.top.kind === "option") this.close();
    const frame = this.top;
    if (frame.kind !== "if") return this.add([todo(source, this.line, "This belongs to no <<if>>.")]);
    if (name === "endif") return void this.close();
    const when = name === "else" && !rest ? undefined : conditionOf(this.flavour.expression(rest, this.place));
    frame.body = [];
    frame.statement.clauses.push({ when, body: frame.body });
  }

  /** An option's text. What else its tokens do goes to `effects`. */
  private label(tokens: readonly Token[]): { branch: Branch; effects: Statement[] } {
    const { hasText } = this.top.scope;
    const sourceOf = (token: Token): string => (token.kind === "command" ? token.source : token.text);
    const pieces: Statement[] = isBalanced(tokens)
      ? this.pieces(tokens)
      : [{ kind: "line", text: [todo(tokens.map(sourceOf).join(""), this.line, "This condition is not complete.")] }];
    this.top.scope.hasText = hasText;
    const { speaker, text } = speechOf(textOf(pieces), this.flavour);
    const branch = { speaker, text, when: undefined, id: undefined, tags: undefined, body: [], line: this.line };
    return { branch, effects: effectsOf(pieces) };
  }

  private link(inside: string): void {
    const { line, isTemplate } = this;
    const bar = inside.lastIndexOf("|");
    const title = inside.slice(bar + 1).trim();
    const isComputed = /^\{[^{}]*\}$/.test(title);
    const target = isComputed ? this.flavour.expression(title.slice(1, -1), this.place) : { title, line };
    const jump: Statement = "kind" in target && target.kind === "todo" ? target : { kind: "jump", target };
    if (bar < 0 && !isTemplate) {
      const reason = "The jump before this leaves the node. If both are meant as options, give each a text.";
      return this.add(this.top.body.at(-1)?.kind === "jump" ? [todo(`[[${inside}]]`, line, reason), jump] : [jump]);
    }
    const text = inside.slice(0, Math.max(0, bar)).trim() || title;
    const { branch, effects } = this.label(
      isTemplate ? tokensOf({ text, line }, "pygame").tokens : [{ kind: "text", text }],
    );
    branch.body = [...(this.flavour.onChoice?.(text, false) ?? []), jump];
    this.add([...effects, this.gatherer.link(branch)]);
    this.speech = branch;
  }

  private option(tokens: Token[], indent: number): void {
    const isCondition = (token: Token): boolean => token.kind === "command" && token.name === "if";
    const conditions = isBalanced(tokens) ? [] : tokens.filter(isCondition);
    const own = conditions.length === 1 ? tokens.filter((token) => !isCondition(token)) : tokens;
    const { branch, effects } = this.label(own);
    const test = (token: Token): Speech["when"] =>
      token.kind === "command" ? conditionOf(this.flavour.expression(token.rest, this.place)) : undefined;
    branch.when = own === tokens ? undefined : joined("and", conditions.map(test));
    const last = this.top.body.at(-1);
    if (!this.isTemplate && last?.kind === "options" && !this.gatherer.isLink(last)) last.branches.push(branch);
    else {
      this.add(this.comments.splice(0));
      this.add(this.isTemplate ? [...effects, this.gatherer.link(branch)] : [{ kind: "options", branches: [branch] }]);
    }
    this.open({ kind: "option", indent, body: branch.body, scope: { isOption: true, hasText: false } });
    const text = own.map((token) => (token.kind === "text" ? token.text : "")).join("");
    this.add([...this.comments.splice(0), ...(this.flavour.onChoice?.(text.trim(), true) ?? effects)]);
    this.speech = branch;
  }
}

/** Reads a node's body: its blocks, options, links and lines. */
export const readBody = (title: string, rows: readonly Row[], flavour: Flavour): Statement[] =>
  new BodyReader(title, flavour).read(rows);
