import { lineIdIn, titleStart } from "@skein/engine";
import { DOMLineBreaksComputerFactory } from "monaco-editor/editor/browser/view/domLineBreaksComputer";
import { ModelLineProjectionData } from "monaco-editor/editor/common/modelLineProjectionData";
import { LineInjectedText } from "monaco-editor/editor/common/textModelEvents";
import type { monaco } from "../../ui/monaco/monaco";

/** Room for kerning, and for the caret at the end of a row. */
const SLACK = 10;
/** Speakers and titles are bold, and titles larger too. */
const [BOLD, HEADING] = [1.08, 1.36];
const BREAKS_AFTER = /[ \t\-–—/、。，！？」』]/;
const IDEOGRAPH = /[\u3040-\u30FF\u3400-\u9FFF]/;
const CONTINUES = /[\p{M}\uDC00-\uDFFF\u200D ,.!?、。，！？」』ー]/u;

/** The widths of a font's characters, each measured once. */
class Widths {
  private static readonly known = new WeakMap<monaco.editor.FontInfo, Widths>();
  private readonly widths = new Float32Array(0x10000).fill(-1);
  private readonly canvas = document.createElement("canvas").getContext("2d");

  private constructor(private readonly font: monaco.editor.FontInfo) {
    if (this.canvas) this.canvas.font = `${font.fontSize}px ${font.fontFamily}`;
  }

  static of(font: monaco.editor.FontInfo): Widths {
    const widths = Widths.known.get(font) ?? new Widths(font);
    Widths.known.set(font, widths);
    return widths;
  }

  at(text: string, index: number): number {
    const code = text.charCodeAt(index);
    // Each half of an emoji.
    if (code >= 0xd800 && code <= 0xdfff) return this.font.fontSize * 0.7;
    const known = this.widths[code] ?? -1;
    if (known >= 0) return known;
    const char = text.charAt(index);
    return (this.widths[code] = /\p{M}/u.test(char) ? 0 : (this.canvas?.measureText(char).width ?? this.font.fontSize));
  }
}

/** Where each row of a line ends, and by how many spaces all but the first are indented. */
function rowsOf(text: string, font: monaco.editor.FontInfo, room: number, tabSize: number): [number[], number] {
  const widths = Widths.of(font);
  const lead = /^[ \t]*(?:[-=]> )?/.exec(text)?.[0] ?? "";
  const leadWidth = [...lead].reduce(
    (sum, char, index) => sum + (char === "\t" ? tabSize * font.spaceWidth : widths.at(lead, index)),
    0,
  );
  const indent = leadWidth < room * 0.7 ? Math.round(leadWidth / font.spaceWidth) : 0;
  const [id, title, colon] = [lineIdIn(text), font.isMonospace ? 0 : titleStart(text), text.indexOf(":")];
  const ends: number[] = [];
  let [used, chance, usedAtChance] = [leadWidth, 0, 0];
  for (let index = Math.max(lead.length, title); index < text.length; index += 1) {
    if (index === id?.start) index = id.end;
    if (index === text.length) break;
    const width = widths.at(text, index) * (title > 0 ? HEADING : index < colon ? BOLD : 1);
    const [previous, char] = [text.charAt(index - 1), text.charAt(index)];
    const isApart = BREAKS_AFTER.test(previous) || IDEOGRAPH.test(previous) || IDEOGRAPH.test(char);
    if (isApart && index > lead.length && !CONTINUES.test(char)) [chance, usedAtChance] = [index, used];
    const rowStart = ends.at(-1) ?? 0;
    if (used + width > room && char !== " " && (chance > rowStart || (index > rowStart && !CONTINUES.test(char)))) {
      ends.push(chance > rowStart ? chance : index);
      used = indent * font.spaceWidth + (chance > rowStart ? used - usedAtChance : 0);
    }
    used += width;
  }
  return [[...ends, text.length], indent];
}

/**
 * Takes the place of Monaco's "advanced" wrapping, which the text pane uses while line IDs are hidden. That one would
 * leave a blank row where a hidden ID wraps, and lays a whole file out in the DOM to do so. No public call replaces it.
 */
DOMLineBreaksComputerFactory.prototype.createLineBreaksComputer = (context, font, tabSize, column) => {
  const lines: number[] = [];
  const room = column < 0 ? Infinity : column * font.typicalHalfwidthCharacterWidth - SLACK;
  const project = (line: number): ModelLineProjectionData | null => {
    const injected = context.getLineInjectedText(line);
    const text = LineInjectedText.applyInjectedText(context.getLineContent(line), injected);
    if (!injected && text.length * font.fontSize * 1.5 < room) return null;
    const [ends, indent] = rowsOf(text, font, room, tabSize);
    if (!injected && ends.length === 1) return null;
    const [offsets, options] = [injected?.map(({ column: at }) => at - 1), injected?.map((each) => each.options)];
    return new ModelLineProjectionData(offsets ?? null, options ?? null, ends, ends, indent);
  };
  return { addRequest: (line) => void lines.push(line), finalize: () => lines.map(project) };
};
