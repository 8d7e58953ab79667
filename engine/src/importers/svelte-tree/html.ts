import { Parser } from "htmlparser2";
import { FormatError } from "../../runtime/errors.ts";
import type { Part } from "../form.ts";
import { MOST_DEPTH } from "./tokens.ts";

type Markup = Extract<Part, { kind: "markup" }>;

/** Markers that Yarn would act on itself. */
const RESERVED = /^(?:select|plural|ordinal|nomarkup|character)$/;
const EMPTY = /^(?:img|hr|input|wbr|source|embed)$/;

/** The library shows every text as HTML. Tags become markup, and `<br>` a new line. `line` is for errors. */
export function partsOf(html: string, line: () => number): Part[] {
  const text = html.replace(/[ \t\n]{2,}|[\t\n]/g, " ");
  if (!/[<&]/.test(text)) return [text];
  const parts: Part[] = [];
  const open: Markup[] = [];
  const closing = ({ name }: Markup): Markup => ({ kind: "markup", form: "close", name });
  const parser = new Parser({
    ontext: (words) => parts.push(words),
    onopentag(tag, properties) {
      const name = RESERVED.test(tag) ? `html_${tag}` : tag;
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
