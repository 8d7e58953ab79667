import type { ProjectIndex } from "../checker/project.ts";
import type { ProjectSettings } from "../files/settings.ts";
import { CLASSIC_COLOURS, colourOf, ORIGINAL_TITLE, tagsOf } from "../syntax/editor-headers.ts";
import { headerValue, linkTarget, type NodeSyntax } from "../syntax/tree.ts";
import { positionsOf } from "./layout.ts";
import { circlingDetours } from "./link-facts.ts";
import type { Place, Written } from "./notes.ts";
import { rewrite, type Rewritten } from "./rewrite.ts";
import { assign, type Arm, type Dialect, type Option, type Passage, type Step } from "./steps.ts";
import { placeOf } from "./story-names.ts";
import { binary, literal, variable } from "./terms.ts";
import { Yarn1Terms } from "./yarn1-terms.ts";
import { Yarn1Text, type Version } from "./yarn1-text.ts";

const YARN1: Dialect = {
  allowsTitle: (title) => title !== "__proto__" && !/\||\]\]|\]$|^\/\/|\\/.test(title),
  hasRandom: false,
  hasVisited: true,
  nestsOptions: true,
};

const WRITTEN_ELSEWHERE = new Set(["title", "tags", "body", "position", "colorID", "when", "tracking", ORIGINAL_TITLE]);
/** All that bondage.js takes after the bar of `[[Text|Node]]`. */
const LINK_TARGET = /^[\w:.]+$/;

const isComment = (line: string): boolean => line.startsWith("//");

/** Writes bodies in the part of Yarn 1 that bondage.js 2.1 (GDevelop's) and 2.2 play alike. */
class BodyWriter {
  /** The passage that goes back to where the latest detour began. */
  way: Passage | undefined;
  /** Whether the node being written came from Yarn Classic, and so gets even a lone link back as it was. */
  private isClassic = false;
  private readonly returns: Arm[] = [];
  private readonly terms: Yarn1Terms;
  private readonly text: Yarn1Text;

  constructor(
    private readonly story: Rewritten,
    language: string,
  ) {
    this.terms = new Yarn1Terms(story.names.initial, story.notes);
    this.text = new Yarn1Text(language, story.notes);
  }

  body({ steps, at, node }: Passage): string {
    this.isClassic = node !== undefined && headerValue(node.syntax, "colorID") !== undefined;
    const lines = this.steps(steps, true, true);
    // bondage.js fails on an empty body, and on a comment in the last line.
    const end = lines.findLastIndex((line) => !isComment(line.trimStart())) + 1;
    const comments = lines.slice(end).map((line) => line.trimStart());
    return [...comments, ...this.terms.openings(at), ...(end === 0 ? ["<<stop>>"] : lines.slice(0, end))].join("\n");
  }

  /** A statement that does nothing, for where bondage.js needs one. */
  private filler(): string {
    return `<<set $${this.story.names.own("pass", false)} to true>>`;
  }

  private steps(steps: readonly Step[], isLast: boolean, isTop = false): string[] {
    let followsOptions = false;
    return steps.flatMap((step, index) => {
      const lines = this.step(step, isLast && index === steps.length - 1);
      if (isTop && step.kind === "set") this.terms.assigned.add(step.name);
      if (lines.every(isComment)) return lines;
      // Options would merge with those that follow them, and lose to a jump.
      const needsGap = followsOptions && /^(?:->|\[\[)/.test(lines[0] ?? "");
      followsOptions = step.kind === "options";
      return needsGap ? [this.filler(), ...lines] : lines;
    });
  }

  private filled(lines: string[]): string[] {
    return lines.every(isComment) ? [...lines, this.filler()] : lines;
  }

  private step(step: Step, isLast: boolean): string[] {
    const { terms } = this;
    const { names } = this.story;
    const { at } = step;
    switch (step.kind) {
      case "comment":
        return [`// ${step.text}`];
      case "line":
        return this.versions(this.text.lines(step.wording, at), at);
      case "command":
        return this.versions(this.text.commands(step.wording, at), at);
      case "set":
        return [`<<set $${step.name} to ${terms.write(step.value, at)}>>`];
      case "call":
        return this.step(assign(names.own("result", 0), step.term, at), isLast);
      case "if":
        return this.chain(step.arms, ({ body }) => this.steps(body, isLast));
      case "options":
        return this.options(step.arms, isLast);
      case "push": {
        // Each detour has a number, and a variable for the number of the detour that it is inside of.
        const [current, outer] = [names.own("detour", 0), names.own("outer_detour", 0, step)];
        const number = literal(this.returns.length + 1);
        const body: Step[] = [
          assign(current, variable(outer), at),
          assign(outer, literal(0), at),
          { kind: "goto", title: step.title, at },
        ];
        this.returns.push({ condition: binary(variable(current), "==", number), body, at });
        return this.steps([assign(outer, variable(current), at), assign(current, number, at)], false);
      }
      case "forget":
        return this.step(assign(names.own("detour", 0), literal(0), at), false);
      case "pop":
        this.way ??= {
          title: names.passages.take("skein_return"),
          steps: [{ kind: "if", arms: this.returns, at }],
          at,
          node: undefined,
        };
        return [`[[${this.way.title}]]`];
      case "stop":
        return ["<<stop>>"];
      default:
        return [`[[${step.title}]]`];
    }
  }

  /** Nothing inside is indented, since bondage.js would take the spaces for text. */
  private chain<Part extends Omit<Arm, "body">>(parts: readonly Part[], linesOf: (part: Part) => string[]): string[] {
    if (parts.length === 0) return [];
    const lines = parts.flatMap((part, index) => {
      const test = part.condition && this.terms.write(part.condition, part.at, true);
      const head = test === undefined ? "else" : `${index === 0 ? "if" : "elseif"} ${test}`;
      return [`<<${head}>>`, ...this.filled(linesOf(part))];
    });
    return [...lines, "<<endif>>"];
  }

  private versions(versions: readonly Version[], at: Place): string[] {
    const linesOf = ({ text }: Version): string[] => (text === "" ? [] : [text]);
    if (versions.length === 1) return versions.flatMap(linesOf);
    return this.chain(
      versions.map((version) => ({ ...version, at })),
      linesOf,
    );
  }

  private options(options: readonly Option[], isLast: boolean): string[] {
    const labels = options.map(({ wording, at }) => this.text.lines(wording, at, 1)[0]?.text || "… ");
    const links = options.flatMap(({ condition, body: [first] }, index) => {
      const label = labels[index] ?? "";
      const fits = first?.kind === "goto" && LINK_TARGET.test(first.title) && !/\||\]\]/.test(label);
      return fits && !condition ? `[[${label.trimEnd()}|${first.title}]]` : [];
    });
    if (isLast && links.length === options.length && (links.length > 1 || this.isClassic)) {
      const [first, second] = options;
      if (first && !second)
        this.story.notes.add(first.at, "GDevelop follows a node's only link at once, without showing its text.");
      return links;
    }
    return options.flatMap(({ condition, body, at }, index) => {
      const test = condition ? `<<if ${this.terms.write(condition, at, true)}>>` : "";
      const lines = this.filled(this.steps(body, isLast));
      // bondage.js loses track of indentation when a body starts with an option.
      const lead = lines[0]?.startsWith("->") ? [this.filler()] : [];
      return [`-> ${labels[index]}${test}`, ...[...lead, ...lines].map((line) => `    ${line}`)];
    });
  }
}

function reportLimits({ names, notes, passages, linked }: Rewritten): void {
  const circling = circlingDetours(names);
  const firsts = new Map(passages.map(({ title, steps }) => [title, steps]));
  for (const [title, members] of names.nodes) {
    const opening = firsts.get(names.title(title))?.find(({ kind }) => kind !== "set" && kind !== "comment");
    if (opening?.kind === "options" && (!linked.has(title) || title === "Start"))
      notes.add(opening.at, "GDevelop cannot start a dialogue with options. Put a line before them.");
    for (const node of members) {
      for (const link of node.syntax.links) {
        if (link.kind !== "detour" || !circling.has(linkTarget(link)?.name ?? "")) continue;
        const message =
          "This detour can lead to one that starts again before it has returned, which loses the way back.";
        notes.add(placeOf(node, link), message);
      }
    }
  }
}

function otherHeaders({ headers }: NodeSyntax): Record<string, string> {
  return Object.fromEntries(
    headers.filter(({ key }) => !WRITTEN_ELSEWHERE.has(key)).map(({ key, value }) => [key, value]),
  );
}

/** Yarn Classic's node list, with bodies that bondage.js and GDevelop can run. The project must have no errors. */
export function writeYarn1(project: ProjectIndex, { baseLanguage }: ProjectSettings): Written {
  const story = rewrite(project, YARN1);
  reportLimits(story);
  const writer = new BodyWriter(story, baseLanguage);
  const bodies = story.passages.map((passage) => writer.body(passage));
  const passages = writer.way ? [...story.passages, writer.way] : story.passages;
  const positions = positionsOf(passages.map(({ node }) => node?.syntax));
  const list = passages.map((passage, index) => {
    const node = passage.node?.syntax;
    return {
      title: passage.title,
      tags: node ? tagsOf(node).join(" ") : "",
      body: bodies[index] ?? writer.body(passage),
      position: positions[index],
      colorID: node ? Number(headerValue(node, "colorID")) || Math.max(0, CLASSIC_COLOURS.indexOf(colourOf(node))) : 0,
      ...(node && otherHeaders(node)),
    };
  });
  return { text: `${JSON.stringify(list, undefined, 2)}\n`, notes: story.notes.list() };
}
