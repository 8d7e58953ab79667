import type { Definitions } from "../formats/definitions.ts";
import type { ProjectSettings } from "../formats/settings.ts";

/** What the editor knows beyond the scripts. */
export interface EditorContext extends Pick<ProjectSettings, "characters" | "strictCast" | "startNode"> {
  definitions: Definitions;
}
