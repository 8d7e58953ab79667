import { problem, repairAt, type ProblemKind, type Repair, type Span } from "../diagnostics.ts";
import { LIMITS } from "../limits.ts";
import type { Arrow, BlockMark, Item } from "./items.ts";
import { lineStart } from "./text-lines.ts";
import type { Branch, Clause, Condition, EnumDeclaration, Located, NodeSyntax, Statement } from "./tree.ts";

type Block = "if" | "once";

const INDENTED_MARK = /[ \t]*/y;

/** Puts a body's items together into statements. */
class BlockBuilder {
  private index = 0;
  /** The blocks around the current item, outermost first. */
  private readonly open: (Block | "branch")[] = [];
  /** Blocks already reported, whose other half is left over or missing without a second message. */
  private readonly cutShort: Block[] = [];
  private readonly closedInside: Block[] = [];
  private inBrokenEnum = false;

  constructor(
    private readonly node: NodeSyntax,
    private readonly items: readonly Item[],
  ) {}

  /** Reads statements up to whatever ends the innermost open block. */
  statements(): Statement[] {
    const body: Statement[] = [];
    for (let item = this.items[this.index]; item && !this.endsBlock(item); item = this.items[this.index]) {
      if (item.kind === "line") {
        this.index += 1;
        body.push(item);
        continue;
      }
      const statement = this.statement(item);
      if (!statement) continue;
      const previous = statement.kind === "options" ? body.at(-1) : undefined;
      if (previous?.kind === "line" && !previous.tags.includes("lastline"))
        previous.tags = previous.tags.concat("lastline");
      body.push(statement);
    }
    return body.slice();
  }

  private endsBlock({ kind }: Item): boolean {
    if (kind === "dedent") return this.open.includes("branch");
    if (kind !== "else" && kind !== "elseif" && kind !== "endif" && kind !== "endonce") return false;
    const reachable = this.open.slice(this.open.lastIndexOf("branch") + 1);
    return kind === "else" ? reachable.length > 0 : reachable.includes(kind === "endonce" ? "once" : "if");
  }

  private statement(item: Item): Statement | undefined {
    if (item.kind !== "options" && item.kind !== "lineGroup") this.index += 1;
    switch (item.kind) {
      case "options":
      case "lineGroup":
        return this.branches(item.kind);
      case "if":
      case "once":
        return this.conditional(item.kind, item);
      case "enum":
        return this.enumeration(item);
      case "elseif":
      case "else":
      case "endif":
      case "endonce":
      case "endenum":
      case "case":
        this.reportStray(item);
        return { kind: "invalid", start: item.start, end: item.end, line: item.line };
      case "indent":
      case "dedent":
      case "gap":
        return undefined;
      default:
        return item;
    }
  }

  private nested(block: Block | "branch", opener: Span): Statement[] {
    if (this.open.length >= LIMITS.nesting) {
      this.report(
        "limit",
        opener,
        `Options and blocks are nested more than ${LIMITS.nesting} deep here. Move some to another node.`,
      );
      this.index = Infinity;
      return [];
    }
    this.open.push(block);
    const body = this.statements();
    this.open.pop();
    return body;
  }

  private take<Kind extends Item["kind"]>(kind: Kind): (Item & { kind: Kind }) | undefined {
    const item = this.items[this.index];
    if (item?.kind !== kind) return undefined;
    this.index += 1;
    return item as Item & { kind: Kind };
  }

  private branches(kind: Arrow["kind"]): Statement {
    const branches: Branch[] = [];
    for (let arrow = this.take(kind); arrow; arrow = this.take(kind)) {
      let body: Statement[] = [];
      if (this.take("indent")) {
        const gap = this.take("gap");
        if (gap) {
          const message =
            "An indented line under an option cannot be empty. Write something here, or take out the spaces.";
          this.report("syntax", gap, message, repairAt(gap, "Take out the spaces", ""));
        }
        body = this.nested("branch", arrow.line);
        this.take("dedent");
      }
      branches.push({ line: arrow.line, body });
    }
    return { kind, branches: branches.slice() };
  }

  private conditional(kind: Block, opener: Located & { condition: Condition }): Statement {
    const clause = ({ start, end, line }: Located, condition?: Condition): Clause => {
      return { condition, body: this.nested(kind, opener), start, end, line };
    };
    const clauses: [Clause, ...Clause[]] = [clause(opener, opener.condition)];
    for (;;) {
      const next = (kind === "if" ? this.take("elseif") : undefined) ?? this.take("else");
      if (!next) break;
      if (clauses.at(-1)?.condition === undefined)
        this.report("syntax", next, `Nothing but <<end${kind}>> can follow the <<else>> part.`);
      clauses.push(clause(next, next.kind === "elseif" ? next.condition : undefined));
    }
    if (!this.take(kind === "if" ? "endif" : "endonce")) this.reportUnclosed(kind, opener);
    return { kind, clauses };
  }

  private enumeration({ name, start, end, line }: BlockMark & { kind: "enum" }): Statement {
    const declaration: EnumDeclaration = { kind: "enum", name, cases: [], start, end, line };
    for (let item = this.take("case"); item; item = this.take("case")) declaration.cases.push(item.entry);
    this.inBrokenEnum = !this.take("endenum");
    if (this.inBrokenEnum) {
      this.report("unclosedBlock", declaration, "This <<enum>> needs an <<endenum>> straight after its last <<case>>.");
    } else if (declaration.cases.length === 0) {
      this.report("invalidEnum", declaration, "This enum is empty. Give it at least one <<case>>.");
    }
    if (name.name) this.node.enums.push(declaration);
    return declaration;
  }

  private reportUnclosed(kind: Block, opener: Located): void {
    if (this.index === Infinity || takeOut(this.closedInside, kind)) return;
    const { text, bodySpan } = this.node;
    const stop = this.items[this.index];
    const stopsAt = stop && "start" in stop ? lineStart(text, stop.start) : (bodySpan?.end ?? text.length);
    if (stop?.kind === "dedent") {
      this.cutShort.push(kind);
      if (/^[ \t]*$/.test(text.slice(stop.start, stop.end))) {
        const message = `This <<${kind}>> is cut short: a blank line ends its option before any <<end${kind}>>. Take out the blank line, or close the block before it.`;
        this.report("unclosedBlock", opener, message);
        return;
      }
    }
    INDENTED_MARK.lastIndex = text.lastIndexOf("\n", opener.start) + 1;
    const closer = `${text[stopsAt - 1] === "\n" ? "" : "\n"}${INDENTED_MARK.exec(text)?.[0] ?? ""}<<end${kind}>>\n`;
    const repair = repairAt({ start: stopsAt, end: stopsAt }, `Add <<end${kind}>>`, closer);
    this.report(
      "unclosedBlock",
      opener,
      `This <<${kind}>> is never closed. Add <<end${kind}>> where it should end.`,
      repair,
    );
  }

  private reportStray(item: BlockMark): void {
    const { kind } = item;
    if (kind === "case" || kind === "endenum") {
      if (!this.inBrokenEnum) this.report("syntax", item, `This <<${kind}>> has no <<enum>> before it.`);
      this.inBrokenEnum = kind === "case";
      return;
    }
    const block = kind === "endonce" || (kind === "else" && this.cutShort.at(-1) === "once") ? "once" : "if";
    const closes = kind === "endif" || kind === "endonce";
    if (closes ? takeOut(this.cutShort, block) : this.cutShort.includes(block)) return;
    if (this.open.includes(block)) {
      if (closes) this.closedInside.push(block);
      this.report(
        "syntax",
        item,
        `This <<${kind}>> is indented under an option, but its <<${block}>> is not. Line it up with the <<${block}>>.`,
      );
      return;
    }
    if (!closes) this.cutShort.push(block);
    this.report(
      "syntax",
      item,
      `This <<${kind}>> has no <<${block}>> before it. The word ${block} is in lower case, with a space after it.`,
    );
  }

  private report(kind: ProblemKind, span: Span, message: string, repair?: Repair): void {
    this.node.problems.push(problem(kind, span, message, repair));
  }
}

function takeOut(blocks: Block[], block: Block): boolean {
  const index = blocks.lastIndexOf(block);
  if (index >= 0) blocks.splice(index, 1);
  return index >= 0;
}

export function buildBlocks(node: NodeSyntax, items: readonly Item[]): Statement[] {
  return new BlockBuilder(node, items).statements();
}
