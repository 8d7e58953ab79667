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
    says: "Yarn calls it an option. What is indented under it plays if it is picked.",
    yarn: "-> Knock.\n    Mara: Come in.\n-> Walk away.",
  },
  {
    name: "New node",
    says: "A node is one scene. Its name has no spaces.",
    yarn: "title: Cellar\n---\nIt is dark down here.\n===",
  },
  {
    name: "Go to",
    says: "A jump goes on in another node. A detour plays it and comes back.",
    yarn: "<<detour Cellar>>\n<<jump Cellar>>",
  },
  {
    name: "Remember",
    says: "Declare a variable once: yes or no, a number, or text. Set it anywhere.",
    yarn: "<<declare $has_key = false>>\n<<declare $gold = 0>>\n<<set $has_key to true>>\n<<set $gold += 5>>",
  },
  {
    name: "Only if",
    says: "A condition at the end closes a choice, or leaves out a line.",
    yarn: "-> Unlock it. <<if $has_key>>\n-> Pay. <<if $gold >= 5>>",
  },
  {
    name: "If / else",
    says: "The first part whose condition holds is played.",
    yarn: '<<if visited("Cellar")>>\n    Mara: You look pale.\n<<else>>\n    Mara: Try the cellar.\n<<endif>>',
  },
  {
    name: "Conditions",
    says: "Compare with is, !=, <, <=, > and >=. Join with and, or and not.",
    yarn: "Go! <<if $gold > 9 or $has_key>>\nNo key. <<if not $has_key>>",
  },
  {
    name: "Random line",
    says: "Yarn calls it a line group. One of its lines is played.",
    yarn: "=> Guard: Halt!\n=> Guard: Not so fast.",
  },
  {
    name: "Once",
    says: "It plays only the first time. It can also end a choice or a line.",
    yarn: "<<once>>\n    Mara: You must be new.\n<<endonce>>",
  },
  {
    name: "Game command",
    says: "Any other command goes to the game. Stop ends the conversation.",
    yarn: "<<play_sound thunder>>\n<<stop>>",
  },
  {
    name: "Bold, italic and values",
    says: "Markup styles words. Braces show a variable's value.",
    yarn: "[b]Run[/b], [i]please[/i].\nYou have {$gold} coins.",
  },
  {
    name: "Notes and tags",
    says: "The player sees neither. Tags go to the game with their line.",
    yarn: "// Make this scarier.\nMara: Hear that? #whisper",
  },
  {
    name: "Special signs",
    says: "A backslash makes any of these plain text: #[]{}<>/:\\",
    yarn: "Room \\#4 opens at 9\\:30.",
  },
  {
    name: "Node group",
    says: "Of nodes that share a name, one whose when holds is played.",
    yarn: "title: Greeting\nwhen: $has_key\n---\nMara: You found it!\n===",
  },
];
