// The browser's own decoder; in Node, one that follows the same standard, since Node's lacks half of CP949.
import { TextDecoder as StandardDecoder } from "@exodus/bytes/encoding-browser.js";
import chardet from "chardet";
import { FormatError } from "../runtime/errors.ts";

/** The encodings that are offered where one has to be picked. Any other that browsers know can be named. */
export const LEGACY_ENCODINGS = {
  "windows-1252": "Western (Windows-1252)",
  shift_jis: "Japanese (Shift-JIS)",
  gbk: "Simplified Chinese (GBK)",
  "euc-kr": "Korean (CP949)",
  big5: "Traditional Chinese (Big5)",
  "euc-jp": "Japanese (EUC-JP)",
  "windows-1250": "Central European (Windows-1250)",
  "windows-1251": "Cyrillic (Windows-1251)",
  "windows-1253": "Greek (Windows-1253)",
  "windows-1254": "Turkish (Windows-1254)",
  "windows-1255": "Hebrew (Windows-1255)",
  "windows-1256": "Arabic (Windows-1256)",
} as const;

/** One way to read a file, and how its first line that is not ASCII then looks. */
export interface EncodingChoice {
  encoding: string;
  label: string;
  preview: string;
}

export class UnknownEncodingError extends FormatError {
  override name = "UnknownEncodingError";

  constructor(
    line: number,
    readonly choices: EncodingChoice[],
  ) {
    super(`Line ${line} is not UTF-8, and the encoding cannot be told. Pick one, or save the file as UTF-8.`);
  }
}

const DETECTED: Record<string, keyof typeof LEGACY_ENCODINGS> = {
  Shift_JIS: "shift_jis",
  GB18030: "gbk",
  "EUC-KR": "euc-kr",
  Big5: "big5",
  "EUC-JP": "euc-jp",
};
const ALIASES: Record<string, string> = {
  cp949: "euc-kr",
  uhc: "euc-kr",
  cp932: "shift_jis",
  cp936: "gbk",
  cp950: "big5",
  utf16: "utf-16",
};
/** Out of 100, how sure the detector has to be, and by how much surer than of any other. */
const SURE = { confidence: 50, lead: 15 };
const SAMPLE_BYTES = 20_000;

/** Undefined if the bytes are not valid in that encoding. */
export function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  const name = encoding.trim().toLowerCase();
  let decoder;
  try {
    decoder = new StandardDecoder(Object.hasOwn(ALIASES, name) ? ALIASES[name] : name, {
      fatal: true,
      ignoreBOM: true,
    });
  } catch {
    throw new FormatError(
      `There is no encoding called ${encoding}. Try one of ${Object.keys(LEGACY_ENCODINGS).join(", ")}.`,
    );
  }
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** The first lines that are not plain ASCII. A script's many ASCII lines say nothing of its encoding. */
function sampleOf(bytes: Uint8Array): { sample: Uint8Array; line: number } {
  const kept: number[] = [];
  let [start, line, first, isHigh] = [0, 1, 0, false];
  for (let at = 0; at <= bytes.length && kept.length < SAMPLE_BYTES; at += 1) {
    const byte = bytes[at] ?? 10;
    isHigh ||= byte > 0x7f;
    if (byte !== 10 && byte !== 13) continue;
    if (isHigh) for (let from = start; from <= at; from += 1) kept.push(from === at ? 10 : (bytes[from] ?? 0));
    if (isHigh) first ||= line;
    if (byte === 10 || bytes[at + 1] !== 10) line += 1;
    [start, isHigh] = [at + 1, false];
  }
  return { sample: Uint8Array.from(kept), line: first };
}

/** Reads text that is not Unicode, if it can tell how. Either way it gives the other readings. */
export function decodeLegacy(bytes: Uint8Array): {
  raw: string;
  encoding: string;
  notice: string;
  choices: EncodingChoice[];
} {
  const { sample, line } = sampleOf(bytes);
  const scores = new Map<string, number>(
    chardet.analyse(sample).map(({ name, confidence }) => [DETECTED[name] ?? name, confidence]),
  );
  const scoreOf = ({ encoding }: { encoding: string }): number =>
    (Object.values<string>(DETECTED).includes(encoding) && scores.get(encoding)) || 0;
  const choices = Object.entries(LEGACY_ENCODINGS)
    .flatMap(([encoding, label]) => {
      const text = decodeAs(sample, encoding);
      const preview = /.{0,30}[^\0-\x7F].{0,50}/u.exec(text?.slice(0, 2000) ?? "")?.[0].trim() ?? "";
      return text === undefined || /[\x80-\x9F]/.test(text) ? [] : { encoding, label, preview };
    })
    .sort((a, b) => scoreOf(b) - scoreOf(a));

  const [best, second] = choices;
  const isSure =
    best && scoreOf(best) >= SURE.confidence && scoreOf(best) - (second ? scoreOf(second) : 0) >= SURE.lead;
  // Western text has an accent here and there. Runs of such bytes are another alphabet, or damaged UTF-8.
  const western = decodeAs(sample, "windows-1252") ?? "";
  const isWestern = !/[^\0-\x7F]{4}|[\x80-\x9F]|[ÂÃ][\xA0-\xBF]|(?:[‚ƒˆ‰ŠŒŽ].){2}/.test(western);
  const chosen = isWestern ? choices.find(({ encoding }) => encoding === "windows-1252") : isSure ? best : undefined;
  const raw = chosen && decodeAs(bytes, chosen.encoding);
  if (!chosen || raw === undefined) throw new UnknownEncodingError(line, choices);
  return {
    raw,
    encoding: chosen.encoding,
    notice: `It is not UTF-8, so it was read as ${chosen.label}. Check line ${line}: ${chosen.preview}`,
    choices,
  };
}
