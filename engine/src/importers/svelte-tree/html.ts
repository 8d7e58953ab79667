import { Parser } from "htmlparser2";
import { FormatError } from "../../runtime/errors.ts";
import { closing, MOST_DEPTH, RESERVED_MARKER } from "../build.ts";
import type { Markup, Part } from "../form.ts";
const EMPTY = /^(?:img|hr|input|wbr|source|embed)$/;

/** The library shows every text as HTML. Tags become markup, and `<br>` a new line. `line` is for errors. */
export function partsOf(html: string, line: () => number): Part[] {
  const text = html.replace(/[ \t\n]{2,}|[\t\n]/g, " ");
  if (!/[<&]/.test(text)) return [text];
  const parts: Part[] = [];
  const open: Markup[] = [];
  const parser = new Parser({
    ontext: (words) => parts.push(words),
    onopentag(tag, properties) {
      const name = RESERVED_MARKER.test(tag) ? `html_${tag}` : tag;
      const marker: Markup = EMPTY.test(tag)
        ? { kind: "markup", form: "point", name, properties: { ...properties, trimwhitespace: false } }
        : { kind: "markup", form: "open", name, properties };
      // Markup does not reach past the end of a line.
      if (tag === "br") return void parts.push(...open.map(closing).reverse(), "\n", ...open);
      parts.push(marker);
      if (marker.form === "open" && open.push(marker) > MOST_DEPTH)
        throw new FormatError(`The HTML on line ${line()} is nested more than ${MOST_DEPTH} deep.`);
    },
    onclosetag(tag) {
      const marker = tag === "br" || EMPTY.test(tag) ? undefined : open.pop();
      if (marker) parts.push(closing(marker));
    },
  });
  // A `<` that opens no whole tag is text, where a parser would swallow what follows.
  parser.end(text.replace(/<(?!\/?[a-z][^<>]*>|!--)/gi, "&lt;"));
  return parts;
}
