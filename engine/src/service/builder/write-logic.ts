import { describeType, enumType, type Type } from "../../checker/types.ts";
import { EditRefused } from "../../syntax/edits.ts";
import { parseNode } from "../../syntax/node.ts";
import { isLogical, type Expression } from "../../syntax/tree.ts";
import {
  nameFromWords,
  wordsOfName,
  type AboutVariable,
  type ConditionSentence,
  type EffectSentence,
  type Operand,
  type Test,
} from "./sentences.ts";

export interface KnownVariable {
  name: string;
  type: Type | undefined;
  /** Worked out from others, and so never set. */
  isSmart: boolean;
}

const SIGNS = { set: "to", add: "+=", subtract: "-=", multiply: "*=", divide: "/=", remainder: "%=" };

/** A number as Yarn reads it, which takes neither `.5` nor `+1`. */
export function numberText(typed: string): string {
  const text = typed.normalize("NFKC").trim().replace("−", "-").replace(/^\+/, "");
  if (!/^-?(\d+|\d*\.\d+)$/.test(text))
    throw new EditRefused(
      text ? `${typed.trim()} is not a number. Write digits, as in 5 or 2.5.` : "Fill in the number.",
    );
  return text.replace(/^(-?)\./, "$10.");
}

function quoted(text: string): string {
  // Yarn Spinner would keep the backslash of an escape in the value.
  if (/["\\\p{Cc}]/u.test(text))
    throw new EditRefused('A text value cannot hold a line break, a \\ or a straight ". Curly quotes “ ” are fine.');
  return `"${text}"`;
}

/** Writes sentences as Yarn, and notes the variables that have to be declared for them. It refuses what is not filled in. */
export class LogicWriter {
  readonly newVariables = new Map<string, Type>();
  private readonly known: Map<string, KnownVariable>;

  constructor(variables: readonly KnownVariable[]) {
    this.known = new Map(variables.map((variable) => [variable.name, variable]));
  }

  /** What goes between `<<` and `>>`: `if …`, `once` or `once if …`. It is empty for a condition that asks nothing. */
  condition(sentence: ConditionSentence): string {
    const expression = this.expression(sentence);
    return [sentence.once && "once", expression && `if ${expression}`].filter(Boolean).join(" ");
  }

  expression({ join, tests }: ConditionSentence): string {
    return tests.map((test) => this.test(test, tests.length === 1)).join(` ${join} `);
  }

  /** A whole `<<set>>`. */
  effect(effect: EffectSentence): string {
    const { action, value } = effect;
    const name = this.subject(effect);
    if (this.known.get(name)?.isSmart)
      throw new EditRefused(`${wordsOfName(name)} is worked out from other variables, so it cannot be changed.`);
    const text = this.operand(value);
    if ((action === "divide" || action === "remainder") && Number(text) === 0)
      throw new EditRefused("Nothing can be divided by 0.");
    return `<<set ${name} ${SIGNS[action]} ${text}>>`;
  }

  private test(test: Test, isAlone: boolean): string {
    switch (test.kind) {
      case "variable": {
        const { comparison, value } = test;
        const name = this.subject(test);
        if (value.kind === "bool") return value.value === (comparison === "==") ? name : `not ${name}`;
        const needsBrackets = value.kind === "written" && this.parsed(value.source).kind === "binary";
        return `${name} ${comparison} ${needsBrackets ? `(${this.operand(value)})` : this.operand(value)}`;
      }
      case "visited":
        return `${test.isVisited ? "" : "not "}visited(${quoted(test.node)})`;
      case "visits":
        return `visited_count(${quoted(test.node)}) ${test.comparison} ${numberText(test.count)}`;
      case "chance": {
        const sides = numberText(test.oneIn);
        if (!/^[1-9]\d*$/.test(sides)) throw new EditRefused("A chance is 1 in a whole number, such as 1 in 6.");
        return `dice(${sides}) == 1`;
      }
      case "written": {
        const top = this.parsed(test.source);
        const source = test.source.trim();
        return !isAlone && top.kind === "binary" && isLogical(top.operator) ? `(${source})` : source;
      }
    }
  }

  private operand(value: Operand): string {
    switch (value.kind) {
      case "bool":
        return String(value.value);
      case "number":
        return numberText(value.text);
      case "text":
        return quoted(value.text);
      case "case":
        return `${value.enumName}.${value.name}`;
      case "variable":
        return this.existing(value.name);
      case "written":
        this.parsed(value.source);
        return value.source.trim();
    }
  }

  /** Refuses all but one whole expression, about variables that exist. */
  private parsed(source: string): Expression {
    if (source.trim() === "") throw new EditRefused("Fill in the Yarn expression.");
    const lead = "title: _\n---\n<<if ";
    const { problems, uses, variables } = parseNode(`${lead}${source.trim()}>>\n<<endif>>\n===\n`);
    const [use] = uses;
    if (problems[0]) throw new EditRefused(problems[0].message);
    if (use?.kind !== "value" || use.expression.end !== lead.length + source.trim().length)
      throw new EditRefused("Write one expression here, without << and >>.");
    for (const { name } of variables) this.existing(name);
    return use.expression;
  }

  private existing(name: string): string {
    if (!this.known.has(name)) throw new EditRefused(`The story has no variable called ${name}.`);
    return name;
  }

  private typeOf(value: Operand): Type | undefined {
    if (value.kind === "variable") return this.known.get(value.name)?.type;
    if (value.kind === "case") return enumType(value.enumName);
    return value.kind === "text" ? "string" : value.kind === "written" ? undefined : value.kind;
  }

  /** Words for a new variable mean the one that has them already, whatever their case. */
  private subject({ variable, isNew, value }: AboutVariable): string {
    if (!isNew) return this.existing(variable);
    const name = `$${nameFromWords(variable)}`;
    const type = this.typeOf(value);
    if (name === "$") throw new EditRefused("Name the new variable in a word or two, such as “has key”.");
    if (!type) throw new EditRefused("Give a new variable a plain value first.");
    const same =
      this.known.get(name) ?? [...this.known.values()].find((each) => each.name.toLowerCase() === name.toLowerCase());
    if (same?.type && same.type !== type) {
      const holds = same.type === "bool" ? "yes or no" : describeType(same.type);
      throw new EditRefused(`The story already has “${wordsOfName(same.name)}”, which is ${holds}. Use another name.`);
    }
    if (same) return same.name;
    this.known.set(name, { name, type, isSmart: false });
    this.newVariables.set(name, type);
    return name;
  }
}
