/** A yarn-pygame file of about 25 lines a scene, counting those inside the bodies. */
export function story(scenes) {
  const scene = (n) => ({
    title: n === 0 ? "Start" : `Quay${n}`,
    tags: "",
    body: `<<if first_time>>
<<run coins = ${n % 7}>>
Ida: So this is stop ${n}.
<<else>>
Ida: Here again.
<<endif>>
Oskar: You have <<print coins>> coins left.
Oskar: The sea is <<if coins > 3>>calm<<else>>rough<<endif>> today.
-> Work for the fare
    <<run coins += 3>>
    Ida: Hand me the rope.
    [[Go aboard|Start]]
<<if coins > 4 and not visited["Quay1"]>>
[[Take the fast boat|Quay1]]
<<endif>>
[[Sail on|${n + 1 < scenes ? `Quay${n + 1}` : "Start"}]]`,
    position: { x: (n % 40) * 250, y: Math.floor(n / 40) * 250 },
    colorID: 0,
  });
  return {
    path: "ferry.json",
    text: JSON.stringify(
      Array.from({ length: scenes }, (_, n) => scene(n)),
      undefined,
      3,
    ),
  };
}
