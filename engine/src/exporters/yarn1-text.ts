import { formatValue } from "../runtime/format.ts";
import { replaceChoices } from "./markup.ts";
import type { Notes, Place } from "./notes.ts";
import type { Shown, Wording } from "./steps.ts";
import { binary, joined, literal, type Term } from "./terms.ts";

const MOST_VERSIONS = 32;
/** Invisible, and enough to keep two signs from being read as one. */
const JOINER = "\u2060";

/** One way in which a line can read. Of a list, the first whose condition holds is the one. */
export interface Version {
  condition: Term | undefined;
  text: string;
}

/** Fills in values, which bondage.js cannot do, by writing a line once for each way in which it can read. */
export class Yarn1Text {
  constructor(
    private readonly language: string,
    private readonly notes: Notes,
  ) {}

  lines({ text, values }: Wording, at: Place, most = MOST_VERSIONS): Version[] {
    const forks = values.map(versionsOf);
    const marked = replaceChoices(text, this.language, ({ name, value, cases }) => {
      const { term, range } = values[value] ?? { term: literal(""), range: undefined };
      const test = (wanted: Parameters<typeof literal>[0]): Term => binary(term, "==", literal(wanted));
      const keys = name === "select" ? [...cases.keys()] : ["one", "other"].filter((key) => cases.has(key));
      if (name === "ordinal" || keys.length < cases.size)
        this.notes.add(at, `Of [${name}], only the texts for 1 and for other numbers are kept.`);
      else if (name === "select" && !range)
        this.notes.add(at, "[select] matches only lower-case values here, and shows its last text for any other.");
      const versions = keys.map((key) => ({
        condition: test(
          name === "select"
            ? (range?.find((each) => formatValue(each).toLowerCase() === key) ??
                (/^\d+$/.test(key) ? Number(key) : key))
            : 1,
        ),
        text: cases.get(key) ?? "",
      }));
      return `{${forks.push(versions.length > 0 ? versions : [{ condition: undefined, text: "" }]) - 1}}`;
    });
    if (/(?<!\\)\[[\p{L}/]/u.test(marked))
      this.notes.addOnce(at, "Markup stays in this file's text as written, for the game to read or to show.");
    return this.expand(marked.replace(/\\([[\]:])/g, "$1"), forks, values, at, most).map((version) => ({
      ...version,
      text: this.inert(version.text.trim(), at),
    }));
  }

  commands({ text, values }: Wording, at: Place): Version[] {
    return this.expand(text, values.map(versionsOf), values, at, MOST_VERSIONS).map((version) => ({
      ...version,
      text: `<<${this.command(version.text, at)}>>`,
    }));
  }

  private expand(text: string, forks: Version[][], values: readonly Shown[], at: Place, most: number): Version[] {
    let versions: Version[] = [{ condition: undefined, text }];
    // Last first, since the text that a marker picks can hold values.
    for (let index = forks.length - 1; index >= 0; index--) {
      const slot = `{${index}}`;
      let fork = forks[index] ?? [];
      if (!versions.some((version) => version.text.includes(slot))) continue;
      if (fork.length === 0 || versions.length * fork.length > most) {
        const source = values[index]?.source;
        const kept = source === undefined ? (fork.at(-1)?.text ?? "") : `{${source}}`;
        const outcome = source === undefined ? `"${kept}" is always shown` : `${kept} stays as written`;
        this.notes.add(at, `bondage.js cannot put values into text, so ${outcome}.`);
        fork = [{ condition: undefined, text: kept }];
      }
      versions = versions.flatMap((version) =>
        fork.map((way, place) => ({
          condition: joined("and", [version.condition, place < fork.length - 1 ? way.condition : undefined]),
          text: version.text.replaceAll(slot, () => way.text),
        })),
      );
    }
    return versions;
  }

  private inert(text: string, at: Place): string {
    const split = text.replace(/<(?=<)|\[(?=\[)|^-(?=>)|^\/(?=\/)/g, `$&${JOINER}`);
    if (split !== text)
      this.notes.add(at, "Yarn 1 has no escapes, so an invisible U+2060 keeps <<, [[, -> or // in this line as text.");
    // bondage.js skips a line's last character when that starts a token.
    return split.length === 1 ? `${split} ` : split;
  }

  private command(text: string, at: Place): string {
    const seconds = Number(/^wait +([\d.]+)$/.exec(text)?.[1]);
    // A longer wait was written for GDevelop in the first place.
    if (seconds > 0 && seconds < 50) {
      this.notes.addOnce(
        at,
        "GDevelop waits in milliseconds, so this file's waits of under 50 are multiplied by 1000.",
      );
      return `wait ${Math.round(seconds * 1000)}`;
    }
    const safe = text.replaceAll(">", "›").replace(/^(?=(?:if|elseif|else|endif|set)\b|\/\/|$)/, "_");
    if (safe !== text) this.notes.add(at, `bondage.js would misread this command, so it is written <<${safe}>>.`);
    return safe;
  }
}

function versionsOf({ term, range = [] }: Shown): Version[] {
  return range.map((value) => ({
    condition: value === true ? term : binary(term, "==", literal(value)),
    text: formatValue(value),
  }));
}
