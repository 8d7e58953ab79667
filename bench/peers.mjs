import { Compiler } from "inkjs/full";
import YarnBound from "yarn-bound";

const whole = (files) => files.map(({ text }) => text).join("");

/** yarn-bound parses a node when it is entered, so it is made to enter each. It has no `=>`, `once` or `+=`. */
export function yarnBoundJob(files) {
  const dialogue = whole(files)
    .replaceAll(" <<once>>", "")
    .replace(/^=> /gm, "")
    .replace(/(\$\w+) \+= /g, "$1 = $1 + ");
  const titles = Array.from(dialogue.matchAll(/^title: (.*)/gm), ([, title]) => title);
  return () => {
    const runner = new (YarnBound.default ?? YarnBound)({ dialogue });
    for (const title of titles) runner.jump(title);
    if (!runner.currentResult.text) throw new Error("yarn-bound did not reach a line");
  };
}

/** The benchmark story in ink, statement for statement. */
const TO_INK = [
  [/^(position: .*|---|===)\n/gm, ""],
  [/^title: (.*)/gm, "=== $1 ==="],
  [/<<declare \$(\w+) = (\w+)>>/g, "VAR $1 = $2"],
  [/\[(\/?b)\]/g, "<$1>"],
  [/^-> (.*) <<if \$(\w+)>> (#.*)/gm, "+ {$2} [$1 $3]"],
  [/^-> (.*) <<once>> (#.*)/gm, "* [$1 $2]"],
  [/^-> (.*)/gm, "+ [$1]"],
  [/^=> (.*)\n=> (.*)/gm, "{ cycle:\n- $1\n- $2\n}"],
  [/<<if (.*)>>/g, "{ $1:"],
  [/<<else>>/g, "- else:"],
  [/<<endif>>/g, "}"],
  [/<<set \$(\w+) (?:to|(\+)=) (\w+)>>/g, "~ $1 $2= $3"],
  [/<<jump (\w+)>>/g, "-> $1"],
  [/<<stop>>/g, "-> END"],
  [/<<(.*)>>/g, "# $1"],
  [/\$/g, ""],
];

export function inkJob(files) {
  const source = `-> Start\n${TO_INK.reduce((text, [pattern, ink]) => text.replace(pattern, ink), whole(files))}`;
  return () => {
    if (!new Compiler(source).Compile().Continue()) throw new Error("inkjs did not reach a line");
  };
}
