// What a mistyped command was meant to be.
import { parseCommand } from "../../syntax/node.ts";
import { isName } from "../../syntax/names.ts";
import { outsideQuotes } from "./rows.ts";
import { replaced, type Names, type Setting } from "./slip.ts";

const DOUBLE = "“”„‟″＂〝〞〟";
const SINGLE = "‘’‚‛′＇";
const QUOTED = new RegExp(
  `"(?:[^"\\\\]|\\\\.)*"|[${DOUBLE}"]([^${DOUBLE}"]*)[${DOUBLE}"]|(?<![\\p{L}\\p{N}])[${SINGLE}](.*?)[${SINGLE}](?![\\p{L}\\p{N}])`,
  "gu",
);
/** A game may want these as they are, but an expression cannot hold them. */
const QUOTED_IN_EXPRESSION =
  /"(?:[^"\\]|\\.)*"|(?<![\p{L}\p{N}])['`](.*?)['`](?![\p{L}\p{N}])|[«‹「『]\s*(.*?)\s*[»›」』]/gu;
const SIGNS: Record<string, string> = {
  "≥": ">=",
  "⩾": ">=",
  "≧": ">=",
  "≤": "<=",
  "⩽": "<=",
  "≦": "<=",
  "≠": "!=",
  "×": "*",
  "÷": "/",
  "−": "-",
  "–": "-",
  "—": "-",
  "‐": "-",
  "‑": "-",
};
const SIGN = new RegExp(`[${Object.keys(SIGNS).join("")}\\uFF01-\\uFF20\\uFF3B-\\uFF3E\\uFF5B-\\uFF5E]`, "g");
const WORD_OPERATOR =
  /(?<![$.\p{L}\p{N}_])(?:if|to|as|and|or|xor|not|is|eq|neq|lte?|gte?|true|false)(?![\p{L}\p{N}_.])/giu;

/** Whether a command, or a value in braces, can be read. */
export const isSound = (code: string): boolean =>
  parseCommand(code.startsWith("{") ? `<<show ${code}>>` : code).length === 0;

export const isBuiltIn = (code: string): boolean =>
  /^(?:\{|<<\s*(?:if|elseif|once|set|declare|call|jump|detour|case)\s)/.test(code);

const requoted = (whole: string, first?: string, second?: string): string => {
  const inner = first ?? second;
  return inner === undefined ? whole : `"${inner.replace(/(?<!\\)"/g, '\\"')}"`;
};

export const straightened = (code: string): string => code.replace(QUOTED, requoted);

export function withStraightQuotes(code: string): string {
  if (!isBuiltIn(code)) return straightened(code);
  if (isSound(code)) return code;
  const paired = straightened(code).replace(QUOTED_IN_EXPRESSION, requoted);
  const blunt = code.replace(new RegExp(`[${DOUBLE}]`, "g"), '"');
  return !isSound(paired) && isSound(blunt) ? blunt : paired;
}

export const withPlainSigns = (code: string): string =>
  outsideQuotes(code, (part) => part.replace(SIGN, (sign) => SIGNS[sign] ?? sign.normalize("NFKC")));

export const withLowerCaseWords = (code: string): string =>
  outsideQuotes(code, (part) => part.replace(WORD_OPERATOR, (word) => word.toLowerCase()));

/** What follows `jump`, from a name, a name in quotes or Twine's brackets, or a value. */
export function targetOf(written: string, names: Names): string {
  if (written.startsWith("{")) return written;
  const bare = /^(?:["'“”„‘’「]|\[\[)([^"]+?)(?:["'“”‘’」]|\]\])$/.exec(written)?.[1];
  return bare === undefined && /[$"(]/.test(written) ? `{${written}}` : names.title((bare ?? written).trim());
}

/** A built-in command with its lesser faults mended too, as far as that makes it sound. */
export function polished(code: string, names: Names): string {
  if (!isBuiltIn(code) || isSound(code)) return code;
  let text = withLowerCaseWords(withPlainSigns(withStraightQuotes(code))).replace(
    /^<<\s*(jump|detour)\s+(\S.*?)\s*>>$/,
    (_, keyword: string, target: string) => `<<${keyword} ${targetOf(target, names)}>>`,
  );
  if (text.startsWith("<<"))
    for (let round = 0; round < 8; round += 1) {
      const repair = parseCommand(text)[0]?.repair;
      if (repair) text = replaced(text, repair, repair.text);
    }
  return isSound(text) ? text : code;
}

const isTarget = (rest: string): boolean =>
  isName(rest) || /^(?:["'“„‘「].+["'“”‘’」]|\[\[.+\]\]|\{.+\}|\$\S+)$/.test(rest);
const isAssignment = (rest: string): boolean => /^[$＄]?[^\s=＝]+\s*(?:[-+*/%]?[=＝]|\sto\s)/i.test(rest);
const isNothing = (rest: string): boolean => rest === "";
const isSomething = (rest: string): boolean => rest !== "";

/** Each keyword, the ways in which it is mistyped, and what has to follow for it not to be some command of the game's. */
const KEYWORDS = (
  [
    ["jump", "(?:go|jump) +to", (rest) => isTarget(rest) || /^\p{L}[\p{L}\p{N} ]*$/u.test(rest)],
    ["jump", "(?:go|jump)[_-]?to|jump|divert", isTarget],
    ["detour", "detour(?:[ _-]?to)?|gosub", isTarget],
    ["elseif", "else[ _-]*if|elif|elsif", isSomething],
    ["else", "else|otherwise", isNothing],
    ["if", "if", isSomething],
    ["endif", "(?:end[ _-]*|/ *)if|fi", isNothing],
    ["endonce", "(?:end[ _-]*|/ *)once", isNothing],
    ["endenum", "(?:end[ _-]*|/ *)enum", isNothing],
    ["once", "once", (rest) => /^(?:$|if\b)/i.test(rest)],
    ["set", "set", (rest) => isAssignment(rest)],
    ["set", "let|assign", (rest) => rest.startsWith("$") && isAssignment(rest)],
    ["declare", "declare", isAssignment],
    ["declare", "var|define", (rest) => rest.startsWith("$") && isAssignment(rest)],
    ["call", "call", (rest) => /^[^\s(]+\(.*\)$/.test(rest)],
    ["stop", "stop", isNothing],
    ["return", "return", isNothing],
    ["wait", "wait", (rest) => /^(?:[\d.]+|\{.+\})$/.test(rest)],
    ["enum", "enum", isName],
    ["case", "case", (rest, { text }) => rest !== "" && /enum\b/i.test(text)],
  ] satisfies [string, string, (rest: string, setting: Setting) => boolean][]
).map(([keyword, forms, fits]) => ({ keyword, forms, fits, pattern: new RegExp(`^(?:${forms})(?![\\w-]):?`, "i") }));
const ANY_KEYWORD = new RegExp(`^(?:${KEYWORDS.map(({ forms }) => forms).join("|")}|end|\\$)`, "i");

export interface Meaning {
  keyword: string;
  /** The keyword as it was typed. */
  written: string;
  /** Whether Yarn takes it for that keyword as it stands. */
  isRight: boolean;
  command: string;
}

/** The built-in command that the inside of some brackets was meant as, if any. */
export function meaningOf(inside: string, setting: Setting): Meaning | undefined {
  const typed = inside.trim().replace(/^[Ａ-Ｚａ-ｚ]+：?/, (word) => word.normalize("NFKC"));
  if (!ANY_KEYWORD.test(typed)) return undefined;
  const meant = (keyword: string, written: string, rest: string): Meaning => ({
    keyword,
    written: inside.trim().slice(0, written.length),
    isRight: inside.trim().startsWith(keyword) && written === keyword && !/^\S/.test(typed.slice(keyword.length)),
    get command() {
      const isLink = keyword === "jump" || keyword === "detour";
      return polished(`<<${keyword}${rest && " "}${isLink ? targetOf(rest, setting.names) : rest}>>`, setting.names);
    },
  });
  if (/^end$/i.test(typed)) return setting.unclosed ? meant(`end${setting.unclosed}`, typed, "") : undefined;
  if (typed.startsWith("$")) return isAssignment(typed) ? meant("set", "", typed) : undefined;
  for (const { keyword, pattern, fits } of KEYWORDS) {
    const written = pattern.exec(typed)?.[0];
    const rest = typed.slice(written?.length).trim();
    const isGlued = /^\p{L}/u.test(typed.slice(written?.length)) && !written?.endsWith(":");
    if (written && !isGlued && fits(rest, setting)) return meant(keyword, written, rest);
  }
  return undefined;
}
