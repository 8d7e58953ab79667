import type { ProjectIndex } from "../../checker/project.ts";
import { toName } from "../../syntax/names.ts";
import type { Names } from "./slip.ts";

const skeleton = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, "");
const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** The titles that some words may stand for. */
export function titleForms(written: string): string[] {
  const words = written
    .normalize("NFKC")
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .filter(Boolean);
  const capitals = words.map(capitalised);
  return [
    toName(written),
    capitals.join(""),
    capitals.join("_"),
    capitalised(words.join("_")),
    words.join("_").toLowerCase(),
  ];
}

/** What names stand for, as far as their letters tell. */
export const GUESSES: Names = {
  title: (written) => toName(written.replace(/['’]|[.!?…]+$/g, "")),
  variable: (written) => /^\$[\w\p{sc=Latin}\p{M}]+/u.exec(written)?.[0] ?? written,
};

export function namesOf({ titles, scope }: ProjectIndex): Names {
  return {
    title(written) {
      if (titles.has(written)) return written;
      const wanted = skeleton(written);
      return [...titles.keys()].sort().find((title) => wanted && skeleton(title) === wanted) ?? GUESSES.title(written);
    },
    variable(written) {
      const known = [...scope.variables.keys()].sort((a, b) => b.length - a.length);
      const guess = GUESSES.variable(written);
      return (
        known.find((name) => written.startsWith(name) && !/^[\w\p{sc=Latin}]/u.test(written.slice(name.length))) ??
        known.find((name) => name.toLowerCase() === guess.toLowerCase()) ??
        guess
      );
    },
  };
}
