import type { ProjectIndex } from "../checker/project.ts";
import { PROBLEMS, type Span } from "../diagnostics.ts";
import { escapeHtml, pageStart } from "../files/html.ts";
import type { ProjectSettings } from "../files/settings.ts";
import { substitute } from "../runtime/format.ts";
import { parseMarkup } from "../runtime/markup-parser.ts";
import { findAttribute } from "../runtime/markup.ts";
import {
  blocksOf,
  onlyDeclares,
  statementsOf,
  type Block,
  type BranchArm,
  type PlainStatement,
} from "../structure/blocks.ts";
import { summarise } from "../structure/cards.ts";
import { commentsOf } from "../structure/comments.ts";
import { isNote } from "../syntax/editor-headers.ts";
import { rangeIn, type PlacedNode } from "../syntax/file.ts";
import { castOf, speakerOf, type Cast } from "../syntax/prose.ts";
import { linkTarget, type Condition, type Line } from "../syntax/tree.ts";
import { replaceChoices, styledHtml } from "./markup.ts";
import { SCREENPLAY_STYLE } from "./screenplay-style.ts";

/** What every scene needs to know of the whole. */
interface Book {
  /** Scene numbers by title. */
  numbers: ReadonlyMap<string, number>;
  displayNames: ReadonlyMap<string, string>;
  cast: Cast;
  language: string;
}

const COMMAND_MARKS = /^<<|>>$/g;

const paragraph = (style: string, html: string): string => `<p class="${style}" dir="auto">${html}</p>\n`;
const logic = (text: string): string => paragraph("logic", escapeHtml(text));

class SceneWriter {
  /** Comments, and lines with a syntax error as they were typed, that are not yet written. Last first. */
  private readonly asides: { line: number; html: string }[];
  private readonly unread: Set<number>;

  constructor(
    private readonly node: PlacedNode,
    private readonly book: Book,
  ) {
    const { problems, text } = node.syntax;
    const errors = problems.filter(({ kind }) => PROBLEMS[kind][1] === "error");
    this.unread = new Set(errors.map((error) => rangeIn(node, error).start.line - node.line));
    const rows = errors.length > 0 ? text.split("\n") : [];
    this.asides = [
      ...[...this.unread]
        .filter((line) => /[^\s=-]/.test(rows[line] ?? ""))
        .map((line) => ({ line, html: paragraph("unread", escapeHtml(rows[line]?.trim() ?? "")) })),
      ...commentsOf(node.syntax)
        .filter(({ line }) => !this.unread.has(line))
        .map(({ line, text }) => ({ line, html: paragraph("comment", escapeHtml(text)) })),
    ].sort((a, b) => b.line - a.line);
  }

  scene(number: number): string {
    const { syntax } = this.node;
    const { title, subtitle, conditions } = summarise(syntax);
    const heading = [title || "(untitled)", subtitle].filter(Boolean).join(" – ");
    const when = conditions.map((condition) => logic(`When ${condition}`));
    const body = when.join("") + this.body(blocksOf(syntax)) + this.asidesTo(Infinity);
    return `<section id="scene-${number}">\n<h3>${number}. ${escapeHtml(heading)}</h3>\n${body}</section>\n`;
  }

  private source({ start, end }: Span): string {
    return this.node.syntax.text.slice(start, end);
  }

  private asidesTo(line: number): string {
    let html = "";
    while ((this.asides.at(-1)?.line ?? NaN) <= line) html += this.asides.pop()?.html;
    return html;
  }

  /** A line that has an error is among the asides. */
  private at({ line }: { line: number }, write: () => string): string {
    return this.asidesTo(line) + (this.unread.has(line) ? "" : write());
  }

  private body(blocks: readonly Block[]): string {
    return blocks.flatMap((block) => this.block(block)).join("");
  }

  private block(block: Block): string[] {
    if (!("arms" in block)) return statementsOf(block).map((statement) => this.statement(statement));
    if (block.kind === "branches") return block.arms.map((arm) => this.branch(arm));
    const arms = block.arms.map(({ kind, words, body }, index) => {
      const head = this.at(words, () => (kind === "option" ? this.option(words, index + 1) : this.line(words)));
      return `<div class="branch">\n${head}${this.body(body)}</div>\n`;
    });
    return [logic(block.kind === "options" ? "The player chooses:" : "One of these:"), ...arms];
  }

  private statement(statement: PlainStatement): string {
    return this.at(statement, () => {
      switch (statement.kind) {
        case "line":
          return this.line(statement);
        case "jump":
        case "detour": {
          const title = linkTarget(statement)?.name ?? `{${this.source(statement.target)}}`;
          const number = this.book.numbers.get(title);
          const name = number ? `<a href="#scene-${number}">${number}. ${escapeHtml(title)}</a>` : escapeHtml(title);
          return paragraph("transition", statement.kind === "jump" ? `Go to ${name}` : `Play ${name}, then go on`);
        }
        case "return":
        case "stop":
          return paragraph("transition", statement.kind === "stop" ? "End" : "Return");
        case "declare":
        case "enum":
          return "";
        default:
          return logic(`[${this.source(statement).replace(COMMAND_MARKS, "").trim()}]`);
      }
    });
  }

  private condition({ once, expression }: Condition): string {
    return [once && "once", expression && `if ${this.source(expression)}`].filter(Boolean).join(", ");
  }

  private branch(arm: BranchArm): string {
    const { condition } = arm;
    const isLater = /^(?:<<)?\s*else/.test(this.source(arm));
    const words = [(isLater || !condition) && "otherwise", condition && this.condition(condition)]
      .filter(Boolean)
      .join(", ");
    const head = this.at(arm, () => logic(`${words.charAt(0).toUpperCase()}${words.slice(1)}:`));
    return `<div class="branch condition">\n${head}${this.body(arm.body)}</div>\n`;
  }

  private words(line: Line): { speaker: string | undefined; html: string } {
    const values = line.expressions.map((expression) => `{${this.source(expression)}}`);
    const { language, displayNames, cast } = this.book;
    const text = replaceChoices(line.text, language, ({ cases }) => {
      const texts = [...cases.values()].map((each) => substitute(each, values));
      return `{${values.push(`(${texts.join(" / ")})`) - 1}}`;
    });
    const escape = (run: string): string => escapeHtml(substitute(run, values));
    const parsed = parseMarkup(text, { language });
    const name = speakerOf(this.node.syntax, line, cast)?.name;
    const speaker = name && escapeHtml(displayNames.get(name) ?? name);
    if (parsed.markupError) return { speaker, html: escape(speaker ? parsed.speech : text.replaceAll("\\:", ":")) };
    const prefix = speaker ? findAttribute(parsed, "character") : undefined;
    return { speaker, html: styledHtml(parsed, prefix?.position === 0 ? prefix.length : 0, escape) };
  }

  private line(line: Line): string {
    const { speaker, html } = this.words(line);
    if (speaker === undefined) return paragraph("action", html + this.suffix(line));
    const condition = line.condition ? logic(`(${this.condition(line.condition)})`) : "";
    return `<div class="speech">\n${paragraph("speaker", speaker)}${condition}${paragraph("words", html)}</div>\n`;
  }

  private option(line: Line, number: number): string {
    const { speaker, html } = this.words(line);
    return paragraph("option", `${number}) ${speaker ? `${speaker}: ` : ""}${html}${this.suffix(line)}`);
  }

  private suffix({ condition }: Line): string {
    return condition ? ` <span class="logic">(${escapeHtml(this.condition(condition))})</span>` : "";
  }
}

const isScene = ({ syntax }: PlacedNode): boolean => syntax.isNode && !isNote(syntax) && !onlyDeclares(syntax);

/** One page to read or print, with a scene for each node. It works whatever errors the story has. */
export function writeScreenplay(project: ProjectIndex, { name, baseLanguage, characters }: ProjectSettings): string {
  const scenes = project.nodes.filter(isScene);
  const numbers = new Map<string, number>();
  scenes.forEach(({ syntax: { title } }, index) => {
    if (title && !numbers.has(title.name)) numbers.set(title.name, index + 1);
  });
  const displayNames = new Map(characters.map((each) => [each.name, each.displayName || each.name]));
  const book = { numbers, displayNames, cast: castOf(characters), language: baseLanguage };
  const cast = characters.map(
    (each) => `<dt>${escapeHtml(each.displayName || each.name)}</dt><dd>${escapeHtml(each.description ?? "")}</dd>\n`,
  );
  const contents = Array.from(
    numbers,
    ([title, number]) => `<li><a href="#scene-${number}">${number}. ${escapeHtml(title)}</a></li>\n`,
  );
  const hasFiles = scenes[0]?.path !== scenes.at(-1)?.path;
  const written = scenes.map((node, index) => {
    const heading = hasFiles && node.path !== scenes[index - 1]?.path ? `<h2>${escapeHtml(node.path)}</h2>\n` : "";
    return heading + new SceneWriter(node, book).scene(index + 1);
  });
  return `${pageStart(baseLanguage, name)}
<style>${SCREENPLAY_STYLE}</style>
<body>
<header>
<h1>${escapeHtml(name)}</h1>
${cast.length > 0 ? `<h2>Cast</h2>\n<dl>\n${cast.join("")}</dl>\n` : ""}<nav>
<h2>Scenes</h2>
<ol>
${contents.join("")}</ol>
</nav>
</header>
<main>
${written.join("")}</main>
</html>
`;
}
