const PREAMBLE = `<<character "Ida Lund" Ida>>
<<character Oskar O>>
<<declare $coins = 5>>
title: Bell
---
A bell rings.
===
`;

/** A Jenny script of about 25 lines a scene. */
export function story(scenes) {
  const scene = (n) => `// The ferry's stop number ${n}.
title: Quay${n}
---
<<local $fare = dice(3)>>
<<if visit_count("Quay${n}") == 0>>
  Ida: So this is stop ${n}. #line:a${n}
  O: It [b]used[/b] to be busier. #sad
<<else>>
  Ida: Here again.
<<endif>>
O: That will be {plural($fare, "% coin")}, \\
   if you please.
-> Pay the fare <<if $coins >= $fare>>
  <<set $coins -= $fare>>
  O: Mind the step.
  <<visit Bell>>
-> Work for it
  <<set $coins += 3>>
  Ida: Hand me the rope.
  <<sound splash>>
Ida: I have {$coins} left.
O: Cast off!
<<jump Quay${(n + 1) % scenes}>>
===
`;
  return { path: "ferry.yarn", text: [PREAMBLE, ...Array.from({ length: scenes }, (_, n) => scene(n))].join("\n") };
}
