/** What each of Yarn's own words does, in a writer's terms, and an example of it. */
export type Glossary = Readonly<Record<string, readonly [summary: string, example: string]>>;

const IF_ELSE = "<<if $has_key>>\n    The door opens.\n<<else>>\n    It is locked.\n<<endif>>";
const ONCE = "<<once>>\n    Mara: Have we met?\n<<endonce>>";
const ENUM = "<<enum Mood>>\n    <<case Calm>>\n    <<case Cross>>\n<<endenum>>";

export const KEYWORDS: Glossary = {
  jump: ["Go to another node", "<<jump Cellar>>"],
  detour: ["Play another node, then come back here", "<<detour Shop>>"],
  return: ["Go back to where the detour began", "Mara: That is all.\n<<return>>"],
  stop: ["End the conversation here", "Mara: Good night.\n<<stop>>"],
  set: ["Remember something in a variable", "<<set $has_key to true>>"],
  declare: ["Make a variable, with its first value", "<<declare $gold = 0>>"],
  if: ["Play something only if a condition holds", "<<if $gold >= 5>>\n    Mara: Sold.\n<<endif>>"],
  elseif: [
    "Try another condition, if those above fail",
    "<<if $gold >= 5>>\n    Sold.\n<<elseif $gold > 0>>\n    Not enough.\n<<endif>>",
  ],
  else: ["What plays otherwise", IF_ELSE],
  endif: ["Close an if", IF_ELSE],
  once: ["Play something the first time only", ONCE],
  endonce: ["Close a once", ONCE],
  call: ["Run one of the game's functions", "<<call unlock(1)>>"],
  enum: ["Make a list of values for a variable to take", ENUM],
  case: ["Add a value to an enum's list", ENUM],
  endenum: ["Close an enum's list", ENUM],
  to: ["Comes before a variable's new value", "<<set $gold to 10>>"],
  and: ["Both have to hold", "<<if $has_key and $gold > 0>>"],
  or: ["At least one has to hold", "<<if $has_key or $is_strong>>"],
  not: ["The opposite of what follows", "<<if not $has_key>>"],
  is: ["Whether two values are the same", '<<if $name is "Mara">>'],
  as: ["Says what kind of value a variable holds", "<<declare $gold = 0 as number>>"],
  true: ["Yes", "<<set $has_key to true>>"],
  false: ["No", "<<set $has_key to false>>"],
  number: ["A variable that holds a number", "<<declare $gold = 0 as number>>"],
  string: ["A variable that holds text", '<<declare $name = "Mara" as string>>'],
  bool: ["A variable that holds yes or no", "<<declare $has_key = false as bool>>"],
  always: ["This node of the group can always play", "when: always"],
};

export const MARKUP: Glossary = {
  b: ["Bold", "Mara: I said [b]no[/b]."],
  i: ["Italic", "Mara: Oh, [i]really[/i]?"],
  u: ["Underlined", "The sign says [u]keep out[/u]."],
  nomarkup: ["Show square brackets as they are", "[nomarkup][sic][/nomarkup]"],
  plural: ["Words that follow a number", '[plural value={$gold} one="% coin" other="% coins"/]'],
  ordinal: ["1st, 2nd, 3rd and so on", '[ordinal value={$place} one="%st" two="%nd" few="%rd" other="%th"/]'],
  select: ["Words that depend on a value", '[select value={$pet} cat="purrs" dog="barks"/]'],
};

export const HEADERS: Glossary = {
  title: ["The node's name, which jumps use", "title: Cellar"],
  tags: ["Labels for this node", "tags: entry night"],
  when: ["When this node of a group can play", "when: $has_key"],
  subtitle: ["Tells apart the nodes of a group", "subtitle: Rainy"],
  position: ["Where the card stands on the graph", "position: 280,0"],
  color: ["The card's colour on the graph", "color: green"],
  cluster: ["Puts cards in one box on the graph", "cluster: Village"],
  style: ["Makes the card a sticky note", "style: note"],
  tracking: ["Whether visits to this node are counted", "tracking: always"],
  image: ["A picture for the card, in editors that show one", "image: cellar.png"],
};

/** By a header's key and value, or by its key alone. */
export const HEADER_VALUES: Readonly<Record<string, string>> = {
  color: "A colour for the card",
  style: "A sticky note on the graph",
  "tracking: always": "Count visits to this node",
  "tracking: never": "Never count visits to this node",
  tags: "A tag that other nodes have",
  cluster: "A box that other cards are in",
  group: "A box that other cards are in",
};

export const FUNCTION_EXAMPLES: Readonly<Record<string, string>> = {
  visited: '<<if visited("Cellar")>>',
  visited_count: '<<if visited_count("Cellar") >= 2>>',
  has_any_content: '<<if has_any_content("Gossip")>>',
  random: "<<if random() < 0.5>>",
  random_range: "<<set $gold to random_range(1, 10)>>",
  random_range_float: "<<set $delay to random_range_float(0.5, 2)>>",
  dice: "You roll a {dice(6)}.",
  min: "<<set $health to min($health + 5, 100)>>",
  max: "<<set $gold to max($gold - 5, 0)>>",
  round: "About {round(2.7)} miles.",
  round_places: "It weighs {round_places(2.718, 1)} pounds.",
  floor: "At least {floor(2.7)} miles.",
  ceil: "At most {ceil(2.2)} miles.",
  inc: "<<set $day to inc($day)>>",
  dec: "<<set $lives to dec($lives)>>",
  decimal: "And {decimal(2.5)} left over.",
  int: "{int(2.5)} whole loaves.",
  string: '<<set $room to "Room " + string(12)>>',
  number: '<<set $age to number("12")>>',
  bool: '<<if bool("true")>>',
  format: 'That is {format("{0:F2}", $price)}.',
  format_invariant: "<<fade {format_invariant(0.5)}>>",
};
