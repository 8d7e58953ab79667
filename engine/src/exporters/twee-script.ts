/**
 * The story's JavaScript: Yarn's functions and its way of showing values, as `setup.yarn`.
 * `language` and `functions` are JavaScript source.
 */
export const tweeScript = (language: string, functions: readonly string[]): string => String.raw`setup.game = {
  /* Called with the text of each command, such as "shake 2". */
  command(text) {},
  /* Stand-ins for the game's functions. */
  functions: {${functions.map((entry) => `\n    ${entry},`).join("")}
  },
};

setup.yarn = (() => {
  const round = (n) => (Math.abs(n % 1) === 0.5 ? 2 * Math.round(n / 2) : Math.round(n));
  const below = (count) => Math.floor(State.random() * count);
  const string = (value) => {
    if (typeof value === "boolean") return value ? "True" : "False";
    return String(typeof value === "number" ? Number(value.toPrecision(7)) : value);
  };
  const pick = (key, cases) => {
    const index = cases.findIndex((each, at) => at % 2 === 0 && each === key);
    return index < 0 ? "" : cases[index + 1];
  };
  const category = (type, n) => new Intl.PluralRules(${language}, { type }).select(Number(n));
  return {
    show: (value) => string(value).replace(/[!-/:-@[-${"`"}{-~]/g, (sign) => "&#" + sign.charCodeAt(0) + ";"),
    call: (name, ...values) => setup.game.functions[name](...values),
    select: (value, ...cases) => pick(string(value).toLowerCase(), cases),
    plural: (n, ...cases) => pick(category("cardinal", n), cases),
    ordinal: (n, ...cases) => pick(category("ordinal", n), cases),
    modulo: (a, b) => round(a) % round(b),
    random: () => State.random(),
    random_range: (low, high) => low + below(Math.trunc(high) - Math.trunc(low) + 1),
    random_range_float: (low, high) => low + State.random() * (high - low),
    dice: (sides) => 1 + below(round(sides)),
    min: Math.min,
    max: Math.max,
    round,
    round_places: (n, places) => round(n * 10 ** round(places)) / 10 ** round(places),
    floor: Math.floor,
    ceil: Math.ceil,
    inc: (n) => Math.floor(n) + 1,
    dec: (n) => Math.ceil(n) - 1,
    decimal: (n) => n - Math.trunc(n),
    int: Math.trunc,
    string,
    number: (value) => Number(typeof value === "string" ? value.replace(/,/g, "") : value),
    bool: (value) => (typeof value === "string" ? /true/i.test(value) : Boolean(value)),
    format: (pattern, value) => pattern.replace(/\{0(?:[,:][^}]*)?\}/g, () => string(value)),
    format_invariant: string,
  };
})();`;
