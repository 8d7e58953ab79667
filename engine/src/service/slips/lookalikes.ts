// Signs that autocorrect, an input method or a word processor has put in place of Yarn's own.
import {
  isBuiltIn,
  isSound,
  meaningOf,
  polished,
  withPlainSigns,
  withStraightQuotes,
  type Meaning,
} from "./commands.ts";
import { codeIn, proseOf } from "./rows.ts";
import { replaced, spanOf, type Mend, type Mender } from "./slip.ts";

const DASH = "[\\p{Pd}\\u2212\\u2500\\u2501\\u30FC\\uFF70]";
const HEAD = "[>＞﹥›〉\\u232A⟩❯˃]";
/** The last two are what Word makes of `-->` and `==>`. */
const DOUBLE_ARROW = `(?:[=＝]{1,3} ?${HEAD}|[⇒⟹⇛⤇]|\\uF0E8)`;
const SINGLE_ARROW = `(?:${DASH}{1,3} ?${HEAD}|[→↦↪↳⇀⇢⇥⇨⇾⟶⟼⤍⤏⤑⤷⭢⮕￫\\u2794\\u2799-\\u27AF\\u27B1-\\u27BE🠂🠆🠊🠒🡒🡢🡪\\uF0E0][\\uFE0E\\uFE0F]?)`;

/** Sources of regular expressions for the `u` flag. Each matches Yarn's own sign too. */
export const ARROW_LIKE = `(?:${SINGLE_ARROW}|${DOUBLE_ARROW})`;
export const OPENER_LIKE = "(?:[<＜﹤‹〈\\u2329⟨❮˂] ?[<＜﹤‹〈\\u2329⟨❮˂]|[«《≪⟪]{1,2})";
const CLOSER_LIKE = `(?:${HEAD} ?${HEAD}|[»》≫⟫]{1,2})`;

const FIRST_ARROW = new RegExp(`^(?:${SINGLE_ARROW}|(${DOUBLE_ARROW}))(?=\\s*[^\\s>＞])`, "u");
const BRACKETED = new RegExp(`(?<!\\\\)(${OPENER_LIKE})(.+?)(${CLOSER_LIKE})(?=\\s*(?:$|${OPENER_LIKE}))`, "gu");
const LOOKALIKE_OPENER = /[＜﹤‹〈\u2329⟨❮˂«《≪⟪＞﹥›〉\u232A⟩❯˃»》≫⟫]|< <|> >/;
const RULE = new RegExp(`^${DASH}+$`, "u");

const lookalike = (mend: Omit<Mend, "kind">): Mend => ({ kind: "lookalike", ...mend });

export const lookalikeArrow: Mender = (words) => {
  const found = FIRST_ARROW.exec(words);
  if (!found || found[0] === "->" || found[0] === "=>") return undefined;
  const [arrow, what] = found[1] ? ["=>", "A random line"] : ["->", "A choice"];
  return lookalike({
    ...spanOf(found),
    message: `This arrow only looks like Yarn's, so the player will see it as dialogue. ${what} starts with ${arrow}, typed as ${arrow[0]} and >.`,
    title: `Change to ${arrow}`,
    text: `${arrow} ${words.slice(found[0].length).trimStart()}`,
  });
};

/** Between quotation marks, « Stop » and « if only » are somebody's words. */
function isSurelyCode({ keyword, written, command }: Meaning, inside: string): boolean {
  if (keyword === "if" || keyword === "elseif" || keyword === "set")
    return /[$＄(]|\b(?:true|false)$/.test(inside) && isSound(command);
  if (keyword === "jump")
    return written === keyword || /^goto$/i.test(written) || (!written.includes(" ") && !/\s\p{Ll}/u.test(inside));
  return (
    written === keyword ||
    (written !== "otherwise" && !/^(?:stop|return|once|else|otherwise|fi|end|case|enum|wait)$/i.test(written))
  );
}

export const lookalikeBrackets: Mender = (words, setting) => {
  if (!LOOKALIKE_OPENER.test(words)) return undefined;
  for (const found of words.matchAll(BRACKETED)) {
    const [, opener = "", between = "", closer = ""] = found;
    if ((opener === "<<" && closer === ">>") || between.includes(">>")) continue;
    const inside = between.replace(/\s+/g, " ").trim();
    const meaning = meaningOf(inside, setting);
    const name = inside.normalize("NFKC").split(" ", 1)[0] ?? "";
    const isQuotation = !/[<＜﹤>＞﹥]/.test(opener + closer);
    const isCommand = meaning
      ? !isQuotation || isSurelyCode(meaning, inside)
      : setting.commands.has(name) || opener === "<<" || (isQuotation ? /^[a-z]+_\w+$/i : /^[a-z]\w*$/i).test(name);
    // After words, only a condition or an option's way on can stand.
    const isPlaced =
      /^$|>>\s*$/.test(words.slice(0, found.index)) ||
      /^(?:if|once)$/.test(meaning?.keyword ?? "") ||
      (meaning && /^[-=]>/.test(words));
    if (!isCommand || !isPlaced) continue;
    const command = meaning?.command ?? polished(`<<${inside.replace(/^\S+/, () => name)}>>`, setting.names);
    return lookalike({
      ...spanOf(found),
      message: `These brackets only look like Yarn's, so this is no command. Type two < and two >: ${command}.`,
      title: "Change to << and >>",
      text: replaced(words, spanOf(found), command),
    });
  }
  return undefined;
};

export const lookalikeInCode: Mender = (words, { names }) => {
  if (!/[^ -~]|['`]/.test(words)) return undefined;
  for (const code of codeIn(words)) {
    const { start, end, text } = code;
    const straight = withStraightQuotes(text);
    const hasSigns = isBuiltIn(text) && withPlainSigns(text) !== text && !isSound(text);
    if (straight === text && !hasSigns) continue;
    const mended = polished(straight, names);
    if (mended === text) continue;
    return lookalike({
      start,
      end,
      message:
        straight === text
          ? `A sign here only looks like one that Yarn knows. Write ${mended}.`
          : `Only straight double quotes hold text together in a command or a value. Write ${mended}.`,
      title: straight === text ? "Use plain signs" : "Use straight quotes",
      text: replaced(words, code, mended),
    });
  }
  return undefined;
};

/** Full-width braces, slashes and equals signs. */
export const lookalikeSign: Mender = (words) => {
  const found = /^／／|^(?=.*＝)[=＝]{3}$|｛\s*[$＄][^｛｝{}]+[｝}]/.exec(/[／＝｛]/.test(words) ? proseOf(words) : "");
  if (!found) return undefined;
  const sign = withPlainSigns(words.slice(found.index, spanOf(found).end));
  return lookalike({
    ...spanOf(found),
    message: `These are full-width signs, which the player will see as they are. Yarn needs ${sign}.`,
    title: `Change to ${sign}`,
    text: replaced(words, spanOf(found), sign),
  });
};

/** In a node that has no `---`: the dash that autocorrect made of it. */
export const lookalikeRule: Mender = (words) =>
  RULE.test(words) && !words.startsWith("---")
    ? lookalike({
        start: 0,
        end: words.length,
        message: "A node's text starts after three plain hyphens. Write ---.",
        title: "Change to ---",
        text: "---",
      })
    : undefined;
