import { FormatError } from "../../runtime/errors.ts";
import { binary, guarded, joined, literal, not, set, variable } from "../build.ts";
import type { Branch, Expr, Statement } from "../form.ts";
import { isLabel, jump, label } from "../indented.ts";
import { bodiesOf } from "../walk.ts";
import { anyOf } from "./logic.ts";

export const OPTIONS_COUNT = "OPTIONS_COUNT";

export interface Option {
  mark: "*" | "+" | ">";
  branch: Branch;
  /** Whether its condition reads `OPTIONS_COUNT`. */
  dependsOnCount: boolean;
}

export interface OptionList {
  /** Said only if there is a choice to make. */
  title: Statement[];
  options: Option[];
  needsCount: boolean;
  /** Whether a `<-` leads back to it. */
  loops: boolean;
  newVariable(): string;
  newTitle(): string;
}

const MOST_FALLBACKS = 20;

const canBeRepeated = (statement: Statement): boolean =>
  bodiesOf(statement).length === 0 && !isLabel(statement) && !(statement.kind === "line" && statement.id);

/** An option whose condition reads the count is itself counted, as in the example of Clyde's manual. */
function counting(options: readonly Option[]): Statement[] {
  const tests = options.flatMap(({ branch, dependsOnCount }) => (dependsOnCount ? [] : (branch.when ?? [])));
  const more = set(OPTIONS_COUNT, binary(variable(OPTIONS_COUNT), "+", literal(1)));
  return [
    set(OPTIONS_COUNT, literal(options.length - tests.length)),
    ...tests.flatMap((when) => guarded(when, [more])),
  ];
}

export function optionList({ title, options, needsCount, loops, newVariable, newTitle }: OptionList): Statement[] {
  const steady = options.filter(({ mark, branch }) => mark !== "*" && !branch.when);
  const fallbacks = options.filter(
    (option) => option.mark === ">" && steady.slice(0, 2).every((each) => each === option),
  );
  if (fallbacks.length > MOST_FALLBACKS)
    throw new FormatError(`The options at line ${options[0]?.branch.line} have more than ${MOST_FALLBACKS} fallbacks.`);
  // Yarn goes on after options that are all unavailable, but first offers them to the game, and says their title.
  const mayRunOut = steady.length === 0 && (title.length > 0 || loops || options.some(({ branch }) => branch.when));
  for (const { mark, branch } of options) {
    if (mark !== "*") continue;
    // A script cannot ask whether a `once` is spent, so where that matters a variable takes its place.
    const chosen = (needsCount || mayRunOut || fallbacks.length > 0) && newVariable();
    if (chosen) {
      branch.when = joined("and", [not(variable(chosen)), branch.when]);
      branch.body = [set(chosen, literal(true)), ...branch.body];
    } else branch.once = true;
  }
  const branches = options.map(({ branch }) => branch);
  const anyBut = (branch?: Branch): Expr =>
    anyOf(branches.flatMap((each) => (each === branch ? [] : (each.when ?? []))));
  const automatic = fallbacks.map(({ branch }) => {
    const when = joined("and", [branch.when, not(anyBut(branch))]);
    if (branch.body.every(canBeRepeated)) return { when, body: [...branch.body] };
    const node = newTitle();
    branch.body = [label(node), ...branch.body];
    return { when, body: [jump(node)] };
  });
  const offer: Statement[] = [...title, { kind: "options", branches }];
  const clauses = [...automatic, { when: mayRunOut ? anyBut() : undefined, body: offer }];
  const count = needsCount ? counting(options) : [];
  return clauses.some(({ when }) => when) ? [...count, { kind: "if", clauses }] : [...count, ...offer];
}
