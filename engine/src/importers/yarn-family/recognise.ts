import { FormatError } from "../../runtime/errors.ts";
import { isName } from "../../syntax/names.ts";
import { orFault } from "../build.ts";
import type { Importer } from "../form.ts";
import { isJson } from "./json-script.ts";
import { readScript } from "./script.ts";
import type { Script } from "./source-nodes.ts";

export type Language = "yarn1" | "pygame" | "jenny";

// Every repeat is bounded or stops at the next opening mark, which keeps these linear.
const LINK = /(?<!\\)\[\[(?:[^[\]\n]|\[(?!\[)|\](?!\])){1,2000}\]\]/;
const OPTION_LINK = /\[\[[^[\]|\n]*\|[^[\]|\n]*\]\]/;
const YARN_3 = /^(?:=>|<<(?:detour |enum |endonce>>|return>>))|<<once(?: if |>>)/m;
const YARN_2 = /^<<(?:jump |declare \$)/m;
const JENNY = /^<<(?:local +\$|visit +(?:\{|[\p{L}\d_]+ *>>))/mu;
const PYTHON = /<<run +[\p{L}_][\p{L}\d_.]* *[-+*/%]?=|<<(?:el)?if [^<>\n]*(?:visited|num_visits)\[/u;
const LIKE_PYTHON =
  /<<(?:print(?:ln)? |elif |(?:include|goto) +\w+>>|if +(?:not +)?(?!true|false|null|not\b)[A-Za-z_]\w*(?![\w.]| *\())/;
const PYTHON_IN_LINE = /[^\n]<<print |<<print [^<>\n]*>>[^\n]|<<if +(?:not +)?(?:visited_before|first_time)\b/;
const ONLY_YARN_1 = [
  /^[^\n<"{]+(?<!\\)<<(?!\s*(?:if|once)\b)[^<>\n]+>>/m,
  /^<<[^<>\n"]+>> *[^\s#]/m,
  /\[(?:select|plural|ordinal) +\{/,
  /\[color=#/,
  /<<(?:set|if|elseif) [^<>\n"]*(?<![\w$])null\b/,
];

/** What a script's text shows of its language. */
export interface Signs {
  /** The bodies, without comments and indentation. */
  code: string;
  hasLinks: boolean;
  hasYarn3: boolean;
  /** Syntax that came with Yarn 2 or later. */
  isModern: boolean;
}

const knownSigns = new WeakMap<Script, Signs>();

export function signsOf(script: Script): Signs {
  const signs = knownSigns.get(script) ?? findSigns(script);
  knownSigns.set(script, signs);
  return signs;
}

function findSigns({ nodes }: Script): Signs {
  const bare = (text: string): string => (text.includes("//") ? text.slice(0, text.indexOf("//")) : text).trim();
  const code = nodes.map(({ rows }) => rows.map(({ text }) => bare(text)).join("\n")).join("\n");
  const hasYarn3 = YARN_3.test(code) || nodes.some(({ headers }) => headers.some(([key]) => key === "when"));
  const unquoted = !code.includes("[[") ? "" : code.replace(/\[nomarkup\].*|\{[^{}\n]*\}|<<[^<>\n]*>>/g, "_");
  return { code, hasLinks: LINK.test(unquoted), hasYarn3, isModern: hasYarn3 || YARN_2.test(code) };
}

/** Whether the bodies have something, other than links, that later Yarn refuses. */
export const hasOldSyntax = ({ code }: Signs): boolean => ONLY_YARN_1.some((pattern) => pattern.test(code));

function isPython({ code, hasLinks, isModern }: Signs): boolean {
  if (isModern || /<<(?:set|if|elseif) +\$/.test(code)) return false;
  return (
    PYTHON.test(code) ||
    PYTHON_IN_LINE.test(code) ||
    (hasLinks && !/<<set |<<elseif /.test(code) && LIKE_PYTHON.test(code))
  );
}

function languageOfJson(text: string, script: Script): Language | "any" | undefined {
  if (script.nodes.length === 0) return undefined;
  const signs = signsOf(script);
  if (isPython(signs)) return "pygame";
  // A list of articles has titles and bodies too.
  const isClassic = script.nodes.some(({ position }) => position) || /"colorID"|"tags"\s*:\s*"/.test(text);
  return isClassic || signs.hasLinks || /<<[^<>\n]+>>|^->/m.test(signs.code) ? "yarn1" : "any";
}

function languageOfText(text: string, script: Script): Language | "any" | undefined {
  const { nodes, after } = script;
  const outside = [...nodes.flatMap(({ before }) => before), ...after];
  const hasCommandsOutside = outside.some((row) => /^<<\s*(?:character\s|(?:declare|set)\s+\$)/.test(row.text));
  // Prose or source code may quote a script.
  if (!(nodes[0]?.before ?? after).every((row) => /^(?:\/\/|#|<<)/.test(row.text))) return undefined;
  if (nodes.length === 0) return hasCommandsOutside ? "jenny" : undefined;
  if (!nodes.some(({ title }) => title)) return undefined;
  const signs = signsOf(script);
  const { code, hasLinks, hasYarn3, isModern } = signs;
  // Front matter and YAML have a title and a rule, but nothing that ends a node.
  const isYarn =
    /^[ \t]*===[ \t]*(?:\/\/|$)/m.test(text) ||
    (!/^\s*---/.test(text) && (OPTION_LINK.test(code) || /^<<\w/m.test(code)));
  if (!isYarn && !hasCommandsOutside) return undefined;
  if (hasYarn3 && !hasLinks) return "any";
  if (!hasLinks && (hasCommandsOutside || (JENNY.test(code) && !/^<<declare /m.test(code)))) return "jenny";
  if (isPython(signs)) return "pygame";
  if (hasLinks) return "yarn1";
  const hasOldTitle = nodes.some(({ title }) => /[ .]/.test(title) && isName(`_${title.replace(/[ .]/g, "")}`));
  return !isModern && (hasOldTitle || hasOldSyntax(signs)) ? "yarn1" : "any";
}

const isLikeClassic = (text: string): boolean =>
  /"colorID"\s*:/.test(text) ||
  (/^\s*\[|"nodes"\s*:/.test(text) &&
    /"title"\s*:/.test(text) &&
    (OPTION_LINK.test(text) || /<<(?:set|if) /.test(text)));

/** At most one language is sure of a text. To the others it is still a text with Yarn nodes. */
export const recogniser =
  (language: Language): Importer["recognises"] =>
  (text) => {
    if (isJson(text) ? !text.includes('"body"') : !text.includes("---") && !text.includes("<<")) return "no";
    const found = orFault(() => (isJson(text) ? languageOfJson : languageOfText)(text, readScript(text)));
    // Claiming a damaged Classic file lets the writer hear what is wrong with it.
    if (found instanceof FormatError) return language === "yarn1" && isLikeClassic(text) ? "sure" : "no";
    return found === language ? "sure" : found ? "maybe" : "no";
  };
