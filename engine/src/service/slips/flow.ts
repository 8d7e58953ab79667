// Slips in the order and indentation of lines that are each right in themselves.
import type { Span } from "../../diagnostics.ts";
import { indentAt, lineEnd, lineStart } from "../../syntax/text-lines.ts";
import type { Branch, Statement } from "../../syntax/tree.ts";
import { indentStep, isAsWritten, rowsOf } from "./rows.ts";
import type { NodeEdit, NodeFix, Slip } from "./slip.ts";

type Options = Statement & { branches: Branch[] };

/** More statements than this between two options are a scene, and no reply; but an answer to a question may be long. */
const LONGEST_REPLY = 3;
const LONGEST_ANSWER = 12;

const asks = (statement: Statement | undefined): boolean =>
  statement?.kind === "line" && /[?？؟:]\W*$/.test(statement.text);
const isExit = ({ kind }: Statement): boolean => kind === "jump" || kind === "stop" || kind === "return";
const isOptions = (statement: Statement | undefined): statement is Options => statement?.kind === "options";

const headOf = (statement: Statement): Span =>
  "clauses" in statement
    ? statement.clauses[0]
    : "branches" in statement
      ? (statement.branches[0] as Branch).line
      : statement;

/** An offset in a statement's last row. */
function endOf(text: string, statement: Statement): number {
  const within = (head: Span, body: readonly Statement[]): number =>
    body.length > 0 ? endOf(text, body.at(-1) as Statement) : head.end;
  const closer = (from: number): number => {
    const pattern = /\/\/.*|(<<\s*end(?:if|once|enum)\s*>>)/g;
    pattern.lastIndex = from;
    for (let found = pattern.exec(text); found; found = pattern.exec(text)) if (found[1]) return pattern.lastIndex;
    return from;
  };
  if ("branches" in statement) {
    const { line, body } = statement.branches.at(-1) as Branch;
    return within(line, body);
  }
  if (!("clauses" in statement)) return statement.kind === "enum" ? closer(statement.end) : statement.end;
  const last = statement.clauses.at(-1) ?? statement.clauses[0];
  return closer(within(last, last.body));
}

const rowAt = (text: string, at: number): string => text.slice(lineStart(text, at), lineEnd(text, at));

/** What stands after a jump, a stop or a return, in the same block. Declarations count wherever they are. */
function afterExit(text: string, body: readonly Statement[]): Slip[] {
  const index = body.findIndex(isExit);
  const rest = index < 0 ? [] : body.slice(index + 1);
  const first = rest.find(({ kind }) => !/^(?:declare|enum|stop|return|invalid)$/.test(kind));
  if (!first) return [];
  const exit = body[index] as Statement & Span;
  const { start, end } = headOf(first);
  const fixes = (): NodeFix[] => {
    const row = rowAt(text, exit.start);
    const from = lineStart(text, exit.start);
    const isAlone =
      text.slice(from, exit.start).trim() === "" && /^\s*(?:\/\/.*\s*)?$/.test(text.slice(exit.end, from + row.length));
    const removal = isAlone
      ? { start: from, end: from + row.length, text: "" }
      : { start: exit.start, end: exit.end, text: "" };
    const last = endOf(text, rest.at(-1) as Statement);
    // A block may close on the row of its last command.
    const isShared = /^\s*<<\s*(?:end|else)/.test(text.slice(last, lineEnd(text, last)));
    const at = isShared ? last : lineEnd(text, last);
    const command = text.slice(exit.start, exit.end);
    const moved = isShared ? command : isAlone ? row : `${indentAt(text, exit.start)}${command}\n`;
    const keyword = text.indexOf("jump", exit.start);
    return [
      ...(rest.some(isExit)
        ? []
        : [
            { title: `Move the ${exit.kind} below these lines`, edits: [removal, { start: at, end: at, text: moved }] },
          ]),
      exit.kind === "jump"
        ? {
            title: "Come back here afterwards, with a detour",
            edits: [{ start: keyword, end: keyword + 4, text: "detour" }],
          }
        : { title: `Take out the ${exit.kind}`, edits: [removal] },
    ];
  };
  const cause = exit.kind === "stop" ? "ends the dialogue" : "leaves this node for good";
  const message = `No player will get here, because the ${exit.kind} above ${cause}. Put this before the ${exit.kind}.`;
  return [{ kind: "afterExit", start, end, message, fixes }];
}

interface Reply {
  option: Span;
  statements: Statement[];
  /** The options that come next, if only blank lines stand before them. */
  next: Options | undefined;
}

/** What stands straight under a group's last option, as far in as its arrow, up to a blank line or more options. */
function replyAt(text: string, body: readonly Statement[], index: number): Reply | undefined {
  const group = body[index];
  const last = isOptions(group) ? group.branches.at(-1) : undefined;
  if (!last || last.body.length > 0) return undefined;
  const indent = indentAt(text, last.line.start);
  const statements: Statement[] = [];
  let end = last.line.end;
  for (let at = index + 1; at < body.length; at += 1) {
    const statement = body[at] as Statement;
    const { start } = headOf(statement);
    if (indentAt(text, start) !== indent) break;
    if (isOptions(statement))
      return statements.length > 0 ? { option: last.line, statements, next: statement } : undefined;
    if (/\n[ \t]*\n/.test(text.slice(end, start))) break;
    statements.push(statement);
    end = endOf(text, statement);
  }
  return statements.length > 0 ? { option: last.line, statements, next: undefined } : undefined;
}

/**
 * Lines straight after options are usually meant for whichever is picked, and an option by itself is a common way to
 * make the player speak. The slip shows where such lines cut what reads as one choice into several.
 */
function cutsChoice({ branches }: Options, { statements, next }: Reply, isAsked: boolean): boolean {
  if (!next) return false;
  if (statements.length <= LONGEST_ANSWER && isExit(statements.at(-1) as Statement)) return true;
  if (statements.length > (isAsked ? LONGEST_ANSWER : LONGEST_REPLY)) return false;
  const isLone = next.branches.length === 1;
  if (branches.length > 1) return isLone && branches.slice(0, -1).every(({ body }) => body.length > 0);
  return isLone || isAsked || !asks(statements.findLast(({ kind }) => kind === "line"));
}

function indentEdits(text: string, replies: readonly Reply[]): NodeEdit[] {
  const step = indentStep(text);
  return replies.flatMap(({ option, statements, next }) => {
    const end = next ? lineStart(text, headOf(next).start) : lineEnd(text, endOf(text, statements.at(-1) as Statement));
    return rowsOf(text, { start: lineEnd(text, option.end), end }).map((row) =>
      // A blank line would end the choice.
      row.text.trim() === ""
        ? { start: row.start, end: row.end + 1, text: "" }
        : { start: row.start, end: row.start, text: step },
    );
  });
}

function unindentedReplies(text: string, body: readonly Statement[]): Slip[] {
  const slips: Slip[] = [];
  for (let index = 0; index < body.length; index += 1) {
    const replies: Reply[] = [];
    let reply = replyAt(text, body, index);
    const isAsked = reply !== undefined && asks(body[index - 1]);
    while (reply && cutsChoice(body[index] as Options, reply, isAsked || replies.length > 0)) {
      replies.push(reply);
      index += reply.statements.length + 1;
      reply = replyAt(text, body, index);
    }
    if (replies.length === 0) continue;
    if (reply && (body[index] as Options).branches.length === 1) {
      // If no other reply leaves the node, a way out after the last is everybody's.
      const exit = reply.statements.findIndex(isExit);
      const leaves = replies.some(({ statements }) => statements.some(isExit));
      const statements = exit < 0 ? reply.statements : reply.statements.slice(0, leaves ? exit + 1 : exit);
      if (statements.length > 0) replies.push({ option: reply.option, statements, next: undefined });
    }
    const { start, end } = headOf(replies[0]?.statements[0] as Statement);
    if (isAsWritten(rowAt(text, start))) continue;
    slips.push({
      kind: "unindentedReply",
      start,
      end,
      message:
        "This is not indented, so it does not belong to the choice above, and the player is offered the choices one at a time. Indent it.",
      fixes: () => [
        { title: replies.length > 1 ? "Indent the replies" : "Indent the reply", edits: indentEdits(text, replies) },
      ],
    });
  }
  return slips;
}

export function flowSlips(text: string, body: readonly Statement[]): Slip[] {
  const replies = unindentedReplies(text, body);
  // A jump that lacks its indentation is the cause, and the lines after it only the effect.
  const own =
    replies.length > 0 ? replies : afterExit(text, body).filter(({ start }) => !isAsWritten(rowAt(text, start)));
  for (const statement of body) {
    const arms = "clauses" in statement ? statement.clauses : "branches" in statement ? statement.branches : [];
    for (const arm of arms) own.push(...flowSlips(text, arm.body));
  }
  return own;
}
