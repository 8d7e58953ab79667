import { formatValue } from "./format.ts";
import type { Marker, ReplacementMarker } from "./markup.ts";

const rules = new Map<string, Intl.PluralRules>();

function pluralRules(language: string, type: Intl.PluralRuleType): Intl.PluralRules {
  const key = `${type} ${language}`;
  const found = rules.get(key) ?? new Intl.PluralRules(language.replaceAll("_", "-"), { type });
  rules.set(key, found);
  return found;
}

/** The text for one case, with the marker's value in place of each `%`. */
function pick({ name, properties }: Marker, caseOf: (value: string) => string): string {
  if (properties.value === undefined) throw new Error(`[${name}] needs a value.`);
  const value = formatValue(properties.value);
  const wanted = caseOf(value);
  const found = Object.entries(properties).find(([key]) => key.toLowerCase() === wanted.toLowerCase());
  if (!found) throw new Error(`[${name}] has no text for ${wanted}.`);
  return formatValue(found[1]).replaceAll("%", () => value);
}

const plural =
  (type: Intl.PluralRuleType): ReplacementMarker =>
  (marker) =>
    pick(marker, (value) => {
      if (Number.isNaN(Number(value))) throw new Error(`[${marker.name}] needs a number, not ${value}.`);
      return pluralRules(marker.language, type).select(Number(value));
    });

export const BUILT_IN_MARKERS: Readonly<Record<string, ReplacementMarker>> = {
  select: (marker) => pick(marker, (value) => value),
  plural: plural("cardinal"),
  ordinal: plural("ordinal"),
};
