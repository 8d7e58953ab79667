import type { Lint } from "../checker/project.ts";
import { didYouMean, suggester, type Report } from "../checker/report.ts";
import { arityOf, type Definition } from "../formats/definitions.ts";
import { splitCommand } from "../runtime/commands.ts";
import type { PlacedNode } from "../syntax/file.ts";
import type { EditorContext } from "./context.ts";
import { reportUnreached } from "./reach.ts";
import { commandName, ownMentions } from "./symbols.ts";
import { trapsIn } from "./traps.ts";

export const WAIT_COMMAND: Definition = {
  name: "wait",
  documentation: "Holds the dialogue for so many seconds.",
  parameters: [{ name: "seconds", type: "number", optional: false, repeats: false }],
};

function reportSpeakers(nodes: readonly PlacedNode[], cast: ReadonlySet<string>, report: Report): void {
  const suggest = suggester(() => cast);
  for (const node of nodes) {
    for (const speaker of ownMentions(node.syntax)) {
      if (speaker.kind !== "character" || cast.has(speaker.name)) continue;
      const [advice, repair] = didYouMean(
        suggest(speaker.name),
        speaker,
        "Add them to it; or if this is no speaker, write \\: for the colon.",
      );
      report(node, "unknownCharacter", speaker, `${speaker.name} is not in the cast. ${advice}`, repair);
    }
  }
}

function reportCommands(nodes: readonly PlacedNode[], known: ReadonlyMap<string, Definition>, report: Report): void {
  const suggest = suggester(() => known.keys());
  for (const node of nodes) {
    for (const command of node.syntax.commands) {
      const name = commandName(node.syntax, command);
      if (!name) continue;
      const definition = known.get(name.name);
      if (!definition) {
        const [advice, repair] = didYouMean(
          suggest(name.name),
          name,
          "Check the spelling, or bring the definitions up to date.",
        );
        report(
          node,
          "unknownCommand",
          name,
          `The game's definitions have no command called ${name.name}. ${advice}`,
          repair,
        );
        continue;
      }
      const { parameters, required, rest } = arityOf(definition);
      const given = splitCommand(command.text).length - 1;
      if (given >= required && (rest || given <= parameters.length)) continue;
      const names = definition.parameters.map((parameter) => parameter.name).join(", ");
      report(
        node,
        "wrongCommandArguments",
        command,
        `${name.name} takes ${names || "nothing"}, but has ${given} value${given === 1 ? "" : "s"} here. Put text with spaces in quotes.`,
      );
    }
  }
}

/** The editor's warnings, on top of the compiler's. Commands are only checked once the game has defined some. */
export function editorLint({ characters, strictCast, startNode, definitions }: EditorContext): Lint {
  const cast = new Set(characters.map(({ name }) => name));
  const commands = new Map([WAIT_COMMAND, ...definitions.commands].map((command) => [command.name, command]));
  return (project, report) => {
    for (const node of project.nodes)
      for (const trap of trapsIn(node.syntax)) report(node, trap.kind, trap, trap.message, trap.repair);
    reportUnreached(project, startNode, report);
    if (strictCast) reportSpeakers(project.nodes, cast, report);
    if (definitions.commands.length > 0) reportCommands(project.nodes, commands, report);
  };
}
