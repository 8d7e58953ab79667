import type { ProjectIndex } from "../checker/project.ts";
import { linkFactsOf, type LinkFacts } from "./link-facts.ts";
import { Notes, type Place } from "./notes.ts";
import { pickOne, type Candidate } from "./picks.ts";
import { TermReader } from "./read-terms.ts";
import { assign, when, type Dialect, type Step } from "./steps.ts";
import { StoryNames } from "./story-names.ts";
import { binary, literal, variable } from "./terms.ts";

/** What the nodes of a story share while they are rewritten, and the steps that leaving one takes. */
export class StoryContext {
  readonly notes = new Notes();
  readonly names: StoryNames;
  readonly facts: LinkFacts;
  readonly terms: TermReader;
  /** The passage that leads to whichever node a computed jump or detour names. */
  router: { title: string; at: Place } | undefined;

  constructor(
    project: ProjectIndex,
    private readonly dialect: Dialect,
  ) {
    this.names = new StoryNames(project, dialect, this.notes);
    this.facts = linkFactsOf(this.names, dialect.hasVisited);
    this.terms = new TermReader(project, this.names, this.facts);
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
    return [...this.count(title, at), ...(this.facts.detoured.has(title) ? [{ kind: "pop", at } as const] : [])];
  }

  /** What happens before a jump or stop, which also leaves every node that waits for a detour. */
  abandon(title: string, at: Place): Step[] {
    if (!this.facts.detoured.has(title)) return this.count(title, at);
    const callers = [...this.facts.interrupted].flatMap((caller) => {
      const flag = this.waiting(caller);
      return when(variable(flag), [assign(flag, literal(false), at), ...this.count(caller, at)], at);
    });
    return [...this.count(title, at), ...callers, { kind: "forget", at }];
  }

  private count(title: string, at: Place): Step[] {
    if (!this.facts.counted.has(title)) return [];
    const name = this.terms.visits(title);
    return [assign(name, binary(variable(name), "+", literal(1)), at)];
  }
}
