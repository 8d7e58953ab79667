/** A language's English name; undefined if the code is not a BCP 47 tag, or names no language. */
export function languageName(code: string): string | undefined {
  try {
    return new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(code.replaceAll("_", "-"));
  } catch {
    return undefined;
  }
}
