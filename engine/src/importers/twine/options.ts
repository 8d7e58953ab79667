// An option repeats the conditions that its link stood under. Where they may have changed by the end of the passage,
// a variable records whether the link was shown.
import { guarded, joined, literal, set, variable } from "../build.ts";
import type { Branch, Statement, Target } from "../form.ts";
import { Flow, leaves, partsOf, type Exit } from "./flow.ts";
import { CHANCE, inputsOf, type Piece } from "./pieces.ts";
import type { Scene } from "./scene.ts";

/** A passage's statements; and, if one of its links leads nowhere else, those of a node at `menu` to come back to. */
export function withOptions(
  pieces: readonly Piece[],
  scene: Scene,
  menu: Target,
): [Statement[], Statement[] | undefined] {
  const flow = new Flow(scene);
  const written = flow.block(pieces, { path: [] });
  const flags = new Map<Exit, string>();
  const exits = [...flow.exits.values()];
  for (const exit of exits) {
    const { link, path, since } = exit;
    const isStale = (name: string): boolean =>
      name === CHANCE || Math.max(flow.lastDetour, flow.lastSets.get(name) ?? 0) > since;
    const needsFlag = link
      ? !path || path.flatMap(inputsOf).some(isStale) || (link.isSpent && !leaves(link.body))
      : flow.lastSet > since;
    if (needsFlag) flags.set(exit, scene.fresh(link ? "link" : "goto"));
  }
  const filled = (statements: readonly Statement[]): Statement[] => {
    const out: Statement[] = [];
    for (const statement of statements) {
      const exit = statement.kind === "comment" ? flow.exits.get(statement) : undefined;
      const flag = exit && flags.get(exit);
      if (exit) out.push(...(flag ? [set(flag, literal(true))] : exit.link ? [] : exit.body));
      else if (statement.kind !== "if") out.push(statement);
      else {
        const clauses = statement.clauses.map(({ when, body }) => ({ when, body: filled(body) }));
        while (clauses.at(-1)?.body.length === 0 && clauses.at(-1)?.when?.kind !== "todo") clauses.pop();
        if (clauses.length > 0) out.push({ kind: "if", clauses });
      }
    }
    return out;
  };
  const back: Statement = { kind: "jump", target: menu };
  const branches = exits.flatMap((exit): Branch[] => {
    const { link, path = [], body } = exit;
    if (!link) return [];
    const [flag, stays] = [flags.get(exit), !leaves(link.body)];
    const spend = flag && stays && link.isSpent ? [set(flag, literal(false))] : [];
    const when = flag ? variable(flag) : joined("and", path);
    return [{ text: partsOf(link.text), when, body: [...spend, ...filled(body), ...(stays ? [back] : [])] }];
  });
  const always = new Set((flags.size > 0 ? written : []).map((statement) => flow.exits.get(statement)));
  const body = [
    ...[...flags].flatMap(([exit, flag]) => (always.has(exit) ? [] : set(flag, literal(false)))),
    ...filled(written),
    ...[...flags].reverse().flatMap(([exit, flag]) => (exit.link ? [] : guarded(variable(flag), exit.body))),
  ];
  const options: Statement[] = branches.length > 0 ? [{ kind: "options", branches }] : [];
  return branches.some((branch) => branch.body.at(-1) === back)
    ? [[...body, back], options]
    : [[...body, ...options], undefined];
}
