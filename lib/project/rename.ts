import { speakerIn, withVariableRenamed, type StorySymbol, type Value } from "@skein/engine";
import { writeCharacter, writePlaythrough, writeSettings, writeStartingState } from "../model/settings";
import type { OpenProject } from "./open-project";

export type Renameable = StorySymbol & { kind: "node" | "variable" | "character" };

export const isRenameable = (symbol: StorySymbol): symbol is Renameable =>
  ["node", "variable", "character"].includes(symbol.kind);

/** Renames in the settings and saved runs. Call it once the engine has answered, since others may have changed them meanwhile. */
function renameInSettings({ doc, store }: OpenProject, { kind, name }: Renameable, to: string): void {
  const written = kind === "variable" && !to.startsWith("$") ? `$${to}` : to;
  const renamed = (each: string): string => (each === name ? written : each);
  const { settings, playthroughs } = store.getState();
  const { characters, startNode, gameVariables, startingStates } = settings;
  if (kind === "character") {
    const member = characters.find((character) => character.name === name);
    // Outside the cast, a name that reads as a sentence would turn their lines into narration.
    if (member || !speakerIn(`${to}: `)) writeCharacter(doc, name, { ...member, name: to });
  }
  for (const member of kind === "variable" ? characters : []) {
    const now = withVariableRenamed(member.name, name, written);
    if (now !== member.name) writeCharacter(doc, member.name, { ...member, name: now });
  }
  if (kind === "node" && startNode === name) writeSettings(doc, { startNode: to });
  if (kind === "variable" && gameVariables?.includes(name))
    writeSettings(doc, { gameVariables: gameVariables.map(renamed) });
  for (const state of kind === "variable" ? (startingStates ?? []) : []) {
    const variables = state.variables.map(([each, value]): [string, Value] => [renamed(each), value]);
    if (state.variables.some(([each]) => each === name)) writeStartingState(doc, state.name, { ...state, variables });
  }
  for (const { path, text } of kind === "character" ? [] : playthroughs) {
    const plan = text.replace(
      /^(\s*(?:node|set):\s*)([^\s=#]+)/gm,
      (_, step: string, each: string) => step + renamed(each),
    );
    if (plan !== text) writePlaythrough(doc, path, plan);
  }
}

/** Renames in all files, and in the settings and saved runs that name it, as one undo step. */
export async function renameSymbol(project: OpenProject, symbol: Renameable, typed: string): Promise<void> {
  const { engine, store } = project;
  const { kind, name } = symbol;
  const to = typed.trim();
  const cast = (): string[] => store.getState().settings.characters.map((character) => character.name);
  await project.edit(
    () =>
      kind === "character"
        ? engine.ask("renameCharacter", name, to, cast())
        : engine.ask(kind === "node" ? "renameNode" : "renameVariable", name, to),
    () => renameInSettings(project, symbol, to),
  );
}

/** Has all that names a node follow its retyped title. Returns whether the new title is one to follow. */
export async function followTitle(project: OpenProject, from: string, to: string): Promise<boolean> {
  let isRenamed = false;
  await project.edit(
    async () => {
      const edits = await project.engine.ask("followTitle", from, to);
      isRenamed = edits !== undefined;
      return edits ?? [];
    },
    () => isRenamed && renameInSettings(project, { kind: "node", name: from }, to),
  );
  return isRenamed;
}
