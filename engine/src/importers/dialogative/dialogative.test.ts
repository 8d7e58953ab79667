import { expect, test } from "vitest";
import { checkMutations, converted } from "../../testing/importing.ts";
import { transcript } from "../../testing/scripts.ts";
import { dialogative } from "./index.ts";

const FIRST = `name: Odile
moods:
  wary: wary.png
variables: ["Met", "Open=true"]
scenes:
  # The way in.
  stall:
    beats:
      - predicate: "Met && Open"
        success: { text: ["You again."], mood: glad }
        failure:
          text: ["Stall #4: who's there?"] # A stranger.
          mood: wary
          sound: bell
          trigger: Met=true
      - success:
          text: [Well?]
          options:
            - { text: Again, next: stall }
            - { text: Secret, predicate: "!Open", next: stall }
            - { text: Chat, next: "2" }
            - text: Leave
      - success: { text: [Never.] }
  2:
    beats:
      - success: { text: [Rain., Wind.], trigger: Chatted, next: exit }
      - success: { text: [Never.] }
`;
const SECOND = `title: Night shift
scenes:
  door:
    - line: ["Badge?"]
      speaker: Guard
      music: low hum
      update: { set: tries, to: 2 }
      options:
        - { text: Show it, show_if: 'tries = 2 And Not(banned)', event: Beep, goto: hall }
        - { text: Run, locked_if: "tries <> 0" }
        - { text: Shrug }
    - if: Or(tries > 5, 'first name' = "Al")
      line: [Go on.]
      else: { line: [No entry.], goto: exit }
    - line: [Never.]
  hall:
    - { if: banned, line: [Never.] }
    - line: [Inside.]
`;
const read = (text) => () => dialogative.read({ path: "a", text }, []);

test("beats follow their predicates, and triggers set variables or reach the game", () => {
  const { play, start, todos, yarn } = converted(dialogative, FIRST);
  const menu = ["Odile: Well?", "[Again|(Secret)|Chat|Leave]"];
  expect(play(0, 3)).toEqual([
    "<<sound bell>>",
    "Odile: Stall #4: who's there?",
    ...menu,
    "Odile: You again.",
    ...menu,
  ]);
  expect([start, todos]).toEqual(["stall", []]);
  for (const kept of ["#mood:wary", "wary.png", "// The way in.\ntitle: stall", "// A stranger."])
    expect(yarn).toContain(kept);
  expect(yarn).not.toContain("// 4");
});

test("one bark of several is picked at random", () => {
  const { dialogue } = converted(dialogative, FIRST);
  const ends = Array.from({ length: 20 }, (_, seed) => transcript(dialogue({ seed }), [2]).slice(4).join(" "));
  expect(new Set(ends)).toEqual(new Set(["<<trigger Chatted>> Odile: Rain.", "<<trigger Chatted>> Odile: Wind."]));
});

test("options are filtered before their own line's trigger fires", () => {
  const { play } = converted(
    dialogative,
    "scenes:\n a:\n  beats:\n  - success: { text: [Hm], trigger: X=true, options: [{ text: Go, predicate: '!X', next: a }] }",
  );
  expect(play(0).slice(0, 3)).toEqual(["Hm", "[Go]", "Hm"]);
  expect(play(0)).not.toHaveProperty("3", "[Go]");
});

test("version 2 has speakers, updates, Power Fx conditions and options that fall through", () => {
  const { play, todos } = converted(dialogative, SECOND);
  const opening = ['<<music "low hum">>', "Guard: Badge?", "[Show it|(Run)|Shrug]"];
  expect(play(0)).toEqual([...opening, "<<event Beep>>", "Inside."]);
  expect(play(2)).toEqual([...opening, "No entry."]);
  expect(todos).toEqual([]);
});

test("what cannot be expressed is reported with its line", () => {
  const { todos } = converted(
    dialogative,
    "scenes:\n  a:\n    - line: [Hi]\n      camera: [left, up]\n      if: Len(x) = 2\n      goto: gone\n",
  );
  expect(todos.map(({ line, text }) => [line, text])).toEqual([
    [4, "camera: [left, up]"],
    [5, "Len(x) = 2"],
    [6, "gone"],
  ]);
});

test("aliases and merge keys are followed", () => {
  const text = "scenes:\n  a:\n    - &hi { line: [Hi], speaker: &who Jo }\n    - *hi\n    - { <<: *hi, line: [*who ] }";
  expect(converted(dialogative, text).play()).toEqual(["Jo: Hi", "Jo: Hi", "Jo: Jo"]);
});

test("an alias bomb is refused at once", () => {
  const levels = Array.from({ length: 30 }, (_, n) => `k${n + 1}: &k${n + 1} [${Array(9).fill(`*k${n}`).join(", ")}]`);
  const started = performance.now();
  expect(read(`k0: &k0 [ha]\n${levels.join("\n")}\n${SECOND}`)).toThrow(/line 7.*more than 1,000,000 characters/);
  expect(performance.now() - started).toBeLessThan(200);
});

test("broken files are refused with the cause", () => {
  expect(read("scenes: &a\n  b: [*a]")).toThrow("inside its own anchor");
  expect(read(`scenes: ${"[".repeat(9000)}`)).toThrow("80");
  expect(read('scenes:\n  a: "b" c\n')).toThrow("Line 2");
  expect(read("name: a")).toThrow("no scenes");
});

test("other YAML is not taken for it", () => {
  for (const text of ["%YAML 1.1\n--- !u!1 &1\nscenes:\n  - line: 1", "scenes:\n  - path: a", "jobs:\n  line: 1"])
    expect(dialogative.recognises(text)).toBe("no");
});

test.each([FIRST, SECOND])("no mutation crashes it (%#)", (sample) => checkMutations(dialogative, sample));
