import type { ProjectIndex } from "../checker/project.ts";
import { complexityOf } from "../compiler/emitter.ts";
import type { PlacedNode } from "../syntax/file.ts";
import { flowOf, onlyDeclares, type Flow } from "./link-facts.ts";
import type { Notes, Place } from "./notes.ts";
import { pickOne, type Candidate } from "./picks.ts";
import { NodeReader } from "./read-node.ts";
import { TermReader } from "./read-terms.ts";
import { assign, when, type Dialect, type Passage, type Step } from "./steps.ts";
import { titlePlace, type StoryNames } from "./story-names.ts";
import { binary, literal, variable } from "./terms.ts";

/** Rewrites a project that has no errors as passages of steps. */
export class StoryReader {
  readonly flow: Flow;
  private readonly terms: TermReader;
  /** The passage that leads to whichever node a computed jump or detour names. */
  private router: { title: string; at: Place } | undefined;

  constructor(
    project: ProjectIndex,
    readonly names: StoryNames,
    readonly dialect: Dialect,
    readonly notes: Notes,
  ) {
    this.flow = flowOf(names, dialect.hasVisited);
    this.terms = new TermReader(project, names, this.flow);
  }

  passages(): Passage[] {
    const { names, terms } = this;
    const kept = [...names.nodes].filter(
      ([title, [first]]) => first.syntax.when.length > 0 || !onlyDeclares(first.syntax) || this.flow.linked.has(title),
    );
    const passages = kept.flatMap(([name, members]): Passage[] => {
      const [first] = members;
      const [title, at] = [names.title(name), titlePlace(first)];
      const read = (node: PlacedNode): Step[] => new NodeReader(this, terms, name, node).steps();
      if (first.syntax.when.length === 0) return [{ title, steps: read(first), at, node: first }];
      const parts = members
        .filter(({ syntax }) => syntax.body.length > 0)
        .map((node) => ({ title: names.passages.take(title), steps: read(node), at: titlePlace(node), node }));
      const candidates = parts.map(({ title, at, node }): Candidate => ({
        condition: terms.member(node, at),
        complexity: node.syntax.when.reduce((sum, condition) => sum + complexityOf(condition), 0),
        body: [
          ...(node.syntax.when.some(({ once }) => once) ? [assign(terms.seen(node), literal(true), at)] : []),
          { kind: "goto", title, at },
        ],
        at,
      }));
      return [
        { title, steps: [...this.pick(candidates, at), ...this.finish(name, at)], at, node: undefined },
        ...parts,
      ];
    });
    if (!this.router) return passages;
    const { title, at } = this.router;
    const arms = kept.map(([name]) => ({
      condition: binary(variable(names.own("target", "")), "==", literal(name)),
      body: [{ kind: "goto", title: names.title(name), at } as const],
      at,
    }));
    return [...passages, { title, steps: [{ kind: "if", arms, at }], at, node: undefined }];
  }

  pick(candidates: Candidate[], at: Place): Step[] {
    if (candidates.length > 1 && !this.dialect.hasRandom)
      this.notes.addOnce(at, "This format has no random numbers, so a group's equally good items play in turn.");
    return pickOne(candidates, this.names, this.dialect.hasRandom, at);
  }

  route(at: Place): string {
    return (this.router ??= { title: this.names.passages.take("skein_jump"), at }).title;
  }

  /** The variable that is true while a node waits for its detour to return. */
  waiting(title: string): string {
    return this.names.own(`waiting_${title}`, false, `waiting ${title}`);
  }

  /** What happens at a node's end or its `<<return>>`. */
  finish(title: string, at: Place): Step[] {
    return [...this.count(title, at), ...(this.flow.detoured.has(title) ? [{ kind: "pop", at } as const] : [])];
  }

  /** What happens before a jump or stop, which also leaves every node that waits for a detour. */
  abandon(title: string, at: Place): Step[] {
    if (!this.flow.detoured.has(title)) return this.count(title, at);
    const callers = [...this.flow.interrupted].flatMap((caller) => {
      const flag = this.waiting(caller);
      return when(variable(flag), [assign(flag, literal(false), at), ...this.count(caller, at)], at);
    });
    return [...this.count(title, at), ...callers, { kind: "forget", at }];
  }

  private count(title: string, at: Place): Step[] {
    if (!this.flow.counted.has(title)) return [];
    const name = this.terms.visits(title);
    return [assign(name, binary(variable(name), "+", literal(1)), at)];
  }
}
