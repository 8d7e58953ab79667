import { describe, expect, test } from "vitest";
import { checkMutations, converted } from "../../testing/importing.ts";
import { node, transcript } from "../../testing/scripts.ts";
import { jenny } from "./index.ts";

const reported = ({ todos }) => todos.map(({ line, text }) => `${line} ${text}`);

const CAST = `// Keeps the inn.
<<character "Mother Wren" Wren W>>
<<declare $price = 2>>
<<declare $gold = $price * 3 as Number>>
<<declare $guest as String>>
`;
const INN = `-----
title: Inn
-----
<<local $n = if($gold > 5, 2, 1)>>
W: Rooms are {plural($price, "% coin")}, \\
   [em]each[/].
-> Take {$n} <<if !$gold == 0>>
  <<visit Pay>>
-> Leave
  <<stop>>
Wren: Sleep {if(visited("Pay"), "well", "badly")} in bed {$n}. #warm
Old sign: Note\\: {round(2.5)}
===
title: Pay
---
<<local $n = "the purse">>
<<set $gold -= $price>>
You open {$n}.
<<jump Count>>
===
title: Count
---
<<wait $price / 2>>
<<give Gold {$gold}>>
<<stop>>
Never shown.
===
`;

describe("Jenny", () => {
  const files = { "inn.yarn": INN, "cast.yarn": CAST };

  test("a visit comes back after a jump or a stop, and locals stay apart", () => {
    const { play, todos } = converted(jenny, files);
    const opening = ["Wren: Rooms are 2 coins, each.", "[Take 2|Leave]"];
    expect(play(1)).toEqual(opening);
    expect(play(0)).toEqual([
      ...opening,
      ...["You open the purse.", "<<wait 1>>", "<<give Gold 4>>", "Wren: Sleep well in bed 2.", "Old sign: Note: 3"],
    ]);
    expect(todos).toEqual([]);
  });

  test("characters go into the cast, and declarations keep their values", () => {
    const { drafts, yarn, dialogue } = converted(jenny, files);
    expect(drafts[1].characters).toEqual([{ name: "Wren", displayName: "Mother Wren", description: "Keeps the inn." }]);
    expect(yarn).toContain("<<declare $gold = 6>>");
    expect(yarn).toContain('<<declare $guest = "">>');
    expect(transcript(dialogue({}, "Count"))).toEqual(["<<wait 1>>", "<<give Gold 6>>"]);
  });

  test("a computed start value is reported", () => {
    const text = `<<declare $luck = dice(6) as Number>>\n${node("A", "{$luck}\n<<character B>>")}`;
    expect(reported(converted(jenny, text))).toEqual(["1 <<declare $luck = dice(6) as Number>>", "5 <<character B>>"]);
  });

  test("no mutated script crashes it", () => checkMutations(jenny, CAST + INN));
});
