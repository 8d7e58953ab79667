import type { Clause, Line, Link, Located, NodeSyntax, Statement } from "../syntax/tree.ts";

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

const located = ({ start, end, line }: Located): Located => ({ start, end, line });

const isExit = (statement: PlainStatement): statement is Exit["statement"] =>
  statement.kind === "jump" || statement.kind === "stop" || statement.kind === "return";

function readBlocks(statements: readonly Statement[]): Block[] {
  const blocks: Block[] = [];
  for (const statement of statements) {
    const last = blocks.at(-1);
    if ("clauses" in statement) {
      const arms = statement.clauses.map((each): BranchArm => ({
        ...each,
        kind: "branch",
        body: readBlocks(each.body),
      }));
      blocks.push({ kind: "branches", arms, ...located(statement.clauses[0]) });
    } else if ("branches" in statement) {
      const kind = statement.kind === "options" ? "option" : "variant";
      const arms = statement.branches.map(({ line: words, body }): WordedArm => {
        return { kind, words, condition: words.condition, body: readBlocks(body), ...located(words) };
      });
      if (arms[0]) blocks.push({ kind: `${kind}s`, arms, ...located(arms[0]) });
    } else if (isExit(statement)) blocks.push({ kind: "exit", statement, ...located(statement) });
    else if (last?.kind === "lines") {
      last.statements.push(statement);
      last.end = statement.end;
    } else blocks.push({ kind: "lines", statements: [statement], ...located(statement) });
  }
  return blocks;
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
export function linksIn(blocks: readonly Block[], arm?: Arm): { link: Link; arm: Arm | undefined }[] {
  return blocks.flatMap((block) =>
    "arms" in block
      ? block.arms.flatMap((inner) => linksIn(inner.body, inner))
      : statementsOf(block).flatMap((link) => ("target" in link ? { link, arm } : [])),
  );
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
