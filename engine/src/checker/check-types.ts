import { problem, type Problem, type ProblemKind, type Repair, type Span } from "../diagnostics.ts";
import { typeOfValue, type Value } from "../runtime/story.ts";
import {
  isLogical,
  type Assignment,
  type Binary,
  type Call,
  type CaseReference,
  type Declaration,
  type Expression,
  type NodeSyntax,
  type Use,
} from "../syntax/tree.ts";
import { closestName, didYouMean } from "./report.ts";
import {
  describeType,
  enumOf,
  enumsWithCase,
  enumType,
  parameterType,
  rawType,
  typeNamed,
  type Scope,
  type Type,
} from "./types.ts";

export interface ResolvedCase {
  enumName: string;
  value: Value;
}

export interface TypeCheck {
  problems: Problem[];
  /** What each `Mood.Calm` or `.Calm` in the node stands for. */
  cases: [CaseReference, ResolvedCase][];
}

const isBareCase = (expression: Expression): boolean =>
  expression.kind === "group"
    ? isBareCase(expression.inner)
    : expression.kind === "case" && expression.enumName === undefined;

/** In every method, an undefined type means that the fault has been reported, here or for the whole project. */
class TypeChecker implements TypeCheck {
  readonly problems: Problem[] = [];
  readonly cases: TypeCheck["cases"] = [];

  constructor(
    private readonly node: NodeSyntax,
    private readonly scope: Scope,
  ) {}

  check(use: Use): void {
    if (use.kind === "set") this.assignment(use);
    else if (use.kind === "declare") this.declaration(use);
    else if (use.kind === "callStatement") this.typeOf(use.call);
    else if (use.role === "text") this.typeOf(use.expression);
    else if (use.role === "condition") this.expect(use.expression, "bool", "A condition has to be");
    else this.expect(use.expression, "string", "The name of a node has to be");
  }

  private report(kind: ProblemKind, span: Span, message: string, repair?: Repair): undefined {
    this.problems.push(problem(kind, span, message, repair));
  }

  private quote({ start, end }: Span): string {
    return end - start > 40 ? "this" : this.node.text.slice(start, end);
  }

  /** With `takesEnums`, an enum's case also fits where the type of its value does. */
  private expect(expression: Expression, wanted: Type | undefined, lead: string, takesEnums = false): boolean {
    const type = this.typeOf(expression, wanted);
    if (!type || !wanted || type === wanted || type === "any" || wanted === "any") return true;
    if (takesEnums && rawType(type, this.scope.enums) === wanted) return true;
    this.report(
      "typeMismatch",
      expression,
      `${lead} ${describeType(wanted)}, but ${this.quote(expression)} is ${describeType(type)}.`,
    );
    return false;
  }

  private assignment({ variable, operator, value }: Assignment): void {
    const info = this.scope.variables.get(variable.name);
    const type = info?.type;
    if (info?.isSmart) {
      this.report(
        "smartVariableSet",
        variable,
        `${variable.name} is worked out by its <<declare>>, so it cannot be set. Set the variables in it instead.`,
      );
    } else if (operator && type && type !== "any" && type !== "number" && (operator !== "+" || type !== "string")) {
      this.report(
        "typeMismatch",
        variable,
        `${operator}= works on numbers, but ${variable.name} is ${describeType(type)}.`,
      );
    } else this.expect(value, type, `${variable.name} holds`, operator === undefined);
  }

  private declaration({ variable, value, typeName }: Declaration): void {
    const stated = typeName && typeNamed(typeName.name, this.scope.enums);
    const type = this.typeOf(value, stated ?? this.scope.variables.get(variable.name)?.type);
    if (!typeName) return;
    if (!stated) {
      const suggestion = closestName(typeName.name, ["number", "string", "bool", ...this.scope.enums.keys()]);
      const fault = `There is no type called ${typeName.name}.`;
      const advice = "Use number, string, bool or the name of an enum.";
      this.report("typeMismatch", ...didYouMean(typeName, suggestion, fault, advice));
    } else if (type && type !== "any" && type !== stated) {
      this.report(
        "declaredTypeDiffers",
        value,
        `${variable.name} is declared as ${typeName.name}, but ${this.quote(value)} is ${describeType(type)}.`,
      );
    }
  }

  /** `hint` only tells which enum a bare `.Case` belongs to. */
  private typeOf(expression: Expression, hint?: Type): Type | undefined {
    switch (expression.kind) {
      case "invalid":
        return undefined;
      case "literal":
        return typeOfValue(expression.value);
      case "variable":
        return this.scope.variables.get(expression.name)?.type;
      case "group":
        return this.typeOf(expression.inner, hint);
      case "case":
        return this.enumCase(expression, hint);
      case "call":
        return this.call(expression);
      case "binary":
        return this.binary(expression);
      case "unary": {
        const type = expression.operator === "not" ? "bool" : "number";
        return this.expect(expression.operand, type, `${expression.operator} needs`) ? type : undefined;
      }
    }
  }

  private binary(expression: Binary): Type | undefined {
    const { operator, left, right } = expression;
    if (operator !== "+" && operator !== "==" && operator !== "!=") {
      const operands = isLogical(operator) ? "bool" : "number";
      const lead = `Each side of ${operator} has to be`;
      if (!this.expect(left, operands, lead) || !this.expect(right, operands, lead)) return undefined;
      return operator.startsWith("<") || operator.startsWith(">") ? "bool" : operands;
    }
    const [first, second] = isBareCase(left) ? [right, left] : [left, right];
    const a = this.typeOf(first);
    const b = a === undefined && isBareCase(second) ? undefined : this.typeOf(second, a);
    if (!a || !b) return undefined;
    if (a !== b && a !== "any" && b !== "any") {
      const sides = `${this.quote(first)} is ${describeType(a)} and ${this.quote(second)} is ${describeType(b)}`;
      const advice =
        operator === "+"
          ? "Turn one into the other with string() or number()."
          : "Only values of one kind can be compared.";
      return this.report("typeMismatch", expression, `The two sides of ${operator} differ: ${sides}. ${advice}`);
    }
    const type = a === "any" ? b : a;
    if (operator !== "+") return "bool";
    if (type === "number" || type === "string" || type === "any") return type;
    return this.report(
      "typeMismatch",
      expression,
      `+ adds numbers or joins text, but ${this.quote(left)} is ${describeType(type)}.`,
    );
  }

  private call(call: Call): Type | undefined {
    const { name, args } = call;
    const signature = this.scope.functions.get(name);
    if (!signature) return undefined;
    const most = signature.parameters.length;
    const least = signature.required ?? most;
    if (args.length < least || (args.length > most && !signature.rest)) {
      const count = signature.rest ? `at least ${least}` : least < most ? `${least} to ${most}` : `${most}`;
      const takes = signature.origin === "inferred" ? "is first called with" : "takes";
      return this.report(
        "wrongArguments",
        call,
        `${name}() ${takes} ${count} value${count === "1" ? "" : "s"}, but has ${args.length} here.`,
      );
    }
    args.forEach((argument, index) =>
      this.expect(argument, parameterType(signature, index), `Here ${name}() takes`, true),
    );
    return signature.returns;
  }

  private enumCase(reference: CaseReference, hint: Type | undefined): Type | undefined {
    const { enums } = this.scope;
    const { enumName, name } = reference;
    const owners = enumName === undefined ? enumsWithCase(name, enums) : [];
    const owner =
      enumName === undefined
        ? (enumOf(hint, enums) ?? (owners.length === 1 ? owners[0] : undefined))
        : enums.get(enumName);
    if (enumName !== undefined && !owner) {
      const span = { start: reference.start, end: reference.start + enumName.length };
      const [fault, advice] = [`There is no enum called ${enumName}.`, "Declare it with <<enum>>."];
      return this.report("unknownCase", ...didYouMean(span, closestName(enumName, enums.keys()), fault, advice));
    }
    if (!owner) {
      if (owners.length === 0) return this.report("unknownCase", reference, `No enum has a case called ${name}.`);
      return this.report(
        "ambiguousType",
        reference,
        `.${name} could be ${owners.map((each) => `${each.name}.${name}`).join(" or ")}. Write the one you mean.`,
      );
    }
    const found = owner.cases.find((entry) => entry.name === name);
    if (found) this.cases.push([reference, { enumName: owner.name, value: found.value }]);
    else {
      const span = { start: reference.end - name.length, end: reference.end };
      const names = owner.cases.map((entry) => entry.name);
      const fault = `${owner.name} has no case called ${name}.`;
      const advice = `Its cases are ${names.slice(0, 8).join(", ")}.`;
      this.report("unknownCase", ...didYouMean(span, closestName(name, names), fault, advice));
    }
    return enumType(owner.name);
  }
}

/** Checks one node. The result holds for as long as the node and the scope stay equal. */
export function checkTypes(node: NodeSyntax, scope: Scope): TypeCheck {
  const checker = new TypeChecker(node, scope);
  for (const use of node.uses) checker.check(use);
  return { problems: checker.problems, cases: checker.cases };
}
