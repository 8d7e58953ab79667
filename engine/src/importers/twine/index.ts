import { FormatError } from "../../runtime/errors.ts";
import type { SourceFile } from "../../syntax/file.ts";
import { todo } from "../build.ts";
import type { Draft, Importer, Statement } from "../form.ts";
import { bookOf } from "./book.ts";
import { draftOf } from "./nodes.ts";
import { readHtml, readOldHtml, readTwee, type Story } from "./passages.ts";

const opensAsTwee = (text: string): boolean => /^\s*::(?!:)[ \t]*[^\s:]/.test(text);
const OLD_PASSAGE = /<div tiddler="/;
const isHtml = (text: string): boolean =>
  /^\s*</.test(text) && (/<tw-storydata[\s>]/i.test(text) || OLD_PASSAGE.test(text));

const startOf = ({ start, passages }: Story): string | undefined =>
  [start, "Start"].find((wanted) => passages.some(({ title }) => title === wanted)) ??
  passages.find(
    ({ title, tags }) =>
      !/^(Story|Passage)[A-Z]/.test(title) && !tags.some((tag) => /^(startup|header|footer|widget|init)$/.test(tag)),
  )?.title ??
  passages[0]?.title;

function notesOf({ notes, format, ifid, start }: Story, whole: Story): Statement[] {
  const isOther = format && !/harlowe|sugarcube|sugarcane|jonah/i.test(format);
  return [
    ...(ifid ? [{ kind: "comment", text: `IFID: ${ifid}` } as const] : []),
    ...(isOther
      ? [todo(format, 1, "Of this story format only links and text are converted; its code stays as text.")]
      : []),
    ...(start && start !== startOf(whole) ? [todo(start, 1, "The story starts at a passage that is missing.")] : []),
    ...notes,
  ];
}

function fromHtml(text: string): Draft {
  const stories = OLD_PASSAGE.test(text) && !/<tw-passagedata\s/i.test(text) ? readOldHtml(text) : readHtml(text);
  if (stories.length === 0) throw new FormatError("This page holds no Twine passages.");
  const drafts = stories.map((story, index) => {
    const prefix = index === 0 ? "" : `${story.name ?? index + 1} `;
    return draftOf(story.passages, bookOf(story.passages, story.format, prefix), startOf(story));
  });
  const others = stories
    .slice(1)
    .map(({ name = "", passages }) =>
      todo(
        name,
        passages[0]?.line ?? 1,
        "This is another story of the archive. Its titles start with its name, and it shares variables with the rest.",
      ),
    );
  const notes = [...stories.flatMap((story) => notesOf(story, story)), ...others];
  return { ...drafts[0], nodes: drafts.flatMap(({ nodes }) => nodes), name: stories[0]?.name, notes };
}

interface Project {
  parts: Map<string, Story>;
  whole: Story;
  book: ReturnType<typeof bookOf>;
}

/** Undefined where the files are stories of their own. */
const projects = new WeakMap<readonly SourceFile[], Project | undefined>();

function projectOf(files: readonly SourceFile[]): Project {
  const parts = new Map(files.filter(({ text }) => !isHtml(text)).map(({ path, text }) => [path, readTwee(text)]));
  const all = [...parts.values()];
  const stated = (key: "name" | "start" | "format"): string | undefined => all.find((part) => part[key])?.[key];
  const passages = all.flatMap((part) => part.passages);
  const whole = { passages, notes: [], name: stated("name"), start: stated("start"), format: stated("format") };
  return { parts, whole: { ...whole, start: startOf(whole) }, book: bookOf(passages, whole.format, "") };
}

/** A Twee story may be spread over many files, of which one says what its format is and where it starts. */
function fromTwee(file: SourceFile, others: readonly SourceFile[]): Draft {
  if (!/^::/m.test(file.text)) throw new FormatError("There is no passage here: no line starts with ::.");
  if (!projects.has(others)) {
    const isOneStory = others.filter(({ text }) => /^::[ \t]*StoryData\b/m.test(text)).length < 2;
    projects.set(others, isOneStory ? projectOf(others) : undefined);
  }
  const shared = projects.get(others);
  const { parts, whole, book } = shared?.parts.has(file.path) ? shared : projectOf([file]);
  const story = parts.get(file.path) ?? whole;
  return { ...draftOf(story.passages, book, whole.start), name: whole.name, notes: notesOf(story, whole) };
}

export const twine: Importer = {
  label: "Twine",
  extensions: /\.(twee\d?|tw2?|html?|txt)$/i,
  recognises(text) {
    if (isHtml(text)) return /<tw-passagedata\s|<div tiddler="Start"/i.test(text) ? "sure" : "no";
    const isTwee = /^::[ \t]*Story(?:Data|Title)\b/m.test(text) || (/^::/m.test(text) && text.includes("[["));
    // A batch file's comments start with :: too.
    if (opensAsTwee(text))
      return isTwee || /^::[ \t]*Start\b[ \t]*(?:[[{]|$)|<<[a-z]|\([a-z]+: /m.test(text) ? "sure" : "maybe";
    return isTwee ? "maybe" : "no";
  },
  read: (file, others) => (isHtml(file.text) ? fromHtml(file.text) : fromTwee(file, others)),
};
