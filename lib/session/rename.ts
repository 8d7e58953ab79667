import type { StorySymbol } from "@skein/engine";
import { writeCharacter, writeSettings } from "../model/settings";
import type { Session } from "./session";

export type Renameable = StorySymbol & { kind: "node" | "variable" | "character" };

export const isRenameable = (symbol: StorySymbol): symbol is Renameable =>
  ["node", "variable", "character"].includes(symbol.kind);

/** Renames in all files, and in the settings that name it, as one undo step. */
export async function renameSymbol(session: Session, { kind, name }: Renameable, to: string): Promise<void> {
  const { engine, doc } = session;
  const { characters, startNode } = session.project.getState().settings;
  const member = kind === "character" ? characters.find((character) => character.name === name) : undefined;
  await session.edit(
    () =>
      kind === "character"
        ? engine.ask(
            "renameCharacter",
            name,
            to,
            characters.map((character) => character.name),
          )
        : engine.ask(kind === "node" ? "renameNode" : "renameVariable", name, to),
    () => {
      if (member) writeCharacter(doc, name, { ...member, name: to });
      if (kind === "node" && startNode === name) writeSettings(doc, { startNode: to });
    },
  );
}
