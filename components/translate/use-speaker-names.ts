import { useMemo } from "react";
import { useAnswer } from "../project/use-answer";
import { useSettings } from "../project/use-settings";
import { shownName } from "../ui/shown-name";

/** Gives the name to show for a speaker as the script has them. */
export function useSpeakerNames(): (speaker: string) => string {
  const [{ characters }] = useSettings();
  const list = useAnswer("listCharacters");
  return useMemo(() => {
    const members = new Map(characters.map((member) => [member.name, member]));
    const names = new Map(list?.characters.map((entry) => [entry.name, shownName(entry, members.get(entry.name))]));
    return (speaker) => names.get(speaker) ?? speaker;
  }, [characters, list]);
}
