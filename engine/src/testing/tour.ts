import fc from "fast-check";
import { node } from "./scripts.ts";

/** A story with every statement in it, for property tests to mutate and to play. */
export const TOUR = {
  "a.yarn":
    "#chapter:one\n" +
    node(
      "Start",
      `<<enum Mood>>
<<case Calm>>
<<case Cross>>
<<endenum>>
<<declare $gold = 2>>
<<declare $mood = Mood.Calm>>
<<declare $rich = $gold > 4 and not visited("Cave")>>
<<set $luck to dice(6) / ($gold - 2)>>
Guide: [b]Welcome[/b], you have {$gold} [plural value={$gold} one="coin" other="coins"/]. #line:hello
<<jump Camp>>`,
      "position: 0,0",
    ) +
    node(
      "Camp",
      `=> Wind. #line:wind
=> Rain. <<if $mood == .Cross>>
=> Owls. <<once>>
    Twice.
-> Dig ({$gold}) <<if $gold < 9>>
    <<set $gold += random_range(1, 3)>>
    <<detour Cave>>
    -> Rest <<once>>
        <<set $mood = .Cross>>
    -> Hurry
-> Talk
    <<detour {"Ba" + "rk"}>>
-> Leave <<if $rich>>
    <<stop>>
<<jump Camp>>`,
    ),
  "b.yarn":
    node(
      "Cave",
      '<<once>>\nDark. {$luck}\n<<else>>\nWind. #shadow:wind\n<<endonce>>\n<<detour Bark>>\n<<drip {visited_count("Cave")} "slow drops">>\n<<if $gold > 5>>\n<<return>>\n<<elseif $wet>>\nSplash.\n<<endif>>\nOut.',
    ) +
    node("Bark", "First.\n-> Nod\n-> Shrug", "when: once", "subtitle: first") +
    node("Bark", "Rich!", "when: $gold > 3") +
    node("Bark", "Hm {random()}.", "when: always"),
};

const FRAGMENTS = [
  ...'<< >> { } [ ] [/ # \\ " ( ) // -> => --- === $ . : \t 😀 \0 \u00A0 __proto__ constructor'.split(" "),
  ...[
    "\n",
    "\n\n",
    "\n    ",
    "\n===\n",
    "\n---\n",
    "title: Camp\n",
    "when: always\n",
    "tracking: never\n",
    "tags: entry\n",
    " #line:hello",
    " #shadow:hello",
    " $gold",
    " $new",
    "\n<<if $new>>\n",
  ],
  ...[
    "\n<<endif>>\n",
    "\n<<else>>\n",
    "\n<<endonce>>\n",
    '\n<<declare $new = "">>\n',
    "\n<<set $wet to 1>>\n",
    "\n<<case Odd>>\n",
    "\n<<jump Cave>>\n",
    "\n{fresh($gold) + 1}\n",
    node("Extra", "<<jump Extra2>>"),
  ],
];

/** Deletes, inserts, or copies text at some place in one of the files. */
export const mutation = fc.record({
  path: fc.constantFrom(...Object.keys(TOUR)),
  at: fc.nat(1000),
  remove: fc.oneof(fc.constant(0), fc.nat(6), fc.nat(120)),
  insert: fc.oneof(
    fc.constant(""),
    fc.constantFrom(...FRAGMENTS),
    fc.constantFrom(...FRAGMENTS),
    fc.string({ maxLength: 4 }),
    fc.nat(1000),
  ),
});

export function mutate(text, { at, remove, insert }) {
  const start = at % (text.length + 1);
  const added = typeof insert === "number" ? text.slice(insert % (text.length + 1)).slice(0, 90) : insert;
  return text.slice(0, start) + added + text.slice(start + remove);
}

/** Seeded, so that a failure can be run again. SKEIN_RUNS multiplies the number of runs, for a deeper search. */
export const runs = (count) => ({ seed: 20_260_101, numRuns: count * Number(process.env.SKEIN_RUNS ?? 1) });
