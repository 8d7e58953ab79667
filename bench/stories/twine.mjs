/** A Twee story in Harlowe, of about 25 lines a scene. */
export function story(scenes) {
  const scene = (n) => `:: Pier ${n} [harbour] {"position":"${(n % 40) * 150},${Math.floor(n / 40) * 150}"}
The tide is out at pier ${n}, and the boats lie on their sides.
A gull watches you from the //rusted// crane.

Mara: You have $coins coins left, by my count.
Mara: That will not get you far on this coast.
(set: $coins to it + ${n % 5})
(if: $coins > 10)[
The ferryman looks up from his ropes.
He names a price, and it is a ''fair'' one.
](else:)[
The ferryman does not look up.
(set: $snubbed to true)
]
The wind is (either: "cold", "salty") tonight.
Somewhere a bell rings for the ${n}th time.
You could follow the [[sea wall->Pier ${(n + 1) % scenes}]] to the north.

Mara: Well, make up your mind.
Mara: I have nets to mend.

[[Go back->Pier ${Math.max(0, n - 1)}]]
(if: $snubbed)[[[Complain->Pier ${(n + 7) % scenes}]]]
[[Pier ${(n + 2) % scenes}]]
`;
  const head = `:: StoryTitle\nPiers\n\n:: StoryData\n{"format":"Harlowe","start":"Pier 0"}\n`;
  return { path: "piers.twee", text: [head, ...Array.from({ length: scenes }, (_, n) => scene(n))].join("\n") };
}
