/** A Yarn 1 script of about 25 lines a scene. */
export function story(scenes) {
  const scene = (n) => `title: Quay.${n}
tags: harbour
colorID: ${n % 6}
position: ${(n % 40) * 250},${Math.floor(n / 40) * 250}
---
// The ferry's stop number ${n}.
<<if visited("Quay.${n}") is false>>
    Ida: So this is stop ${n}. #line:a${n}
    Oskar: It [b]used[/b] to be busier. #line:b${n}
<<else>>
    Ida: Here again. #line:c${n}
<<endif>>
Oskar: You have {$coins} coins left. #line:d${n}
-> Pay the fare <<if $coins gt 1>>
    <<set $coins to $coins - 2>>
    Oskar: Mind the step.<<sound bell>>
-> Work for it
    <<set $coins += 3>>
    Ida: Hand me the rope.
<<if $coins > 4 and not $seasick>>
    [[Take the fast boat|Quay.${(n + 2) % scenes}]] #line:e${n}
<<endif>>
[[Sail on|Quay.${(n + 1) % scenes}]] #line:f${n}
===
`;
  return { path: "ferry.yarn", text: Array.from({ length: scenes }, (_, n) => scene(n)).join("\n") };
}
