import type { Definitions } from "../files/definitions.ts";
import type { ProjectSettings } from "../files/settings.ts";

/** What the editor knows beyond the scripts. */
export interface EditorContext extends Pick<ProjectSettings, "characters" | "strictCast" | "startNode"> {
  definitions: Definitions;
}
