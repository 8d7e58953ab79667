import type { Branch, Clause, Line, Link, Located, NodeSyntax, Statement } from "../syntax/tree.ts";

/** A statement with no others inside it. */
export type PlainStatement = Exclude<Statement, { branches: unknown } | { clauses: unknown }>;

/** Lines in a row, with the sets, commands and detours among them. It spans from the first to the last. */
interface Run extends Located {
  kind: "lines";
  statements: PlainStatement[];
}

/** Where play leaves the node for good. */
interface Exit extends Located {
  kind: "exit";
  statement: PlainStatement & { kind: "jump" | "stop" | "return" };
}

/** One arm of an `if` or a `once`, or one `->` or `=>`. It spans its command or its words, and not its body. */
interface ArmOf<Kind> extends Omit<Clause, "body"> {
  kind: Kind;
  body: Block[];
}

export type BranchArm = ArmOf<"branch">;
export type WordedArm = ArmOf<"option" | "variant"> & { words: Line };
export type Arm = BranchArm | WordedArm;

/** Arms of which play takes at most one, and then goes on below unless that exits. It is located at its first arm. */
export type Fork = Located &
  ({ kind: "branches"; arms: BranchArm[] } | { kind: "options" | "variants"; arms: WordedArm[] });

export type Block = Run | Exit | Fork;

const isExit = (statement: PlainStatement): statement is Exit["statement"] =>
  statement.kind === "jump" || statement.kind === "stop" || statement.kind === "return";

function readBlocks(statements: readonly Statement[]): Block[] {
  const blocks: Block[] = [];
  for (const statement of statements) {
    if ("clauses" in statement) {
      const { start, end, line } = statement.clauses[0];
      blocks.push({ kind: "branches", arms: statement.clauses.map(branchArm), start, end, line });
    } else if ("branches" in statement) {
      const kind = statement.kind === "options" ? "option" : "variant";
      const arms = statement.branches.map((branch) => wordedArm(kind, branch));
      const { start, end, line } = arms[0] as WordedArm;
      blocks.push({ kind: kind === "option" ? "options" : "variants", arms, start, end, line });
    } else {
      const { start, end, line } = statement;
      const last = blocks.at(-1);
      if (isExit(statement)) blocks.push({ kind: "exit", statement, start, end, line });
      else if (last?.kind !== "lines") blocks.push({ kind: "lines", statements: [statement], start, end, line });
      else {
        last.statements.push(statement);
        last.end = end;
      }
    }
  }
  return blocks;
}

function branchArm({ condition, body, start, end, line }: Clause): BranchArm {
  return { kind: "branch", condition, body: readBlocks(body), start, end, line };
}

function wordedArm(kind: WordedArm["kind"], { line: words, body }: Branch): WordedArm {
  const { condition, start, end, line } = words;
  return { kind, words, condition, body: readBlocks(body), start, end, line };
}

/**
 * What a node does, in the order of play, whatever errors it has. Spans count from the start of the node's text.
 * Nothing is kept: whoever asks at each edit keeps what they make of it with `perNode`.
 */
export const blocksOf = (node: NodeSyntax): Block[] => readBlocks(node.body);

/** The statements of a run or an exit. A fork has none of its own. */
export const statementsOf = (block: Block): PlainStatement[] =>
  block.kind === "lines" ? block.statements : block.kind === "exit" ? [block.statement] : [];

/** Every jump and detour in source order, each with the innermost arm that it is in. */
export function linksIn(blocks: readonly Block[], arm?: Arm, found: { link: Link; arm?: Arm }[] = []): typeof found {
  for (const block of blocks) {
    if ("arms" in block) for (const inner of block.arms) linksIn(inner.body, inner, found);
    else for (const link of statementsOf(block)) if ("target" in link) found.push({ link, arm });
  }
  return found;
}

/** The exit that closes a node, and the options that come last or just before that. */
export function endingOf(node: NodeSyntax): { exit: Exit | undefined; options: Fork | undefined } {
  const blocks = blocksOf(node);
  const last = blocks.at(-1);
  const exit = last?.kind === "exit" ? last : undefined;
  const before = exit ? blocks.at(-2) : last;
  return { exit, options: before?.kind === "options" ? before : undefined };
}

/** Whether a node is there for its variables and enums alone. */
export const onlyDeclares = ({ body }: NodeSyntax): boolean =>
  body.length > 0 && body.every(({ kind }) => kind === "declare" || kind === "enum");
