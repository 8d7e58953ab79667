import type { Expr, Part, Speech, Statement } from "./form.ts";

/** What is done with an expression. */
export type Use = { role: "test" | "shown" | "target" } | { role: "set"; name: string };

type Visit = (expr: Expr, use: Use) => void;

const [TEST, SHOWN, TARGET] = [{ role: "test" }, { role: "shown" }, { role: "target" }] as const;

function walkParts(parts: readonly Part[], visit: Visit): void {
  for (const part of parts) {
    if (typeof part === "string") continue;
    if (part.kind === "value") visit(part.value, SHOWN);
    for (const value of part.kind === "markup" ? Object.values(part.properties ?? {}) : [])
      if (typeof value === "object") visit(value, SHOWN);
    for (const { when, text } of part.kind === "either" ? part.clauses : []) {
      if (when) visit(when, TEST);
      walkParts(text, visit);
    }
  }
}

function walkSpeech({ speaker, text, when }: Speech, visit: Visit): void {
  if (speaker) walkParts(speaker, visit);
  walkParts(text, visit);
  if (when) visit(when, TEST);
}

/** Calls `visit` for every whole expression in some statements. */
export function walkExprs(statements: readonly Statement[], visit: Visit): void {
  for (const statement of statements) {
    if (statement.kind === "line") walkSpeech(statement, visit);
    else if (statement.kind === "set") visit(statement.value, { role: "set", name: statement.name });
    else if (statement.kind === "call") visit(statement.call, SHOWN);
    else if (statement.kind === "command") walkParts(statement.text, visit);
    else if ("target" in statement && "kind" in statement.target) visit(statement.target, TARGET);
    else if ("branches" in statement) {
      for (const branch of statement.branches) {
        walkSpeech(branch, visit);
        walkExprs(branch.body, visit);
      }
    } else if (statement.kind === "if" || statement.kind === "once") {
      const clauses =
        statement.kind === "if" ? statement.clauses : [statement, { when: undefined, body: statement.otherwise ?? [] }];
      for (const { when, body } of clauses) {
        if (when) visit(when, TEST);
        walkExprs(body, visit);
      }
    }
  }
}

/** The blocks directly inside a statement. */
export const bodiesOf = (statement: Statement): { body: Statement[] }[] =>
  "branches" in statement
    ? statement.branches
    : statement.kind === "if"
      ? statement.clauses
      : statement.kind === "once"
        ? [statement]
        : [];
