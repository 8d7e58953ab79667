const scene = (n, next) => `# Stall ${n} of the market.
~ stall_${n}
Mara: Welcome to stall ${n}, {{Player.name}}. [ID:hello_${n}]
Mara: [#mood=warm] You have [b]{{coins}}[/b] [if coins == 1]coin[else]coins[/if].
if coins > ${n % 9} and not banned
	Mara: A paying customer![wait=0.5] Good.
	set coins -= 1
elif banned
	Mara: Not you again.
else
	do play_sound("sigh", 2)
%3 Mara: Fine weather for it.
% Mara: It looks like rain.

Mara: What will it be?
- Some [[pears|plums]] [if coins > 0]
	Mara: Picked this morning.
	set basket += 1
- Any news? =>< gossip
- Start over => stall_${n}
- Nothing
	Mara: Suit yourself.
Mara: Mind the step.
=> ${next}
`;

export function story(scenes) {
  const all = Array.from({ length: scenes }, (_, n) => scene(n, n + 1 < scenes ? `stall_${n + 1}` : "END"));
  return { path: "market.dialogue", text: `${all.join("\n")}\n~ gossip\nMara: The ferry is late.\n=> END\n` };
}
