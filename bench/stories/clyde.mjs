const scene = (n, next) => `-- Stall ${n} of the market.
== stall ${n}
Mara: Welcome to stall ${n}, %name%. $hello_${n} #warm
Mara: Everything here was picked this morning,
  or so the carter tells me.
{ coins > ${n % 9} and not banned } Mara: A paying customer! { set coins -= 1 }
( sequence
  - Mara: Fine weather for it.
  - Mara: It looks like rain.
)
Mara: What will it be?
  * Some pears { coins > 0 }
    Mara: A good choice.
    { set basket += 1 }
    <-
  *= Any news?
    -> gossip <-
  + Nothing
    Mara: Suit yourself. { trigger shrug }
{ basket > 2 }
  Mara: That looks heavy.
  Mara: Shall I call a porter?
Mara: Mind the step.
-> ${next}
`;

export function story(scenes) {
  const all = Array.from({ length: scenes }, (_, n) => scene(n, n + 1 < scenes ? `stall ${n + 1}` : "END"));
  return { path: "market.clyde", text: `${all.join("\n")}\n== gossip\nMara: The ferry is late.\n<-\n` };
}
