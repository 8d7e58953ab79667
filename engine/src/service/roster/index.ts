// A project's variables and characters as lists, and the edits that their pages make.
export { castOf, speakerIn, type Cast, type Speaker } from "../../syntax/prose.ts";
export {
  escapeColons,
  linesOfCharacter,
  listCharacters,
  mergeCharacter,
  withVariableRenamed,
  type CharacterEntry,
  type CharacterLine,
  type CharacterLines,
  type CharacterList,
} from "./characters.ts";
export { addVariable, changeVariable, deleteVariable, type VariableEdit } from "./edit-variables.ts";
export type { ScriptRow } from "./rows.ts";
export {
  listVariables,
  variablePlaces,
  type VariableEntry,
  type VariableList,
  type VariablePlaces,
} from "./variables.ts";
