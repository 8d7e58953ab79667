import type { ProjectIndex } from "../checker/project.ts";
import { startingValueText } from "../checker/scope.ts";
import type { Range } from "../diagnostics.ts";
import { blocksOf, statementsOf, type Block, type Fork } from "../structure/blocks.ts";
import { isNote } from "../syntax/editor-headers.ts";
import { rangeIn } from "../syntax/file.ts";
import { speakerOf, speechOf } from "../syntax/prose.ts";
import { linkTarget, walkExpression, type Line, type NodeSyntax } from "../syntax/tree.ts";
import { PLACEHOLDER_LINE } from "./add-node.ts";
import { CHOICE_WORDS, RANDOM_WORDS } from "./builder/insert.ts";

/** The things that a first story does, each true once some node does it. */
export interface Milestones {
  /** A named speaker says something. */
  speech: boolean;
  /** The player picks from two or more options. */
  choices: boolean;
  /** An option has a line under it. */
  reply: boolean;
  /** Two nodes have words of their own. */
  secondNode: boolean;
  /** A jump leads to another node that exists. */
  jump: boolean;
  /** A variable is set. */
  memory: boolean;
  /** An option's condition reads a variable that is set somewhere. */
  lockedChoice: boolean;
}

/** What the writer has called the things of their first story. Each is undefined until it is made. */
export interface StoryNames {
  /** The node that the story begins in. */
  start?: string;
  /** The other node: where a jump leads, if one does. */
  scene?: string;
  /** A variable that is set, and a condition that it has changed. */
  variable?: { name: string; condition: string };
}

/** Whether some words are a placeholder, or what is left of one after a deletion. */
function isLeftOf(placeholder: string, words: string): boolean {
  let kept = 0;
  while (kept < words.length && words[kept] === placeholder[kept]) kept += 1;
  return words.length <= placeholder.length && placeholder.endsWith(words.slice(kept));
}

/** Whether the writer has put words of their own there. A `/` asks for the menu, and `<` or `-` begins something else. */
function hasWords(node: NodeSyntax, line: Line): boolean {
  const words = speechOf(node, line).text.trim();
  if (/^([/／]|[<>=\s-]*$)/.test(words)) return false;
  return ![PLACEHOLDER_LINE, CHOICE_WORDS, ...RANDOM_WORDS].some((placeholder) => isLeftOf(placeholder, words));
}

const forksIn = (blocks: readonly Block[]): Fork[] =>
  blocks.flatMap((block) => ("arms" in block ? [block, ...block.arms.flatMap(({ body }) => forksIn(body))] : []));

const linesOf = (blocks: readonly Block[]): Line[] =>
  blocks.flatMap(statementsOf).filter((statement) => statement.kind === "line");

/** The variables that an option's condition reads. */
function variablesNeededBy({ condition }: Line): string[] {
  const names: string[] = [];
  if (condition?.expression)
    walkExpression(condition.expression, (part) => part.kind === "variable" && names.push(part.name));
  return names;
}

/** A yes-or-no variable is preferred, as the simplest to test. */
function variableAmong(names: readonly string[], { variables, enums }: ProjectIndex["scope"]): StoryNames["variable"] {
  const name = names.find((each) => variables.get(each)?.type === "bool") ?? names[0];
  if (name === undefined) return undefined;
  const type = variables.get(name)?.type ?? "bool";
  return { name, condition: type === "bool" ? name : `${name} != ${startingValueText(type, enums)}` };
}

export function milestonesOf({ nodes, titles, scope }: ProjectIndex): { reached: Milestones; names: StoryNames } {
  const story = nodes.map(({ syntax }) => syntax).filter((node) => node.title && !isNote(node));
  const menus = story.flatMap((node) =>
    forksIn(blocksOf(node)).flatMap((fork) =>
      fork.kind === "options" ? { node, options: fork.arms.filter(({ words }) => hasWords(node, words)) } : [],
    ),
  );
  const assigned = new Set(
    story.flatMap(({ uses }) =>
      uses.flatMap((use) => (use.kind === "set" && use.value.kind !== "invalid" ? use.variable.name : [])),
    ),
  );
  const [jump] = story.flatMap(({ title, links }) =>
    links.flatMap((link) => {
      const to = linkTarget(link)?.name ?? "";
      return link.kind === "jump" && to !== title?.name && titles.has(to) ? { from: title?.name, to } : [];
    }),
  );
  const reached = {
    speech: story.some((node) => node.lines.some((line) => speakerOf(node, line) && hasWords(node, line))),
    choices: menus.some(({ options }) => options.length > 1),
    reply: menus.some(({ node, options }) =>
      options.some(({ body }) => linesOf(body).some((line) => hasWords(node, line))),
    ),
    secondNode: story.filter((node) => node.closed && node.lines.some((line) => hasWords(node, line))).length > 1,
    jump: jump !== undefined,
    memory: assigned.size > 0,
    lockedChoice: menus.some(({ options }) =>
      options.some(({ words }) => variablesNeededBy(words).some((name) => assigned.has(name))),
    ),
  };
  const [start, scene] = jump ? [jump.from, jump.to] : story.map(({ title }) => title?.name);
  return { reached, names: { start, scene, variable: variableAmong([...assigned], scope) } };
}

/** Where the first words go, in a project of one node that holds only its placeholder. Undefined in any other. */
export function blankStart({ nodes }: ProjectIndex): { path: string; range: Range } | undefined {
  const [node, other] = nodes.filter(({ syntax }) => syntax.isNode);
  const [first, second] = node?.syntax.body ?? [];
  if (!node || other || second || first?.kind !== "line" || first.text !== PLACEHOLDER_LINE) return undefined;
  return { path: node.path, range: rangeIn(node, first) };
}
