import { DEFAULT_SETTINGS, exportProject } from "../index.ts";
import { filesOf } from "./scripts.ts";

/** Exports a body, a whole script, or scripts by path. Notes come as "line: message". */
export function exported(source, format, settings = {}) {
  const scripts = filesOf(source);
  const project = { settings: { ...DEFAULT_SETTINGS, ...settings }, scripts, definitions: [] };
  const { path, bytes, notes } = exportProject(project, format);
  return {
    path,
    text: new TextDecoder().decode(bytes),
    notes: notes?.map(({ line, message }) => `${line}: ${message}`),
  };
}

const WORDS = {
  to: "=",
  is: "===",
  isnot: "!==",
  and: "&&",
  or: "||",
  not: "!",
  lt: "<",
  lte: "<=",
  gt: ">",
  gte: ">=",
};

const javaScript = (code) =>
  code.replace(/"(?:[^"\\]|\\.)*"|[$\w.]+/g, (word) =>
    word[0] === "$" ? `variables.${word.slice(1)}` : Object.hasOwn(WORDS, word) ? WORDS[word] : word,
  );

/**
 * Plays the part of SugarCube that the export uses, and gives what `transcript` would, without unavailable options.
 * `choose` gets a page's link texts, and gives an index or undefined.
 */
export function playTwee(twee, choose, start) {
  const passages = new Map(
    twee
      .split(/^:: /m)
      .slice(1)
      .map((section) => section.trimEnd().split("\n"))
      .map(([header, ...rows]) => [header.replace(/ [[{].*/, ""), rows]),
  );
  const [seen, variables, setup] = [[], {}, {}];
  new Function("setup", "State", passages.get("StoryScript").join("\n"))(setup, { random: () => 0 });
  setup.game.command = (text) => seen.push(`<<${text}>>`);
  const run = (code) => new Function("variables", "setup", `return ${javaScript(code)}`)(variables, setup);
  let links = [];
  const show = (title) => {
    const blocks = [];
    for (const row of passages.get(title)) {
      const [, name, rest] = /^<<([/a-z]+) ?(.*)>>\\?$/.exec(row) ?? [];
      const link = /^\[\[(.*)\|(.*)\]\]$/.exec(row);
      if (name === "if") blocks.push({ isDone: blocks.at(-1)?.isOn === false });
      const block = blocks.at(-1);
      if (name === "/if") blocks.pop();
      else if (name === "if" || name === "elseif" || name === "else") {
        block.isOn = !block.isDone && (name === "else" || Boolean(run(rest)));
        block.isDone ||= block.isOn;
      } else if (block?.isOn === false || row.startsWith("/*")) continue;
      else if (name === "include") show(run(rest.replaceAll("`", "")));
      else if (name) run(rest);
      else if (link) links.push({ text: /^("|setup\.)/.test(link[1]) ? run(link[1]) : link[1], title: link[2] });
      else {
        const html = row.replace(/<<= (.*?)>>/g, (_, code) => run(code)).replace(/<\/?[bius]>/g, "");
        seen.push(html.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)));
      }
    }
  };
  if (passages.has("StoryInit")) show("StoryInit");
  for (let title = start ?? JSON.parse(passages.get("StoryData").join("")).start; title !== undefined;) {
    links = [];
    show(title);
    if (links.length === 0) break;
    const texts = links.map(({ text }) => text);
    seen.push(`[${texts.join("|")}]`);
    title = links[choose(texts)]?.title;
  }
  return seen;
}
