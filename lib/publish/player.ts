// The script of a published story's page.
import type { PlayPage } from "@skein/engine";
import { textIdOf, translateLine, type DialogueLine } from "@skein/engine/runtime";
import { PAGE_STYLE } from "./page-style";
import { Reading, type Entry, type Line, type Save } from "./reading";
import { asNarration, billingOf } from "./spoken";
import { styledParts } from "./styled";

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const page = JSON.parse(document.getElementById("story")?.textContent ?? "") as PlayPage;
const reading = new Reading(page);
const log = element("div");
const controls = element("div", { className: "controls" });
const status = element("p");
log.setAttribute("role", "log");
status.setAttribute("role", "status");

const act = (work: () => void) => (): void => {
  status.textContent = "";
  work();
  show();
};
const button = (
  label: (Node | string)[],
  work: () => void,
  properties?: Partial<HTMLButtonElement>,
): HTMLButtonElement => element("button", { type: "button", dir: "auto", onclick: act(work), ...properties }, ...label);

// Where the browser refuses to store anything, a save still lasts as long as the page.
const unstored = new Map<string, string>();
const keyOf = (slot: string): string => `skein ${slot} ${location.pathname} ${page.name}`;

function store(slot: string): boolean {
  unstored.set(slot, JSON.stringify(reading.save()));
  try {
    localStorage.setItem(keyOf(slot), unstored.get(slot) ?? "");
    return true;
  } catch {
    return false;
  }
}

function stored(slot: string): string | null {
  try {
    return unstored.get(slot) ?? localStorage.getItem(keyOf(slot));
  } catch {
    return null;
  }
}

function restore(slot: string): boolean {
  const save = stored(slot);
  try {
    if (save !== null) reading.restore(JSON.parse(save) as Save);
    return save !== null;
  } catch {
    status.textContent = "The story has changed since then, so that place cannot be restored.";
    return false;
  }
}

let texts = new Map<string, string>();
const speakers = new Map(page.speakers?.flatMap(({ name, ids }) => ids.map((id) => [id, name])));
const speakerOf = (line: Line): string | undefined => (page.speakers ? speakers.get(line.id) : line.character);

function translated(line: Line): DialogueLine {
  const shown = translateLine(line, line.values, texts.get(textIdOf(line)), document.documentElement.lang);
  return speakerOf(line) ? shown : asNarration(shown);
}

function speech(line: Line): HTMLElement[] {
  return styledParts(translated(line)).map(({ text, className = "", colour = "" }) => {
    const part = element("span", { className }, text);
    part.style.color = colour;
    return part;
  });
}

let [lastScene = ""] = page.entries;
let drawn = new WeakMap<Entry, HTMLElement>();

function draw({ line, isChoice }: Entry): HTMLElement {
  const speaker = speakerOf(line);
  if (isChoice || !speaker || !line.character)
    return element("p", { className: isChoice ? "choice" : "narration", dir: "auto" }, ...speech(line));
  const { name, member } = billingOf(speaker, line, translated(line), page.cast);
  const portrait = member?.portrait ? [element("img", { src: member.portrait, alt: "" })] : [];
  const text = element("p", { dir: "auto" }, element("strong", {}, name), ...speech(line));
  const row = element("div", { className: "spoken" }, ...portrait, text);
  row.style.setProperty("--speaker", member?.colour ?? null);
  return row;
}

/** The most nodes to go on with that get a button each. More would push the story off the screen. */
const MOST_SCENE_BUTTONS = 4;

function otherScenes(): HTMLElement[] {
  const { entries } = page;
  if (entries.length < 2) return [];
  if (entries.length <= MOST_SCENE_BUTTONS)
    return entries.map((node) => button([`Go on with ${node}`], () => reading.start(node)));
  const select = element("select", {}, ...entries.map((value) => element("option", { value }, value)));
  select.setAttribute("aria-label", "Scene");
  select.selectedIndex = (entries.indexOf(lastScene) + 1) % entries.length;
  return [select, button(["Go on with this scene"], () => reading.start((lastScene = select.value)))];
}

function ways(): HTMLElement[] {
  const { waiting } = reading;
  switch (waiting.type) {
    case "next":
      return [button(["Next"], () => reading.next(), { className: "next" })];
    case "options":
      return waiting.options.map((option, index) =>
        button(speech(option), () => reading.choose(index), { disabled: !option.available }),
      );
    case "value": {
      const question = `The game would now supply ${waiting.call}. What should it give?`;
      const answers = [true, false].map((value) => button([value ? "True" : "False"], () => reading.answer(value)));
      if (waiting.returns === "bool") return [element("p", {}, question), ...answers];
      const isNumber = waiting.returns === "number";
      const input = element("input", { type: isNumber ? "number" : "text", step: "any", required: isNumber });
      const answer = act(() => reading.answer(isNumber ? Number(input.value) : input.value));
      const onsubmit = (event: Event): void => (event.preventDefault(), answer());
      return [
        element(
          "form",
          { onsubmit },
          element("label", {}, question, " ", input),
          element("button", { className: "next" }, "Use"),
        ),
      ];
    }
    default:
      return [
        element("p", { className: "narration" }, waiting.type === "fault" ? waiting.message : "The end."),
        ...otherScenes(),
        button(["Play again"], () => reading.restart(), { className: "next" }),
      ];
  }
}

function show(): void {
  const rows = reading.entries.map((entry) => {
    const row = drawn.get(entry) ?? draw(entry);
    drawn.set(entry, row);
    return row;
  });
  // Only what is new is added, so that a screen reader reads only that.
  for (const row of [...log.children]) if (!rows.includes(row as HTMLElement)) row.remove();
  log.append(...rows.filter((row) => !row.isConnected));
  controls.replaceChildren(...ways());
  controls.querySelector<HTMLElement>("input, button:enabled")?.focus({ preventScroll: true });
  // With many ways on, the last line matters more than the last of them.
  controls.scrollIntoView({ block: "end" });
  if ((rows.at(-1)?.getBoundingClientRect().top ?? 99) < 50) rows.at(-1)?.scrollIntoView({ block: "center" });
  store("place");
}

function languageSelect(): HTMLElement {
  const nameOf = (code: string): string => new Intl.DisplayNames(code, { type: "language" }).of(code) ?? code;
  const codes = [page.language, ...page.translations.map(({ code }) => code)];
  const select = element(
    "select",
    { hidden: codes.length < 2 },
    ...codes.map((value) => element("option", { value }, nameOf(value))),
  );
  select.setAttribute("aria-label", "Language");
  select.onchange = act(() => {
    texts = new Map(page.translations.find(({ code }) => code === select.value)?.texts);
    document.documentElement.lang = select.value;
    drawn = new WeakMap();
  });
  return select;
}

const header = element(
  "header",
  {},
  element("h1", {}, page.name),
  languageSelect(),
  button(
    ["Save"],
    () =>
      (status.textContent = store("save")
        ? "Saved."
        : "This browser stores nothing, so the save lasts until the page closes."),
  ),
  button(["Restore"], () => restore("save") || (status.textContent ||= "Nothing has been saved yet.")),
  button(["Restart"], () => reading.restart()),
  status,
);
document.head.append(element("style", {}, PAGE_STYLE));
document.body.append(header, element("main", {}, log, controls));
document.addEventListener("keydown", ({ key, target }) => {
  if (/^[1-9]$/.test(key) && !(target instanceof HTMLInputElement)) act(() => reading.choose(Number(key) - 1))();
});
if (!restore("place")) reading.restart();
show();
