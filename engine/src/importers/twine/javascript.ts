// The JavaScript in SugarCube's macros, put in the shape that the shared reader knows.

/** One that is never closed takes the rest, so that the rest is not searched again from each of its quotes. */
const QUOTED = /"[^"\\]*(?:\\[^][^"\\]*)*"?|'[^'\\]*(?:\\[^][^'\\]*)*'?/.source;
const TEMPLATE = /`([^`\\]*)`/.source;
const COMMENT = new RegExp(String.raw`${QUOTED}|\x60[^\x60]*\x60|//(.*)|/\*([^]*?)(?:\*/|$)`, "g");
const TEMPLATES = new RegExp(`${QUOTED}|${TEMPLATE}`, "g");
const KEY = new RegExp(String.raw`(?<=[\w\]])\[ *["'](\p{L}\w*)["'] *\]|${QUOTED}`, "gu");
const DEFINED = new RegExp(
  String.raw`${QUOTED}|(?<![\w$.])(?:(n?def) +([$_][\w.]+)|typeof +([$_][\w.]+) *(\S+?) *["']undefined["'])`,
  "g",
);
const TERNARY_MARK = new RegExp(String.raw`(${QUOTED}|[=!<>]==?|[$\w.]+|[()?:,=])`);

/** The code without its comments, and their texts. */
export function uncommented(code: string): [code: string, comments: string[]] {
  const comments: string[] = [];
  if (!/\/[/*]/.test(code)) return [code, comments];
  const bare = code.replace(COMMENT, (all, row?: string, block?: string) => {
    const text = row ?? block;
    if (text === undefined) return all;
    comments.push(text.trim());
    return " ";
  });
  return [bare, comments];
}

function joinedTemplate(inside: string): string {
  const terms = inside.split(/\$\{([^{}]*)\}/).map((term, at) => (at % 2 === 1 ? `(${term})` : JSON.stringify(term)));
  return `(${terms.filter((term, at) => at === 0 || term !== '""').join(" + ")})`;
}

/** Writes `a ? b : c` as `cond(a, b, c)`. */
function withConds(code: string): string {
  let out = "";
  // For each open bracket: where its latest operand begins, and the last mark of each ternary that is open in it.
  let level = { start: 0, marks: [] as string[] };
  const outer: (typeof level)[] = [];
  for (const token of [...code.split(TERNARY_MARK), ","]) {
    if (token === ":" || token === "," || token === ")")
      for (; level.marks.at(-1) === ":"; level.marks.pop()) out += ")";
    if (token === "?") {
      out = `${out.slice(0, level.start)} cond(${out.slice(level.start)},`;
      level.marks.push(token);
    } else if (token === ":" && level.marks.pop()) {
      out += ",";
      level.marks.push(token);
    } else out += token;
    if (token === "(") {
      outer.push(level);
      level = { start: out.length, marks: [] };
    } else if (token === ")") level = outer.pop() ?? level;
    else if (/^(?:[?:,=]|to)$/.test(token)) level.start = out.length;
  }
  return out.slice(0, -1);
}

export function fromJavaScript(source: string): string {
  if (!/[`[?/]|def/.test(source)) return source;
  const code = uncommented(source)[0]
    .replace(TEMPLATES, (all, inside?: string) => (inside === undefined ? all : joinedTemplate(inside)))
    .replace(KEY, (all, key?: string) => (key ? `.${key}` : all))
    .replace(DEFINED, (all, test?: string, name?: string, typed?: string, operator?: string) =>
      test ? `(${name} ${test === "def" ? "!=" : "=="} null)` : typed ? `(${typed} ${operator} null)` : all,
    );
  return code.includes("?") ? withConds(code) : code;
}
