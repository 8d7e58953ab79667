import { describe, expect, test } from "vitest";
import { checkMutations, converted } from "../../testing/importing.ts";
import { node } from "../../testing/scripts.ts";
import { yarnPygame } from "./index.ts";

const json = (bodies) =>
  JSON.stringify(
    Object.entries(bodies).map(([title, body]) => ({ title, tags: "", body, position: { x: 1, y: 2 }, colorID: 0 })),
    undefined,
    "\t",
  );
const reported = ({ todos }) => todos.map(({ line, text }) => `${line} ${text}`);
const read = (importer, text) => () => importer.read({ path: "story", text }, []);

const CELLAR = {
  Start: `<<if first_time>><<run oil = 2; name = 'Bo'>><<endif>>
Hello, <<print name>>! The lamp is <<if oil > 1>>full<<elif 0 < oil < 2>>low<<else>>dry<<endif>>.
[[Down<<if visited["Cellar"]>> again<<endif>>|Cellar]]
-> Wait
    Time passes.
    [[Cellar]]
<<print "[[Out|Yard]]">>
It is late.`,
  Cellar: `Oil <<print oil>><<run oil -= 1>> to <<print oil>>, visit <<print num_visits["Cellar"]>>.
<<include Stairs>>`,
  Stairs: `<<print "Dark." if not oil == 1 else "Dim.">>\n[[Up|Start]]`,
  Yard: "<<if last_state == 'Start'>><<goto Street>><<endif>>",
  Street: "You chose <<print link_text>>.",
};

describe("yarn-pygame", () => {
  test("a story plays as its template would", () => {
    const { play, todos } = converted(yarnPygame, json(CELLAR));
    const opening = ["Hello, Bo! The lamp is full.", "It is late.", "[Down|Wait|Out]"];
    expect(play(2)).toEqual([...opening, "You chose Out."]);
    expect(play(1)).toEqual([...opening, "Time passes.", "[Cellar]"]);
    expect(play(0, 0, 0).slice(3)).toEqual([
      ...["Oil 2 to 1, visit 1.", "Dim.", "[Up]", "Hello, Bo! The lamp is low.", "It is late."],
      ...["[Down again|Wait|Out]", "Oil 1 to 0, visit 2.", "Dark.", "[Up]"],
    ]);
    expect(todos).toEqual([]);
  });

  test("Python beyond plain expressions is reported", () => {
    const text = node("Start", "<<run bag = []>>\n<<run bag.append(1)>>\nHas <<print len(bag)>>\n<<include Start>>");
    expect(reported(converted(yarnPygame, text))).toEqual([
      "3 <<run bag = []>>",
      "4 <<run bag.append(1)>>",
      "5 <<print len(bag)>>",
      "6 <<include Start>>",
    ]);
  });

  test("includes cannot multiply without end", () => {
    const nodes = Array.from({ length: 18 }, (_, n) => node(`N${n}`, `<<include N${n + 1}>>\n`.repeat(9)));
    expect(read(yarnPygame, nodes.join(""))).toThrow("Its includes make it too long");
  });

  test("no mutated script crashes it", () =>
    checkMutations(
      yarnPygame,
      Object.entries(CELLAR)
        .map(([title, body]) => node(title, body))
        .join(""),
    ));
});
