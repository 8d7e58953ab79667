// Yarn takes nearly everything outside ASCII as a letter, emoji included, but not spaces,
// general punctuation, arrows or mathematical signs.
const FIRST =
  "A-Za-z_\\u00A8\\u00AA\\u00AD\\u00AF\\u00B2-\\u00B5\\u00B7-\\u00BA\\u00BC-\\u00BE\\u00C0-\\u00D6\\u00D8-\\u00F6" +
  "\\u00F8-\\u02FF\\u0370-\\u167F\\u1681-\\u180D\\u180F-\\u1DBF\\u1E00-\\u1FFF\\u200B-\\u200D\\u202A-\\u202E" +
  "\\u203F\\u2040\\u2054\\u2060-\\u20CF\\u2100-\\u218F\\u2460-\\u24FF\\u2776-\\u2793\\u2C00-\\u2DFF\\u2E80-\\u2FFF" +
  "\\u3004-\\u3007\\u3021-\\u302F\\u3031-\\uDFFF\\uF900-\\uFD3D\\uFD40-\\uFDCF\\uFDF0-\\uFE1F\\uFE30-\\uFE44\\uFE47-\\uFFFD";

/** The inside of a character class that matches any character of a name but the first. */
export const NAME_PART = `${FIRST}0-9\\u0300-\\u036F\\u1DC0-\\u1DFF\\u20D0-\\u20FF\\uFE20-\\uFE2F`;

/** The source of a regular expression for a title, a function, an enum, or a variable after its `$`. */
export const NAME = `[${FIRST}][${NAME_PART}]*`;

const WHOLE_NAME = new RegExp(`^${NAME}$`);
const NOT_NAME = new RegExp(`[^${NAME_PART}]+`, "g");

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

/** The nearest valid name: `Act 1.2` becomes `Act_1_2`. */
export function toName(text: string): string {
  const name = text.replace(NOT_NAME, "_");
  return isName(name) ? name : `_${name}`;
}

/** Hands out names that differ from each other and from those that it starts with. */
export class FreshNames {
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set(taken);
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  take(wanted: string): string {
    let name = wanted;
    let count = this.counts.get(wanted) ?? 1;
    while (this.taken.has(name)) name = `${wanted}_${++count}`;
    this.counts.set(wanted, count);
    this.taken.add(name);
    return name;
  }
}
