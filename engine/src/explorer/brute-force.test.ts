import fc from "fast-check";
import { expect, test } from "vitest";
import { Dialogue, explore, follow, Run } from "../index.ts";
import { node, storyOf } from "../testing/scripts.ts";

const TITLES = ["Start", "B", "C"];
const title = fc.constantFrom(...TITLES);
const small = fc.integer({ min: 0, max: 3 });
const atom = fc.oneof(
  fc.constantFrom("$a", "$b", "not $a", "$game", "ask()", "dice(3) == 2", "$n == $m", 'has_any_content("G")'),
  fc
    .tuple(fc.constantFrom("$n", "$m", 'visited_count("B")'), fc.constantFrom("<", ">", "==", ">="), small)
    .map((parts) => parts.join(" ")),
  title.map((name) => `visited("${name}")`),
);
const condition = fc.oneof(
  atom,
  atom,
  fc.tuple(atom, fc.constantFrom("and", "or", "xor"), atom).map(([a, op, b]) => `(${a}) ${op} (${b})`),
);
const suffix = fc.oneof(
  fc.constant(""),
  fc.constant(" <<once>>"),
  condition.map((test) => ` <<if ${test}>>`),
);
const indent = (block) => block.map((line) => `    ${line}`);
const { block } = fc.letrec((tie) => ({
  block: fc.array(tie("statement"), { minLength: 1, maxLength: 3 }).map((all) => all.flat()),
  statement: fc.oneof(
    { maxDepth: 2 },
    suffix.map((end) => [`Line {$n}${end}`]),
    fc
      .constantFrom(
        "$a to true",
        "$a to not $a",
        "$b to $a or ask()",
        "$n += 1",
        "$n to 0",
        "$m to dice(2)",
        "$m to min($m + 1, 3)",
        '$to to "Gone"',
        '$to to "C"',
      )
      .map((change) => [`<<set ${change}>>`]),
    fc
      .oneof(
        title.map((name) => `jump ${name}`),
        fc.constantFrom("jump {$to}", "detour D", "detour G", "stop", "beep {dice(2)}"),
      )
      .map((command) => [`<<${command}>>`]),
    fc
      .tuple(condition, tie("block"), tie("block"))
      .map(([test, yes, no]) => [`<<if ${test}>>`, ...indent(yes), "<<else>>", ...indent(no), "<<endif>>"]),
    fc
      .tuple(
        fc.constantFrom("->", "->", "=>"),
        fc.array(fc.tuple(suffix, tie("block")), { minLength: 1, maxLength: 3 }),
      )
      .map(([arrow, items]) => [
        ...items.flatMap(([end, body]) => [`${arrow} Item${end}`, ...indent(body)]),
        "Between.",
      ]),
  ),
}));

// Every node shows a line first, so no loop is silent. All variables but $game are set somewhere.
const scripts = fc
  .tuple(
    block,
    block,
    block,
    atom.filter((test) => !test.includes("has_any")),
  )
  .map(
    ([a, b, c, when]) =>
      [a, b, c].map((body, index) => node(TITLES[index], ["Here.", ...body].join("\n"))).join("") +
      node("D", "Aside.\n<<set $b to true>>") +
      node("G", "First.", "when: once") +
      node("G", "Second.", `when: ${when}`) +
      node(
        "Setup",
        '<<declare $game = false>>\n<<declare $to = "B">>\n<<set $to to "B">>\n<<set $a to false>>\n<<set $n to 0>>\n<<set $m to 0>>',
      ),
  );

/** Plays every way with the real runtime, event by event. Undefined if there are too many states. */
function bruteForce(story, restarts) {
  let picks = [];
  let counts = [];
  const pick = (count) => picks[counts.push(count) - 1] ?? 0;
  const strategy = {
    choose(candidates) {
      const passing = candidates.filter((each) => each.passing);
      return passing[pick(passing.length)];
    },
  };
  const dialogue = new Dialogue(story, {
    saliency: strategy,
    seed: 1,
    functions: { ask: () => pick(2) === 1, dice: (sides) => 1 + pick(sides) },
  });
  const states = new Map();
  const [lines, errors] = [new Map(), new Map()];
  const waiting = [];
  const reach = (from, cost) => {
    const snapshot = { ...dialogue.snapshot(), stack: dialogue.snapshot().stack.slice(-2) };
    // $n and the visits are compared with nothing above 3.
    snapshot.variables = snapshot.variables
      .filter(([name]) => name !== "$game")
      .map(([name, value]) => [name, typeof value === "number" ? Math.min(value, 5) : value])
      .sort();
    const key = JSON.stringify(snapshot);
    const state = states.get(key) ?? { snapshot, cost: Infinity, next: new Set(), ends: false };
    states.set(key, state);
    from?.next.add(state);
    if (cost < state.cost) waiting.push(Object.assign(state, { cost }));
  };
  const note = (map, key, cost) => map.set(key, Math.min(map.get(key) ?? Infinity, cost));
  dialogue.start("Start");
  reach(undefined, 0);
  for (const state of waiting) {
    if (waiting.length > 1500) return undefined;
    for (picks = []; picks;) {
      counts = [];
      dialogue.restore(state.snapshot);
      dialogue.variables.set("$game", pick(2) === 1);
      try {
        const event = dialogue.next();
        const open =
          event.type === "options" ? event.options.flatMap(({ available }, index) => (available ? index : [])) : [];
        const index = open[pick(open.length)] ?? null;
        const cost = state.cost + Number(index !== null || event.type === "end");
        if (event.type === "options") dialogue.choose(index);
        note(lines, event.type === "options" ? event.options[index]?.id : event.id, cost);
        state.ends ||= event.type === "end";
        if (event.type === "end") dialogue.start("Start");
        if (event.type !== "end" || restarts) reach(state, cost);
      } catch (error) {
        state.ends = true;
        note(errors, error.location.line, state.cost);
      }
      const at = counts.findLastIndex((count, index) => (picks[index] ?? 0) + 1 < count);
      picks =
        at < 0 ? undefined : counts.slice(0, at + 1).map((_, index) => (picks[index] ?? 0) + Number(index === at));
    }
  }
  let stuck = [...states.values()];
  for (let before = -1; before !== stuck.length;) {
    before = stuck.length;
    stuck = stuck.filter((state) => !(state.ends ||= [...state.next].some(({ ends }) => ends)));
  }
  return { lines, errors, softlock: Math.min(...stuck.map(({ cost }) => cost)) };
}

const cost = ({ steps }) =>
  steps.filter((step) => step.type === "start" || (step.type === "choose" && step.index !== null)).length - 1;

function checkRoutes(story, result) {
  for (const { id } of story.lines) {
    const route = result.routeTo(id);
    if (!route) continue;
    const run = new Run(story, { answer: () => false });
    expect(follow(run, route.steps)).toBeUndefined();
    expect(run.log.at(-1).event?.id ?? run.log.at(-1).option?.id).toBe(id);
  }
  for (const { steps, kind, line } of result.findings.filter((finding) => finding.steps)) {
    const run = new Run(story);
    expect(follow(run, steps)).toBeUndefined();
    if (kind === "runtime-error") expect(() => run.next()).toThrow(`line ${line})`);
  }
  for (const ending of result.endings) expect(follow(new Run(story), ending.route().steps)).toBeUndefined();
}

test(
  "agrees with brute force on small random stories, and every way that it gives replays",
  { timeout: 600_000 },
  () => {
    const seen = new Set();
    fc.assert(
      fc.property(scripts, fc.boolean(), (source, restarts) => {
        const story = storyOf(source, { functions: { ask: { parameters: [], returns: "bool" } } });
        const truth = bruteForce(story, restarts);
        fc.pre(truth !== undefined);
        const options = { start: "Start", restarts, seconds: 1e6 };
        const result = explore(story, { ...options, maxStates: 5000 });
        const kinds = ({ findings }, kind) => findings.filter((finding) => finding.kind === kind);
        const unreachable = story.lines.filter(({ id }) => !truth.lines.has(id)).map(({ line }) => line);
        for (const { kind } of result.findings) seen.add(kind);
        checkRoutes(story, result);
        if (result.complete) {
          seen.add("complete");
          expect(kinds(result, "unreachable").map(({ line }) => line)).toEqual(unreachable);
          expect(new Map(kinds(result, "runtime-error").map((finding) => [finding.line, cost(finding)]))).toEqual(
            truth.errors,
          );
          expect(Math.min(...kinds(result, "softlock").map(cost))).toBe(truth.softlock);
          for (const { id } of story.lines)
            if (truth.lines.has(id)) expect(cost(result.routeTo(id))).toBe(truth.lines.get(id));
        }

        // Cut short, it may know less, but nothing that is false.
        for (const partial of [result, explore(story, { ...options, maxStates: 3 })]) {
          checkRoutes(story, partial);
          expect(unreachable).toEqual(expect.arrayContaining(kinds(partial, "unreachable").map(({ line }) => line)));
          if (partial.complete || kinds(partial, "softlock").length > 0)
            expect(kinds(partial, "softlock").length > 0).toBe(truth.softlock < Infinity);
        }
      }),
      { seed: 6, numRuns: 60 * Number(process.env.SKEIN_RUNS ?? 1) },
    );
    expect([...seen].sort()).toEqual(["complete", "runtime-error", "softlock", "unreachable"]);
  },
);
