import type { Value } from "./story.ts";

const FLOAT_DIGITS = 7;

/** A value as a line shows it. Numbers have 7 significant digits, as in Yarn Spinner on Unity's runtime. */
export function formatValue(value: Value): string {
  if (typeof value === "string") return value;
  return typeof value === "boolean" ? (value ? "True" : "False") : general(value, FLOAT_DIGITS);
}

/** Fills in `{0}`, `{1}`. Braces with any other number stay as they are. */
export function substitute(text: string, values: readonly string[]): string {
  return values.length === 0
    ? text
    : text.replace(/\{(\d+)\}/g, (whole, index: string) => values[Number(index)] ?? whole);
}

function general(value: number, digits: number): string {
  if (!Number.isFinite(value)) return String(value);
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split("e")
    .map(Number) as [number, number];
  if (exponent >= digits || exponent < -4) return mantissa + exponentText("E", exponent, 2);
  return String(Number(value.toPrecision(digits)));
}

function exponentText(letter: string, exponent: number, width: number): string {
  return letter + (exponent < 0 ? "-" : "+") + String(Math.abs(exponent)).padStart(width, "0");
}

/** Without a sign. Like .NET, it rounds the 7 decimal digits of the float, half away from zero. */
function fixed(value: number, most: number, least = most, useGrouping = false, wholeDigits = 1): string {
  return Number(Math.abs(value).toPrecision(FLOAT_DIGITS)).toLocaleString("en-US", {
    useGrouping,
    minimumIntegerDigits: Math.min(Math.max(wholeDigits, 1), 21),
    minimumFractionDigits: Math.min(least, 20),
    maximumFractionDigits: Math.min(most, 20),
  });
}

function signed(value: number, text: string): string {
  return value < 0 && /[1-9]/.test(text) ? `-${text}` : text;
}

function standard(value: number, letter: string, precision: number | undefined): string {
  const places = precision ?? 2;
  switch (letter.toUpperCase()) {
    case "F":
      return signed(value, fixed(value, places));
    case "N":
      return signed(value, fixed(value, places, places, true));
    case "C":
      return signed(value, `$${fixed(value, places, places, true)}`);
    case "P":
      return signed(value, `${fixed(value * 100, places, places, true)}%`);
    case "E":
      return value
        .toExponential(precision ?? 6)
        .replace(/e(.*)/, (_, exponent: string) => exponentText(letter, Number(exponent), 3));
    case "G":
    case "R":
      return general(value, precision || FLOAT_DIGITS);
    default:
      throw new Error(`format() cannot use ${letter} for a Yarn number. Try F0, N2 or 00.`);
  }
}

/** Patterns such as `0.0`, `#,##0` and `0%`, with sections for negative numbers and zero after `;`. */
function custom(value: number, pattern: string): string {
  const sections = pattern.split(";");
  const own = value === 0 ? sections[2] : value < 0 ? sections[1] : undefined;
  const section = own || (sections[0] ?? "");
  const scaled = section.includes("%") ? value * 100 : value;
  const text = section.replace(
    /([#0][#0,]*)(?:\.([#0]*))?|\.([#0]+)/,
    (_, whole: string = "", after?: string, only?: string) => {
      const fraction = after ?? only ?? "";
      const wholeDigits = whole.replaceAll(",", "").replace(/^#+/, "").length;
      const digits = fixed(scaled, fraction.length, fraction.lastIndexOf("0") + 1, whole.includes(","), wholeDigits);
      return wholeDigits === 0 ? digits.replace(/^0/, "") : digits;
    },
  );
  const plain = text.replace(/\\(.)|['"]/g, "$1");
  return own ? plain : signed(value, plain);
}

/** The `format` function: .NET's composite formatting with one argument, in US English. */
export function formatComposite(pattern: string, value: Value): string {
  return pattern.replace(
    /\{\{|\}\}|\{0\s*(?:,\s*(-?\d{1,3}))?(?::([^{}]*))?\}|[{}]/g,
    (whole, width?: string, form?: string) => {
      if (whole.length === 1)
        throw new Error(`format() cannot read "${pattern}". Write {0} where the value goes, and {{ for a brace.`);
      if (whole.length === 2) return whole.charAt(0);
      const [, letter, precision] = /^([a-z])(\d{0,2})$/i.exec(form ?? "") ?? [];
      const text =
        typeof value !== "number" || !form || !Number.isFinite(value)
          ? formatValue(value)
          : letter
            ? standard(value, letter, precision ? Number(precision) : undefined)
            : custom(value, form);
      return Number(width) < 0 ? text.padEnd(-Number(width)) : text.padStart(Number(width ?? 0));
    },
  );
}
