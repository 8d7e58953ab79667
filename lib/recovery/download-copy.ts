import { projectFiles, type FileEntry } from "@skein/engine";
import { strToU8, zipSync } from "fflate";
import { commentsRoom, readThreads } from "../model/comments";
import { readContent } from "../model/content";
import { listFiles, readText } from "../model/files";
import { LanguageDocument, languageRoom } from "../model/language";
import { languagesIn } from "./offers";
import type { OldCopy } from "./old-copy";

function commentsText(old: OldCopy): string {
  return readThreads(old.room(commentsRoom(old.stored.project)))
    .map(({ anchor, comments }) => {
      const said = comments.map(
        ({ author, text, suggestion }) => `${author.name}: ${text}${suggestion ? `\nSuggested: ${suggestion}` : ""}\n`,
      );
      return `In ${anchor.node}${anchor.quote && `, on "${anchor.quote}"`}\n${said.join("")}`;
    })
    .join("\n");
}

/** The whole of a copy that was set aside: an export of the project, with its comments beside it. */
export function zipOfCopy(old: OldCopy): FileEntry {
  const languages = languagesIn(old).map((code) => ({
    ...new LanguageDocument(old.room(languageRoom(old.stored.project, code))).content(code),
    takes: [],
  }));
  const content = { ...readContent(old.doc), languages };
  const comments = commentsText(old);
  // Not as scripts, which an import of the zip would take in.
  const deleted = listFiles(old.doc)
    .filter((file) => file.deleted)
    .map(({ path, text }, at) => ({ path: `Deleted/${path}.${at + 1}.txt`, bytes: strToU8(readText(text)) }));
  const files = [
    ...projectFiles(content),
    ...deleted,
    ...(comments ? [{ path: "Comments.txt", bytes: strToU8(comments) }] : []),
  ];
  // Not packed, which would hold up the page for a copy with a huge paste in it.
  const bytes = zipSync(Object.fromEntries(files.map((file) => [file.path, file.bytes])), { level: 0 });
  return { path: `${content.settings.name} (earlier copy).zip`, bytes };
}
