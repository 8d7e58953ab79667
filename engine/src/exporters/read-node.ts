import { complexityOf } from "../compiler/emitter.ts";
import {
  blocksOf,
  statementsOf,
  type Block,
  type BranchArm,
  type Fork,
  type PlainStatement,
  type WordedArm,
} from "../structure/blocks.ts";
import { commentsOf } from "../structure/comments.ts";
import type { PlacedNode } from "../syntax/file.ts";
import { linkTarget, type Command, type Line, type Link } from "../syntax/tree.ts";
import type { Place } from "./notes.ts";
import type { Candidate } from "./picks.ts";
import { assign, when, type Arm, type Option, type Step, type Wording } from "./steps.ts";
import type { StoryContext } from "./story-context.ts";
import { placeOf, titlePlace } from "./story-names.ts";
import { binary, literal, variable } from "./terms.ts";

/** Rewrites one node's body as steps. */
export class NodeReader {
  /** Those not yet written, last first. */
  private readonly comments: ReturnType<typeof commentsOf>;

  constructor(
    private readonly story: StoryContext,
    private readonly title: string,
    private readonly node: PlacedNode,
  ) {
    this.comments = commentsOf(node.syntax).reverse();
  }

  steps(): Step[] {
    const body = this.body(blocksOf(this.node.syntax));
    return [...this.commentsTo(Infinity), ...body, ...this.story.finish(this.title, titlePlace(this.node))];
  }

  private commentsTo(line: number): Step[] {
    const steps: Step[] = [];
    for (let next = this.comments.at(-1); next && next.line <= line; next = this.comments.at(-1)) {
      steps.push({ kind: "comment", text: next.text, at: placeOf(this.node, next) });
      this.comments.pop();
    }
    return steps;
  }

  private body(blocks: readonly Block[]): Step[] {
    return blocks.flatMap((block) =>
      "arms" in block
        ? [...this.commentsTo(block.line), ...this.fork(block, placeOf(this.node, block))]
        : statementsOf(block).flatMap((each) => [...this.commentsTo(each.line), ...this.statement(each)]),
    );
  }

  private fork(fork: Fork, at: Place): Step[] {
    if (fork.kind === "branches") return [{ kind: "if", arms: fork.arms.map((arm) => this.branch(arm)), at }];
    if (fork.kind === "options") return this.options(fork.arms, at);
    const candidates = fork.arms.map((arm): Candidate => {
      const { condition, wording, body, at } = this.worded(arm.words, arm.body);
      const complexity = complexityOf(arm.condition);
      return { condition, body: [{ kind: "line", wording, at }, ...body], at, complexity };
    });
    return this.story.pick(candidates, at);
  }

  private branch(arm: BranchArm): Arm {
    const { terms } = this.story;
    const at = placeOf(this.node, arm);
    const marks = arm.condition?.once ? [assign(terms.seen(arm), literal(true), at)] : [];
    return { condition: terms.condition(arm.condition, arm, at), body: [...marks, ...this.body(arm.body)], at };
  }

  private statement(statement: PlainStatement): Step[] {
    const { story, title } = this;
    const { terms } = story;
    const at = placeOf(this.node, statement);
    switch (statement.kind) {
      case "line": {
        const { condition, body, wording } = this.worded(statement, []);
        return when(condition, [...body, { kind: "line", wording, at }], at);
      }
      case "command":
        return [{ kind: "command", wording: this.wording(statement, at), at }];
      case "set": {
        const name = story.names.variable(statement.variable.name, at);
        const value = terms.read(statement.value, at);
        return [assign(name, statement.operator ? binary(variable(name), statement.operator, value) : value, at)];
      }
      case "callStatement":
        return [{ kind: "call", term: terms.read(statement.call, at), at }];
      case "jump":
      case "detour":
        return this.link(statement, at);
      case "return": {
        const steps = story.finish(title, at);
        return steps.at(-1)?.kind === "pop" ? steps : [...steps, { kind: "stop", at }];
      }
      case "stop":
        return [...story.abandon(title, at), { kind: "stop", at }];
      default:
        return [];
    }
  }

  private options(options: readonly WordedArm[], at: Place): Step[] {
    const links = options.flatMap(({ words, body: [first, second] }) => {
      const jump = first?.kind === "exit" && first.statement.kind === "jump" && !second ? first.statement : undefined;
      const target = jump && !words.condition && words.expressions.length === 0 ? linkTarget(jump) : undefined;
      return target ? { words, title: target.name, from: placeOf(this.node, jump) } : [];
    });
    if (links.length < options.length)
      return [{ kind: "options", arms: options.map(({ words, body }) => this.worded(words, body)), at }];
    // Every option leaves the node at once. Leaving it first keeps them plain links.
    const arms = links.map(({ words, title, from }): Option => {
      const option = this.worded(words, []);
      return { ...option, body: [{ kind: "goto", title: this.target(title, from), at: option.at }] };
    });
    return [...this.story.abandon(this.title, at), { kind: "options", arms, at }];
  }

  private worded(line: Line, body: readonly Block[]): Option {
    const { terms } = this.story;
    const at = placeOf(this.node, line);
    if (line.id ?? line.tags.some((tag) => tag !== "lastline"))
      this.story.notes.addOnce(at, "This format has no line IDs or line tags, so those of this file are left out.");
    return {
      condition: terms.condition(line.condition, line, at),
      wording: this.wording(line, at),
      body: [...(line.condition?.once ? [assign(terms.seen(line), literal(true), at)] : []), ...this.body(body)],
      at,
    };
  }

  private wording({ text, expressions }: Line | Command, at: Place): Wording {
    const values = expressions.map((expression) => {
      const term = this.story.terms.read(expression, at);
      const source = this.node.syntax.text.slice(expression.start, expression.end);
      return { term, source, range: this.story.terms.range(expression, term) };
    });
    return { text, values };
  }

  private target(title: string, at: Place): string {
    const { names, notes } = this.story;
    if (!names.nodes.has(title)) notes.add(at, `There is no node called ${title}, so the story fails if it gets here.`);
    return names.title(title);
  }

  private link(link: Link, at: Place): Step[] {
    const { story } = this;
    const named = linkTarget(link)?.name;
    const title = named === undefined ? story.route(at) : this.target(named, at);
    const aim =
      named === undefined && link.target.kind !== "name"
        ? [assign(story.names.own("target", ""), this.story.terms.read(link.target, at), at)]
        : [];
    if (link.kind === "jump") return [...aim, ...story.abandon(this.title, at), { kind: "goto", title, at }];
    const wait = (value: boolean): Step[] =>
      story.facts.interrupted.has(this.title) ? [assign(story.waiting(this.title), literal(value), at)] : [];
    return [...aim, ...wait(true), { kind: "detour", title, at }, ...wait(false)];
  }
}
