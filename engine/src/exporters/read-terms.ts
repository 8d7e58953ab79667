import { isSmart } from "../checker/declarations.ts";
import type { ProjectIndex } from "../checker/project.ts";
import { enumOf } from "../checker/types.ts";
import { FormatError } from "../runtime/errors.ts";
import type { Value } from "../runtime/story.ts";
import type { PlacedNode } from "../syntax/file.ts";
import { quotedName, type Call, type Condition, type Expression } from "../syntax/tree.ts";
import type { LinkFacts } from "./link-facts.ts";
import type { Place } from "./notes.ts";
import type { StoryNames } from "./story-names.ts";
import { binary, call, givesBool, joined, literal, not, variable, type Term } from "./terms.ts";

/** `has_any_content` is written out, so groups that ask about each other could grow without bound. */
const MOST_TERMS = 100_000;
const DEEPEST_QUESTION = 4;

/** Turns expressions into terms that need nothing but stored variables. */
export class TermReader {
  private terms = 0;
  private questions = 0;

  constructor(
    private readonly project: ProjectIndex,
    private readonly names: StoryNames,
    private readonly facts: LinkFacts,
  ) {}

  read(expression: Expression, at: Place): Term {
    if (this.questions === 0) this.terms = 0;
    return this.term(expression, at);
  }

  /** The variable that is true once a line, block or group member with `once` has played. */
  seen(owner: unknown): string {
    return this.names.own("once", false, owner);
  }

  visits(title: string): string {
    return this.names.own(`visits_${title}`, 0, `visits ${title}`);
  }

  condition(condition: Condition | undefined, owner: unknown, at: Place): Term | undefined {
    return joined("and", [
      condition?.once ? not(variable(this.seen(owner))) : undefined,
      condition?.expression && this.read(condition.expression, at),
    ]);
  }

  /** All the `when:` headers of a group's member. */
  member(node: PlacedNode, at: Place): Term | undefined {
    return joined(
      "and",
      node.syntax.when.map((condition) => this.condition(condition, node, at)),
    );
  }

  range(expression: Expression, term: Term): Value[] | undefined {
    const { variables, functions, enums } = this.project.scope;
    if (expression.kind === "group") return this.range(expression.inner, term);
    if (term.kind === "literal") return [term.value];
    const type = expression.kind === "variable" ? variables.get(expression.name)?.type : undefined;
    const returned = expression.kind === "call" ? functions.get(expression.name)?.returns : undefined;
    if (givesBool(term) || (type ?? returned) === "bool") return [true, false];
    return enumOf(type, enums)?.cases.map(({ value }) => value);
  }

  private term(expression: Expression, at: Place): Term {
    if (++this.terms > MOST_TERMS || this.questions > DEEPEST_QUESTION) {
      const cause = "has_any_content() leads through too many node groups, or round in a circle, to be written out";
      throw new FormatError(`In ${at.path} line ${at.line}, ${cause}.`);
    }
    switch (expression.kind) {
      case "literal":
        return literal(expression.value);
      case "case":
        return literal(this.names.cases.get(expression) ?? 0);
      case "group":
        return this.term(expression.inner, at);
      case "unary":
        return { kind: "unary", operator: expression.operator, operand: this.term(expression.operand, at) };
      case "binary":
        return binary(this.term(expression.left, at), expression.operator, this.term(expression.right, at));
      case "variable": {
        const declaration = this.project.declared.get(expression.name)?.declaration;
        if (declaration && isSmart(declaration)) return this.term(declaration.value, at);
        return variable(this.names.variable(expression.name, at));
      }
      case "call":
        return this.call(expression, at);
      case "invalid":
        return literal(false);
    }
  }

  private call({ name, args }: Call, at: Place): Term {
    const [first] = args;
    if (!first || !["visited", "visited_count", "has_any_content"].includes(name))
      return call(name, ...args.map((arg) => this.term(arg, at)));
    const title = quotedName(first)?.name;
    if (title !== undefined) return this.aboutNode(name, title, at);
    const asked = this.term(first, at);
    const titles = [...(name === "has_any_content" ? this.names.nodes.keys() : this.facts.counted)];
    const answers = titles.map((each) => ({
      isAsked: binary(asked, "==", literal(each)),
      answer: this.aboutNode(name, each, at),
    }));
    // A comparison counts as 1 or 0 in a product, in both runtimes.
    if (name === "visited_count") return sum(answers.map(({ isAsked, answer }) => binary(isAsked, "*", answer)));
    const matches = answers.map(({ isAsked, answer }) => binary(isAsked, "and", answer));
    return joined("or", matches) ?? literal(false);
  }

  private aboutNode(question: string, title: string, at: Place): Term {
    if (question === "has_any_content") {
      const members = this.names.nodes.get(title)?.filter(({ syntax }) => syntax.body.length > 0) ?? [];
      this.questions += 1;
      const conditions = members.map((node) => this.member(node, at) ?? literal(true));
      this.questions -= 1;
      return joined("or", conditions) ?? literal(false);
    }
    if (!this.facts.tracked.has(title)) return literal(question === "visited" ? false : 0);
    if (!this.facts.counted.has(title)) return call(question, literal(this.names.title(title)));
    const count = variable(this.visits(title));
    return question === "visited" ? binary(count, ">", literal(0)) : count;
  }
}

function sum(terms: readonly Term[]): Term {
  if (terms.length <= 1) return terms[0] ?? literal(0);
  const half = terms.length >> 1;
  return binary(sum(terms.slice(0, half)), "+", sum(terms.slice(half)));
}
