// Links are collected as a node runs, and offered together when it ends. In Yarn 3 they become one group of options there.
import { joined, literal, not, set, variable } from "../build.ts";
import { flatMap } from "../flat-map.ts";
import type { Branch, Expr, Part, Statement } from "../form.ts";
import { bodiesOf } from "../walk.ts";
import { termsOf } from "./ternaries.ts";

/** A condition on the way to a link, and the step at which it is tested. */
interface Guard {
  test: Expr;
  step: number;
}

/** With more than these, a variable reads better than the conditions themselves. */
const MOST_GUARDS = 3;

export class Gatherer {
  private readonly links = new Set<Statement>();
  private readonly steps = new Map<Statement, number>();
  private readonly lastSet = new Map<string, number>();
  private lastCommand = -1;
  private count = 0;

  constructor(private readonly title: string) {}

  /** A statement that holds a link's place until `gather` moves it. */
  link(branch: Branch): Statement {
    const statement: Statement = { kind: "options", branches: [branch] };
    this.links.add(statement);
    return statement;
  }

  isLink(statement: Statement): boolean {
    return this.links.has(statement);
  }

  gather(body: Statement[]): Statement[] {
    if (!this.hasLink(body)) return body;
    const last = body.findLast(({ kind }) => kind !== "comment");
    // Links that all lie in a last block can stay in its branches, where they need no conditions.
    if (last && !this.isLink(last) && !this.hasLink(body.filter((statement) => statement !== last))) {
      for (const inner of bodiesOf(last)) inner.body = this.gather(inner.body);
      return body;
    }
    this.number(body);
    const branches: Branch[] = [];
    const resets: Statement[] = [];
    const rest = this.take(body, [], branches, resets);
    for (const branch of branches) branch.body = this.gather(branch.body);
    return [...resets, ...rest, { kind: "options", branches }];
  }

  private hasLink(body: readonly Statement[]): boolean {
    return body.some((each) => this.isLink(each) || bodiesOf(each).some((inner) => this.hasLink(inner.body)));
  }

  private number(body: readonly Statement[]): void {
    for (const statement of body) {
      const step = this.steps.size;
      this.steps.set(statement, step);
      if (statement.kind === "set") this.lastSet.set(statement.name, step);
      else if (statement.kind === "command" || statement.kind === "detour") this.lastCommand = step;
      else if (!this.isLink(statement)) for (const inner of bodiesOf(statement)) this.number(inner.body);
    }
  }

  /** Whether an expression still has, at the node's end, the value it had at `step`. A game command may set any variable. */
  private holds({ test, step }: Guard): boolean {
    return termsOf(test).every((term) =>
      term.kind === "variable"
        ? Math.max(this.lastSet.get(term.name) ?? -1, this.lastCommand) < step
        : term.kind !== "call" && term.kind !== "todo",
    );
  }

  /** `guards` are undefined where no condition can tell whether a link was reached. */
  private take(body: Statement[], guards: Guard[] | undefined, branches: Branch[], resets: Statement[]): Statement[] {
    return flatMap(body, (statement): Statement[] => {
      const step = this.steps.get(statement) ?? 0;
      if (statement.kind === "options" && this.isLink(statement))
        return flatMap(statement.branches, (branch) => this.move(branch, step, guards, branches, resets));
      if (statement.kind !== "if") {
        for (const inner of bodiesOf(statement)) inner.body = this.take(inner.body, undefined, branches, resets);
        return [statement];
      }
      const before = branches.length;
      let failed = guards;
      for (const clause of statement.clauses) {
        const and = (test: Expr | undefined): Guard[] | undefined =>
          !test ? failed : failed && failed.length < MOST_GUARDS ? [...failed, { test, step }] : undefined;
        clause.body = this.take(clause.body, and(clause.when), branches, resets);
        failed = and(clause.when && not(clause.when));
      }
      const { clauses } = statement;
      while (branches.length > before && clauses.at(-1)?.body.length === 0 && !hasTodo(clauses.at(-1)?.when))
        clauses.pop();
      return clauses.length > 0 ? [statement] : [];
    });
  }

  /** Adds a link to the options. Returns what has to stay in its place. */
  private move(
    link: Branch,
    step: number,
    guards: Guard[] | undefined,
    branches: Branch[],
    resets: Statement[],
  ): Statement[] {
    const left: Statement[] = [];
    const remember = (value: Expr, what: string): Expr => {
      const name = `${this.title} ${what} ${++this.count}`;
      left.push(set(name, value));
      if (what === "option") resets.push(set(name, literal(false)));
      return variable(name);
    };
    const kept = (value: Expr): Expr => (this.holds({ test: value, step }) ? value : remember(value, "value"));
    const fixed = (part: Part): Part => {
      if (typeof part === "string" || part.kind === "todo") return part;
      if (part.kind === "value") return { ...part, value: kept(part.value) };
      if (part.kind === "either")
        return {
          ...part,
          clauses: part.clauses.map(({ when, text }) => ({ when: when && kept(when), text: text.map(fixed) })),
        };
      const entries = Object.entries(part.properties ?? {});
      return {
        ...part,
        properties: Object.fromEntries(
          entries.map(([key, value]) => [key, typeof value === "object" ? kept(value) : value]),
        ),
      };
    };
    const all = guards && link.when ? [...guards, { test: link.when, step }] : guards;
    const when = all?.every((guard) => this.holds(guard))
      ? joined(
          "and",
          all.map(({ test }) => test),
        )
      : remember(link.when ?? literal(true), "option");
    branches.push(Object.assign(link, { when, speaker: link.speaker?.map(fixed), text: link.text.map(fixed) }));
    return left;
  }
}

const hasTodo = (test: Expr | undefined): boolean => test?.kind === "todo";
