import { baseName } from "../files/paths.ts";
import type { Take, Translation } from "../files/settings.ts";
import { writePeoplesCsv, writeXlsx, type Rows } from "../files/sheets.ts";
import { encodeText } from "../files/text.ts";
import { parseMarkup } from "../runtime/markup-parser.ts";
import type { SourceLine } from "./source-lines.ts";
import { lockOf } from "./translations.ts";

export const MAX_TAKE_BYTES = 24_000_000;

const SIGNATURES: [extension: string, type: string, start: RegExp][] = [
  ["wav", "audio/wav", /^RIFF[^]{4}WAVE/],
  ["ogg", "audio/ogg", /^OggS/],
  ["flac", "audio/flac", /^fLaC/],
  ["m4a", "audio/mp4", /^[^]{4}ftyp(M4A|mp4|isom)/],
  ["mp3", "audio/mpeg", /^(ID3|\xFF[\xE2\xE3\xF2\xF3\xFA\xFB])/],
];

export const AUDIO_FILE = /\.(wav|ogg|oga|opus|flac|m4a|mp3)$/i;

/** What kind of sound a file holds, by its first bytes. */
export function audioKindOf(bytes: Uint8Array): { extension: string; type: string } | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const [extension, type] = SIGNATURES.find(([, , signature]) => signature.test(start)) ?? [];
  return extension && type ? { extension, type } : undefined;
}

/** Why a file cannot be a take, if it cannot. Its first 16 bytes will do. */
export function takeFault(bytes: Uint8Array, size = bytes.length): string | undefined {
  if (size > MAX_TAKE_BYTES) return `A take can be at most ${MAX_TAKE_BYTES / 1e6} MB.`;
  return audioKindOf(bytes) ? undefined : "It is not WAV, Ogg, MP3, FLAC or M4A audio.";
}

/** A take's name without its ending. No file name can hold the colon of `line:`. */
export const takeName = (id: string): string => id.replace(/^line:/, "").replace(/[\\/:*?"<>|]/g, "_");

/** Finds the line that an audio file is named after, with or without `line` in front, in any case. */
export function takeMatcher<Line extends { id: string }>(lines: readonly Line[]): (path: string) => Line | undefined {
  const exact = new Map(lines.map((line) => [takeName(line.id), line]));
  const loose = new Map(lines.map((line) => [takeName(line.id).toLowerCase(), line]));
  return (path) => {
    const name = baseName(path)
      .replace(/\.[^.]*$/, "")
      .trim()
      .normalize();
    const bare = name.replace(/^line[-_: ]?/i, "");
    return exact.get(name) ?? exact.get(bare) ?? loose.get(name.toLowerCase()) ?? loose.get(bare.toLowerCase());
  };
}

/** An option is only spoken if it names a speaker. */
export const isSpoken = ({ isOption, speaker }: SourceLine): boolean => !isOption || speaker !== "";

/** `text` is the line as this language now has it. */
export function takeState(take: Take | undefined, text: string): "missing" | "old" | "done" {
  return !take ? "missing" : take.lock === lockOf(text) ? "done" : "old";
}

export interface Voicing {
  translations: ReadonlyMap<string, Translation>;
  takes: ReadonlyMap<string, Take>;
}

/** By character, and for each in script order. */
export async function writeRecordingScript(
  lines: readonly SourceLine[],
  { translations, takes }: Voicing,
  form: "csv" | "xlsx",
): Promise<Uint8Array> {
  const textOf = (line: SourceLine | undefined): string =>
    (line && (translations.get(line.id)?.text || line.text)) ?? "";
  const rows = lines.flatMap((line, index) => {
    if (!isSpoken(line)) return [];
    const beside = (offset: number): string =>
      lines[index + offset]?.node === line.node ? textOf(lines[index + offset]) : "";
    const text = textOf(line);
    const { speech, text: whole, markupError } = parseMarkup(text, {});
    const tags = line.tags.filter((tag) => tag !== "lastline").map((tag) => `#${tag}`);
    const direction = [line.comment, translations.get(line.id)?.note, ...tags].filter(Boolean).join(" ");
    const take = { missing: "missing", old: "older than the text", done: "recorded" }[
      takeState(takes.get(line.id), text)
    ];
    return [
      [
        line.speaker || "Narrator",
        takeName(line.id),
        markupError ? text : line.speaker ? speech : whole,
        direction,
        beside(-1),
        beside(1),
        take,
        line.node,
        line.path,
        line.id,
      ],
    ];
  });
  const { compare } = new Intl.Collator("en");
  const header = [
    "character",
    "audio file",
    "text",
    "direction",
    "line before",
    "line after",
    "take",
    "node",
    "file",
    "id",
  ];
  const all: Rows = [header, ...rows.sort(([a = ""], [b = ""]) => (a === b ? 0 : compare(a, b)))];
  return form === "csv"
    ? encodeText(writePeoplesCsv(all))
    : writeXlsx(all, [16, 14, 60, 30, 40, 40, 12, 16, 16, 16], "Recording script");
}
