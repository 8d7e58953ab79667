import { markupFault, speakerEnd } from "../runtime/markup-parser.ts";
import { speakerIn } from "../syntax/prose.ts";

const MARKER = /(?<!\\)\[\s*([\p{L}_][\p{L}\p{N}_]*)((?:[^\]"]|"(?:[^"\\]|\\.)*")*)\]/gu;
/** Each language words these its own way, or needs none. */
const CHOOSERS = new Set(["plural", "ordinal", "select"]);
const forms = new Map<string, string[]>();

/** The plural forms that counting can lead to. Some languages have one more, for millions alone. */
function formsOf(language: string, type: "cardinal" | "ordinal"): string[] {
  const key = `${language} ${type}`;
  const rules = forms.has(key) ? undefined : new Intl.PluralRules(language, { type });
  if (rules) forms.set(key, [...new Set(Array.from({ length: 1001 }, (_, count) => rules.select(count)))]);
  return forms.get(key) ?? [];
}

const missingFrom = (these: readonly string[], those: readonly string[]): string[] =>
  [...new Set(these)].filter((each) => !those.includes(each));

/** What is wrong with a translation, for the translator. `speaker` is the base line's, as in `SourceLine`. */
export function checkTranslation(
  base: string,
  text: string,
  language: string,
  speaker = speakerIn(base)?.name,
): string[] {
  const faults: string[] = [];
  const compare = (find: (source: string) => string[]): void => {
    const [wanted, given] = [find(base), find(text)];
    for (const each of missingFrom(wanted, given)) faults.push(`${each} is missing.`);
    for (const each of missingFrom(given, wanted)) faults.push(`The base text has no ${each}.`);
  };
  compare((source) => source.match(/\{\d+\}/g) ?? []);
  const fault = markupFault(text);
  if (fault) return [...faults, fault];
  compare((source) =>
    Array.from(source.matchAll(MARKER), ([, name = ""]) => name).flatMap((name) =>
      CHOOSERS.has(name) ? [] : `[${name}]`,
    ),
  );
  for (const [, name, properties = ""] of text.matchAll(MARKER)) {
    if (name !== "plural" && name !== "ordinal") continue;
    const given = Array.from(
      properties.replace(/"(?:[^"\\]|\\.)*"/g, '""').matchAll(/(\w+)\s*=/g),
      ([, key = ""]) => key,
    );
    const missing = missingFrom(formsOf(language, name === "plural" ? "cardinal" : "ordinal"), given);
    if (missing.length > 0)
      faults.push(`In this language, [${name}] also needs ${missing.map((form) => `${form}="…"`).join(" and ")}.`);
  }
  if (speaker && speakerEnd(base) >= 0 && speakerEnd(text) < 0)
    faults.push("The speaker is missing: begin with their name and a plain colon.");
  return faults;
}
