import { complexityOf } from "../compiler/emitter.ts";
import { commentsOf } from "../structure/comments.ts";
import type { PlacedNode } from "../syntax/file.ts";
import { linkTarget, type Branch, type Command, type Line, type Link, type Statement } from "../syntax/tree.ts";
import type { Place } from "./notes.ts";
import type { Candidate } from "./picks.ts";
import type { StoryReader } from "./read-story.ts";
import type { TermReader } from "./read-terms.ts";
import { assign, when, type Option, type Step, type Wording } from "./steps.ts";
import { placeOf, titlePlace } from "./story-names.ts";
import { binary, literal, variable } from "./terms.ts";

/** Rewrites one node's body as steps. */
export class NodeReader {
  /** Those not yet written, last first. */
  private readonly comments: ReturnType<typeof commentsOf>;

  constructor(
    private readonly story: StoryReader,
    private readonly terms: TermReader,
    private readonly title: string,
    private readonly node: PlacedNode,
  ) {
    this.comments = commentsOf(node.syntax).reverse();
  }

  steps(): Step[] {
    const body = this.body(this.node.syntax.body);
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

  private body(statements: readonly Statement[]): Step[] {
    return statements.flatMap((statement) => {
      const start =
        "branches" in statement
          ? statement.branches[0]?.line
          : "clauses" in statement
            ? statement.clauses[0]
            : statement;
      return [...this.commentsTo(start?.line ?? 0), ...this.statement(statement, placeOf(this.node, start))];
    });
  }

  private statement(statement: Statement, at: Place): Step[] {
    const { story, terms, title } = this;
    switch (statement.kind) {
      case "line": {
        const { condition, body, wording } = this.branch({ line: statement, body: [] });
        return when(condition, [...body, { kind: "line", wording, at }], at);
      }
      case "command":
        return [{ kind: "command", wording: this.wording(statement, at), at }];
      case "options":
        return this.options(statement.branches, at);
      case "lineGroup": {
        const candidates = statement.branches.map((branch): Candidate => {
          const { condition, wording, body, at } = this.branch(branch);
          const complexity = complexityOf(branch.line.condition);
          return { condition, body: [{ kind: "line", wording, at }, ...body], at, complexity };
        });
        return story.pick(candidates, at);
      }
      case "if":
      case "once": {
        const arms = statement.clauses.map((clause) => {
          const at = placeOf(this.node, clause);
          const marks = clause.condition?.once ? [assign(terms.seen(clause), literal(true), at)] : [];
          return {
            condition: terms.condition(clause.condition, clause, at),
            body: [...marks, ...this.body(clause.body)],
            at,
          };
        });
        return [{ kind: "if", arms, at }];
      }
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

  private options(branches: readonly Branch[], at: Place): Step[] {
    const targets = branches.map(({ line, body: [first, second] }) =>
      first?.kind === "jump" && !second && !line.condition && line.expressions.length === 0
        ? linkTarget(first)?.name
        : undefined,
    );
    if (targets.includes(undefined)) return [{ kind: "options", arms: branches.map((each) => this.branch(each)), at }];
    // Every option leaves the node at once. Leaving it first keeps them plain links.
    const arms = branches.map(({ line, body: [jump] }, index): Option => {
      const option = this.branch({ line, body: [] });
      const title = this.target(targets[index] ?? "", placeOf(this.node, jump as Link));
      return { ...option, body: [{ kind: "goto", title, at: option.at }] };
    });
    return [...this.story.abandon(this.title, at), { kind: "options", arms, at }];
  }

  private branch({ line, body }: Branch): Option {
    const at = placeOf(this.node, line);
    if (line.id ?? line.tags.some((tag) => tag !== "lastline"))
      this.story.notes.addOnce(at, "This format has no line IDs or line tags, so those of this file are left out.");
    return {
      condition: this.terms.condition(line.condition, line, at),
      wording: this.wording(line, at),
      body: [...(line.condition?.once ? [assign(this.terms.seen(line), literal(true), at)] : []), ...this.body(body)],
      at,
    };
  }

  private wording({ text, expressions }: Line | Command, at: Place): Wording {
    const values = expressions.map((expression) => {
      const term = this.terms.read(expression, at);
      const source = this.node.syntax.text.slice(expression.start, expression.end);
      return { term, source, range: this.terms.range(expression, term) };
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
        ? [assign(story.names.own("target", ""), this.terms.read(link.target, at), at)]
        : [];
    if (link.kind === "jump") return [...aim, ...story.abandon(this.title, at), { kind: "goto", title, at }];
    const wait = (value: boolean): Step[] =>
      story.flow.interrupted.has(this.title) ? [assign(story.waiting(this.title), literal(value), at)] : [];
    return [...aim, ...wait(true), { kind: "detour", title, at }, ...wait(false)];
  }
}
