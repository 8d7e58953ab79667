import { Dialogue, formatValue, zeroValue, type DialogueOptions, type Story, type YarnFunction } from "@skein/engine";

/** There is no game here, so each of its functions gives its type's zero value, and says so once. */
function standIns({ functions }: Story, say: (notice: string) => void): Record<string, YarnFunction> {
  return Object.fromEntries(
    functions.map(({ name, returns }) => {
      const value = zeroValue(returns);
      let isAnnounced = false;
      const standIn = (): typeof value => {
        if (!isAnnounced)
          say(
            `${name}() is a game function, and there is no game here, so it gives ${value === "" ? '""' : formatValue(value).toLowerCase()}.`,
          );
        isAnnounced = true;
        return value;
      };
      return [name, standIn];
    }),
  );
}

/** A dialogue as `skein run` plays it. */
export const dialogueOf = (
  story: Story,
  options: Pick<DialogueOptions, "seed" | "language">,
  say: (notice: string) => void,
): Dialogue => new Dialogue(story, { ...options, functions: standIns(story, say) });
