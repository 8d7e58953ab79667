// Slips in the words of a line or an option.
import { isSound, polished } from "./commands.ts";
import { ARROW_LIKE } from "./lookalikes.ts";
import { codeIn, proseOf } from "./rows.ts";
import { replaced, spanOf, type Mender, type Setting } from "./slip.ts";

const ARROWS = new RegExp(ARROW_LIKE, "gu");
const TITLE_WORDS = /^[\p{L}_][\p{L}\p{M}\p{N}_]*(?: [\p{L}\p{M}\p{N}_]+){0,3}$/u;
/** Not the sign in "US$", "Ke$ha" or "$5", nor a currency's code. */
const VARIABLE = /(?<![\p{sc=Latin}\p{N}$])[$＄](?!(?:US|USD|AUD|CAD|NZD|HKD|SGD|MXN)\b)[\p{L}_][\p{L}\p{M}\p{N}_]*/gu;

/** `-> Open -> Cellar`. */
export const secondArrow: Mender = (words, { names }) => {
  if (!/^[-=]>/.test(words)) return undefined;
  const prose = proseOf(words);
  const [, arrow, ...others] = prose.matchAll(ARROWS);
  if (!arrow || others.length > 0) return undefined;
  const after = /^[^\uFFFC]*/.exec(prose.slice(spanOf(arrow).end))?.[0].trimEnd() ?? "";
  const span = { start: arrow.index, end: spanOf(arrow).end + after.length };
  const [before, rest] = [words.slice(0, span.start).trimEnd(), words.slice(span.end)];
  if (before.length <= 2 || !TITLE_WORDS.test(after.trim()) || !/^\s*(?:<<.*)?$/.test(rest)) return undefined;
  const moved = `<<jump ${names.title(after.trim())}>>`;
  return {
    kind: "sharedLine",
    ...span,
    message: `A second arrow leads nowhere, and the player will see it. Put ${moved} on the next line, indented.`,
    title: "Make it a jump",
    text: before + rest,
    moved,
  };
};

/** `-> Open <<jump Cellar>>` and `Bye. <<stop>>`. */
export const commandAfterWords: Mender = (words, { names }) => {
  if (!words.endsWith(">>") || /^(?:[-=]>\s*)?<</.test(words)) return undefined;
  const command = codeIn(words).find(({ text }) => /^<<(?!\s*(?:if|once|else|end))\s*[^\s>]/.test(text));
  const moved = command && polished(command.text, names);
  if (!command || !moved || !isSound(moved) || !/^(?:\s*<<.*)?$/.test(words.slice(command.end))) return undefined;
  return {
    kind: "sharedLine",
    start: command.start,
    end: command.end,
    message: `A command needs a line of its own. Put ${moved} on the next line${/^[-=]>/.test(words) ? ", indented" : ""}.`,
    title: "Give the command its own line",
    text: words.slice(0, command.start).trimEnd() + words.slice(command.end),
    moved,
  };
};

/** `Hello $name`. */
export const variableInDialogue: Mender = (words, { names }) => {
  // An unclosed command or brace is code that is still being typed.
  const prose = /[$＄]/.test(words) ? (proseOf(words).split(/<<|\{|>>/, 1)[0] ?? "") : "";
  const [found] = /^(?:<?(?:set|declare|if|elseif) +\$\S+ *(?:to\b|[-+*/<>!=]|$)|<[a-z].*>$)/.test(words)
    ? []
    : prose.matchAll(VARIABLE);
  if (!found) return undefined;
  const name = names.variable(`$${found[0].slice(1)}`);
  const span = { start: found.index, end: found.index + name.length };
  return {
    kind: "variableInDialogue",
    ...span,
    message: `The player will see the letters ${name}, not their value. Write {${name}}.`,
    title: "Add braces",
    text: replaced(words, span, `{${name}}`),
  };
};

const WIDE_COLON = /^((?:[-=]>\s*)?)([^:：﹕︓꞉∶]{1,40}?)\s*([：﹕︓꞉∶]\s*)(?=\S)/;
/** What Chinese and Japanese put before a colon to head a sentence. */
const LABEL =
  /^(?:注|注意|注意事項|提示|警告|备注|備註|備考|说明|說明|説明|例|例如|比如|例えば|总之|總之|首先|其次|最后|最後|另外|目标|目標|目的|原因|理由|结果|結果|时间|時間|地点|地點|場所|ヒント|メモ|第.*|其[一二三]|步骤.*|.*[说說道问問是])$/;

function isSpeaker(name: string, speech: string, { cast, text }: Setting): boolean {
  if (cast.has(name) || /^\{\$[^{}]+\}$|^[?？]+$/.test(name)) return true;
  if (!/^\p{L}[\p{L}\p{M}\p{N}・·＝.' -]*$/u.test(name) || LABEL.test(name)) return false;
  if (/^\p{Lu}\S*(?: \p{Lu}\S*){0,2}$/u.test(name) && !/\p{sc=Han}.{4}/u.test(name)) return true;
  if ([...name].length <= 4 || /^[\p{sc=Katakana}ー・＝]+$|^\S+·\S+$/u.test(name) || /^[「『“]/.test(speech))
    return true;
  const isJapanese = /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(name + speech);
  if (isJapanese && name.length <= 8 && !/.[はをがでに]/.test(name)) return true;
  // Whoever has a second line here is somebody.
  return text.includes(`${name}:`) || text.includes(`${name}：`, text.indexOf(`${name}：`) + 1);
}

/** `太郎：こんにちは`. Such a colon is also plain punctuation, so what stands before it has to look like a name. */
export const lookalikeColon: Mender = (words, setting) => {
  const [lead, arrow = "", name = "", colon = ""] = WIDE_COLON.exec(words) ?? [];
  if (!lead || !isSpeaker(name, words.slice(lead.length), setting)) return undefined;
  if (arrow.startsWith("-") && !setting.cast.has(name)) return undefined;
  return {
    kind: "lookalike",
    start: arrow.length,
    end: lead.length - colon.length + 1,
    message: `Only a plain colon marks a speaker, so the game will show ${name} as part of the line. Write “${name}: ”.`,
    title: "Use a plain colon",
    text: `${arrow}${name}: ${words.slice(lead.length)}`,
  };
};
