import { commandName } from "../checker/mentions.ts";
import type { Lint } from "../checker/project.ts";
import { closestName, didYouMean } from "../checker/report.ts";
import { problem, type Problem } from "../diagnostics.ts";
import { arityOf, type Definition } from "../files/definitions.ts";
import { splitCommand } from "../runtime/commands.ts";
import { speakerOf } from "../syntax/prose.ts";
import type { NodeSyntax } from "../syntax/tree.ts";
import { conflictProblems } from "./conflicts.ts";
import type { EditorContext } from "./context.ts";
import { Reach } from "./reach.ts";
import { Slips } from "./slips/index.ts";
import { strayProblems } from "./strays.ts";
import { trapsIn } from "./traps.ts";

export const WAIT_COMMAND: Definition = {
  name: "wait",
  documentation: "Holds the dialogue for so many seconds.",
  parameters: [{ name: "seconds", type: "number", optional: false, repeats: false }],
};

function unknownSpeakers(node: NodeSyntax, cast: ReadonlySet<string>): Problem[] {
  return node.lines.flatMap((line) => {
    const speaker = speakerOf(node, line);
    // A name that is filled in may be anyone's.
    if (!speaker || cast.has(speaker.name) || speaker.name.includes("{")) return [];
    const fault = `${speaker.name} is not in the cast.`;
    const advice = "Add them to it; or if this is no speaker, write \\: for the colon.";
    return problem("unknownCharacter", ...didYouMean(speaker, closestName(speaker.name, cast), fault, advice));
  });
}

function faultyCommands(node: NodeSyntax, known: ReadonlyMap<string, Definition>): Problem[] {
  return node.commands.flatMap((command) => {
    const name = commandName(node, command);
    if (!name) return [];
    const definition = known.get(name.name);
    if (!definition) {
      const fault = `The game's definitions have no command called ${name.name}.`;
      const advice = "Check the spelling, or bring the definitions up to date.";
      return problem("unknownCommand", ...didYouMean(name, closestName(name.name, known.keys()), fault, advice));
    }
    const { parameters, required, rest } = arityOf(definition);
    const given = splitCommand(command.text).length - 1;
    if (given >= required && (rest || given <= parameters.length)) return [];
    const names = definition.parameters.map((parameter) => parameter.name).join(", ");
    const message = `${name.name} takes ${names || "nothing"}, but has ${given} value${given === 1 ? "" : "s"} here. Put text with spaces in quotes.`;
    return problem("wrongCommandArguments", command, message);
  });
}

/** The editor's warnings, on top of the compiler's. Commands are only checked once the game has defined some. */
export function editorLint({ characters, strictCast, startNode, definitions }: EditorContext): Lint {
  const cast = new Set(characters.map(({ name }) => name));
  const commands = new Map([WAIT_COMMAND, ...definitions.commands].map((command) => [command.name, command]));
  const reach = new Reach(startNode);
  const slips = new Slips({ commands: new Set(definitions.commands.map(({ name }) => name)), cast });
  return {
    added(node) {
      const found = slips.add(node);
      reach.note(node, 1, found);
      return [
        ...(found?.slips ?? []),
        ...trapsIn(node),
        ...strayProblems(node),
        ...conflictProblems(node),
        ...(strictCast ? unknownSpeakers(node, cast) : []),
        ...(definitions.commands.length > 0 ? faultyCommands(node, commands) : []),
      ];
    },
    removed: (node) => reach.note(node, -1, slips.remove(node)),
    review: (node, problems) => slips.review(node, problems),
    check: (project, report) => reach.check(project, report),
  };
}
