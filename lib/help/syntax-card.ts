export interface SyntaxEntry {
  /** As the Insert toolbar has it, where it has it. */
  name: string;
  says: string;
  /** A whole node, or lines of one. The examples make one story, so a variable is declared in only one of them. */
  yarn: string;
}

export const SYNTAX_CARD: readonly SyntaxEntry[] = [
  {
    name: "Line",
    says: "A name and a colon make speech. Without them, it is narration.",
    yarn: "Mara: Who's there?\nThe rain does not let up.",
  },
  {
    name: "Choice",
    says: "The player picks one, and the lines indented under it play.",
    yarn: "-> Knock.\n    Mara: Come in.\n-> Walk away.",
  },
  {
    name: "Choice inside",
    says: "Offered after the one above.",
    yarn: "-> Search the shed.\n    -> Lift the mat.",
  },
  {
    name: "New node",
    says: "A node is one scene. Its name has no spaces.",
    yarn: "title: Cellar\n---\nIt is dark down here.\n===",
  },
  {
    name: "Go to",
    says: "“jump” moves on to another node. “detour” plays it and comes back.",
    yarn: "<<detour Cellar>>\n<<jump Cellar>>",
  },
  {
    name: "Remember",
    says: "“declare” makes a variable, with its first value. “set” changes it.",
    yarn: "<<declare $has_key = false>>\n<<declare $gold = 0>>\n<<set $has_key to true>>\n<<set $gold += 5>>",
  },
  {
    name: "Only if",
    says: "Locks a choice, or hides a line, unless something is so.",
    yarn: "-> Unlock it. <<if $has_key>>\n-> Pay. <<if $gold >= 5>>",
  },
  {
    name: "If / else",
    says: "One part if it is so, the other if not.",
    yarn: '<<if visited("Cellar")>>\n    Mara: You look pale.\n<<else>>\n    Mara: Try the cellar.\n<<endif>>',
  },
  {
    name: "Only if, with more",
    says: "Use “and”, “or”, “not” and “is”. For numbers: <, <=, > and >=.",
    yarn: "Go! <<if $gold > 9 or $has_key>>\nNo key. <<if not $has_key>>",
  },
  {
    name: "Random line",
    says: "Only one of these lines plays each time.",
    yarn: "=> Guard: Halt!\n=> Guard: Not so fast.",
  },
  {
    name: "Once",
    says: "These lines play the first time only.",
    yarn: "<<once>>\n    Mara: You must be new.\n<<endonce>>",
  },
  {
    name: "Game command",
    says: "Tells the game to do something. “stop” ends the conversation.",
    yarn: "<<play_sound thunder>>\n<<stop>>",
  },
  {
    name: "Bold, italic and values",
    says: "Put marks around words. Curly brackets show what a variable holds.",
    yarn: "[b]Run[/b], [i]please[/i].\nYou have {$gold} coins.",
  },
  {
    name: "Notes and tags",
    says: "The player sees neither. A // note is for you, and a #tag for the game.",
    yarn: "// Make this scarier.\nMara: Hear that? #whisper",
  },
  {
    name: "Special signs",
    says: "Put \\ before # [ ] { } < > / : or \\.",
    yarn: "Room \\#4 opens at 9\\:30.",
  },
  {
    name: "Node group",
    says: "Give versions of a scene one name. “when” says when each may play.",
    yarn: "title: Greeting\nwhen: $has_key\n---\nMara: You found it!\n===",
  },
];
