import { problem, repairAt, type Problem } from "../diagnostics.ts";
import { blocksOf, type Block } from "../structure/blocks.ts";
import { NAME } from "../syntax/names.ts";
import { indentAt, wholeLines } from "../syntax/text-lines.ts";
import {
  expressionOf,
  isLogical,
  walkExpression,
  type Binary,
  type Expression,
  type NodeSyntax,
} from "../syntax/tree.ts";

const ADDRESS = /\/\/[^\s<#]*/y;
const BRACED_OR_VARIABLE = new RegExp(`\\{[^}]*\\}|\\$${NAME}`, "g");

function cutAddresses({ text, lines }: NodeSyntax): Problem[] {
  return lines.flatMap(({ end, text: spoken }) => {
    ADDRESS.lastIndex = end;
    const rest = text[end] === "/" && /\b(https?|ftp|file|steam):$/i.test(spoken) && ADDRESS.exec(text)?.[0];
    if (!rest) return [];
    const span = { start: end, end: end + rest.length };
    const repair = repairAt({ start: end, end: end + 2 }, "Keep the address", "\\/\\/");
    return problem(
      "cutAddress",
      span,
      "// starts a comment, so the player will not see the rest of this address. Write \\/\\/.",
      repair,
    );
  });
}

/** The option lines of two groups with nothing but one option's body, or nothing at all, between them. */
function splitOptions(text: string, blocks: readonly Block[]): Problem[] {
  const found = blocks.flatMap((block) =>
    "arms" in block ? block.arms.flatMap(({ body }) => splitOptions(text, body)) : [],
  );
  const depthAt = (offset: number): number => indentAt(text, offset).length;
  blocks.forEach((block, index) => {
    const next = blocks[index + 1];
    const last = block.kind === "options" ? block.arms.at(-1) : undefined;
    if (!last || !next) return;
    const { start } = next;
    const line = wholeLines(text, { start, end: start });
    const gap = /\n((?:[ \t]*\n)+)(?:[ \t]*\/\/.*\n)*$/.exec(text.slice(last.end, line.start));
    const isIndented = depthAt(start) > depthAt(last.start);
    if (!gap?.[1] || !(isIndented || (next.kind === "options" && depthAt(start) === depthAt(last.start)))) return;
    const blank = last.end + gap.index + 1;
    const message = isIndented
      ? "The blank line above ends the choice, so this plays whichever choice is picked. Take the blank line out."
      : "The blank line above splits these options in two, and the player gets one choice after the other. Take it out to offer them together.";
    const span = {
      start: line.start + depthAt(start),
      end: line.start + text.slice(line.start, line.end).trimEnd().length,
    };
    found.push(
      problem(
        "splitOptions",
        span,
        message,
        repairAt({ start: blank, end: blank + gap[1].length }, "Take out the blank line", ""),
      ),
    );
  });
  return found;
}

const isLogic = (expression: Expression): expression is Binary =>
  expression.kind === "binary" && isLogical(expression.operator);

function mixedLogic({ text, uses }: NodeSyntax): Problem[] {
  return uses.flatMap((use) => {
    const found: Problem[] = [];
    walkExpression(expressionOf(use), (part) => {
      if (found.length > 0 || !isLogic(part) || !isLogic(part.left) || part.left.operator === part.operator) return;
      const { start, end, operator } = part.left;
      const message = `Yarn reads ${operator} and ${part.operator} from left to right, so the ${operator} is worked out first. Add brackets to say what you mean.`;
      found.push(
        problem(
          "mixedLogic",
          part,
          message,
          repairAt({ start, end }, "Add the brackets that Yarn assumes", `(${text.slice(start, end)})`),
        ),
      );
    });
    return found;
  });
}

function unbracedVariables({ text, commands }: NodeSyntax): Problem[] {
  return commands.flatMap((command) => {
    return [...text.slice(command.start, command.end).matchAll(BRACED_OR_VARIABLE)].flatMap(({ 0: name, index }) => {
      if (name.startsWith("{")) return [];
      const span = { start: command.start + index, end: command.start + index + name.length };
      const message = `The game gets the letters ${name}, not their value. Write {${name}}.`;
      return problem("unbracedVariable", span, message, repairAt(span, "Add braces", `{${name}}`));
    });
  });
}

/** What Yarn Spinner accepts, but plays otherwise than a writer would expect. */
export const trapsIn = (node: NodeSyntax): Problem[] => [
  ...cutAddresses(node),
  ...splitOptions(node.text, blocksOf(node)),
  ...mixedLogic(node),
  ...unbracedVariables(node),
];
