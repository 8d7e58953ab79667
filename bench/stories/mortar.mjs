/** A Mortar story of 25 lines a scene. */
export function story(scenes) {
  const scene = (n) => `// Lock ${n} on the canal.
node Lock${n} {
    text: "The gates of lock ${n} stand shut against the current."
    with events: [
        0, play_sound("water.wav")
        12, shake(2, 0.5)
    ]
    text: $"The keeper counts your {coins} coins under a {sky} sky."
    if coins > ${n % 9} && !is_known {
        text: "That will do for the toll."
        is_known = true
    } else {
        text: "She waves the matter away."
    }
    choice: [
        "Go upstream" -> Lock${(n + 1) % scenes}
        "Take the side cut" when is_known -> Lock${(n + 7) % scenes}
        "Linger" -> [
            "Watch the water" -> break
            "Cast off" -> return
        ]
    ]
    text: "The afternoon drifts by."
} -> Lock${(n + 2) % scenes}

`;
  const head = `enum Weather { fair, foul }
let weather: Weather
let coins: Number = 5
let is_known: Bool
let sky: branch<weather> [
    fair, "clear"
    foul, "leaden"
]
fn play_sound(file: String)
fn shake(power: Number, time: Number)
`;
  return { path: "locks.mortar", text: head + Array.from({ length: scenes }, (_, n) => scene(n)).join("") };
}
