import { expect, test } from "vitest";
import { indexOf, node } from "../../../engine/src/testing/scripts";
import { Player } from "./player";
import { NO_DEBUGGING } from "./types";
import { Versions } from "./versions";

const DECLARED = `<<enum Mood>>\n<<case Calm>>\n<<case Very_cross>>\n<<endenum>>
<<declare $mood = Mood.Calm>>\n<<declare $found_key = false>>\n<<declare $debt = 0.5>>\n<<declare $name = "it is (so) is">>`;

function played(body, ...moves) {
  const project = indexOf(node("Start", body) + node("Shed", DECLARED));
  const version = new Versions().latest(project);
  const player = new Player(version, "en");
  return [{ type: "start", node: "Start" }, ...moves]
    .map((move) => player.move(move, version, project, NO_DEBUGGING))
    .at(-1);
}

test.each([
  ["$found_key", "only if found key is yes", "found key is no"],
  ["$debt >= 3", "only if debt is at least 3", "debt is 0.5"],
  ["$mood is .Very_cross", "only if mood is Very cross", "mood is Calm"],
  ['$name is "Al"', "only if name is “Al”", "name is “it is (so) is”"],
  ['visited("Shed")', "only if Shed was visited", "Shed was not visited"],
  [
    'visited_count("Shed") > 1',
    "only if the number of visits to Shed is more than 1",
    "the number of visits to Shed is 0",
  ],
])("a choice that %s closes says why in the builder's words", (source, condition, reason) => {
  expect(played(`-> Go <<if ${source}>>\n-> Stay`).prompt.options[0].why).toEqual({ condition, reasons: [reason] });
});

test("variables, their changes and a group's conditions are in a writer's words", () => {
  const body = "<<set $found_key to true>>\n<<once>>\n=> Hi. <<if $found_key>>\n<<endonce>>";
  const { variables, added } = played(body);
  expect(variables.find(({ name }) => name === "$found_key")).toMatchObject({
    label: "found key",
    change: { before: "no" },
  });
  expect(variables.find(({ kind }) => kind === "once").label).toBe("Once: Start, part 1");
  expect(added.flatMap(({ groups = [] }) => groups)[0].items[0].condition).toBe("only if found key is yes");
  expect(played(body, { type: "set", name: "$found_key", value: false }).added[0].text).toBe("found key is set to no");
});
