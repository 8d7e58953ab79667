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
const INVISIBLE = /[\u00A0\u2000-\u200B\u202F\u205F\u2060\u3000\uFEFF]/;
const INVISIBLE_RUN = new RegExp(`${INVISIBLE.source}+`, "g");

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
      ? "The blank line above ends the option, so this plays whichever option is picked. Take the blank line out."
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
    // <<Set $x to 1>> and <<if($x)>> are mistyped keywords, and braces would not mend them.
    const keyword = /^(set|declare|if|elseif|jump|detour|call)\b(?!_)/i.exec(command.text)?.[0];
    return [...text.slice(command.start, command.end).matchAll(BRACED_OR_VARIABLE)].flatMap(
      ({ 0: name, index }, count) => {
        if (name.startsWith("{") || (keyword && count > 0)) return [];
        if (keyword) {
          const start = text.indexOf(keyword, command.start);
          const mended = keyword.toLowerCase() + (text[start + keyword.length] === " " ? "" : " ");
          const span = { start, end: start + keyword.length };
          const message = `This is sent to the game as a command. Yarn's own ${keyword.toLowerCase()} is in lower case, with a space after it.`;
          return problem("unbracedVariable", span, message, repairAt(span, `Change to ${mended.trim()}`, mended));
        }
        const span = { start: command.start + index, end: command.start + index + name.length };
        const message = `The game gets the letters ${name}, not their value. Write {${name}}.`;
        return problem("unbracedVariable", span, message, repairAt(span, "Add braces", `{${name}}`));
      },
    );
  });
}

/** Special spaces are fine in prose, but do not indent a line or separate a command's words. */
function invisibleCharacters({ text, lines, commands }: NodeSyntax): Problem[] {
  if (!INVISIBLE.test(text)) return [];
  const indents = lines.map(({ start, end }) => ({
    start,
    end: start + text.slice(start, end).search(/[^\s\u200B\u2060]|$/),
  }));
  return [...indents, ...commands].flatMap(({ start, end }) =>
    Array.from(text.slice(start, end).matchAll(INVISIBLE_RUN), ({ 0: run, index }) => {
      const span = { start: start + index, end: start + index + run.length };
      const plain = run
        .replace(/[\u200B\u2060\uFEFF]/g, "")
        .replace(/[^]/g, (char) => (char === "\u3000" ? "  " : " "));
      const message =
        "There is an invisible character here, probably from pasted text. Yarn does not take it for a space.";
      return problem(
        "invisibleCharacter",
        span,
        message,
        repairAt(span, plain ? "Use a plain space" : "Take it out", plain),
      );
    }),
  );
}

/** What Yarn Spinner accepts, but plays otherwise than a writer would expect. */
export const trapsIn = (node: NodeSyntax): Problem[] => [
  ...cutAddresses(node),
  ...splitOptions(node.text, blocksOf(node)),
  ...mixedLogic(node),
  ...unbracedVariables(node),
  ...invisibleCharacters(node),
];
