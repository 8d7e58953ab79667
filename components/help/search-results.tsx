import type { ReactNode } from "react";
import { searchManual, searchWords } from "@/lib/help/manual";
import { SYNTAX_CARD } from "@/lib/help/syntax-card";
import { counted } from "../ui/counted";
import { HelpLink } from "./help-link";
import { PAGES } from "./pages";
import { SyntaxEntries } from "./syntax-page";

function marked(text: string, words: readonly string[]): ReactNode {
  const pattern = words.map((word) => word.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join("|");
  return text.split(new RegExp(`(${pattern})`, "i")).map((part, at) => (at % 2 ? <mark key={at}>{part}</mark> : part));
}

/** What the syntax card and the manual have on some words. */
export function SearchResults({ query }: { query: string }): ReactNode {
  const words = searchWords(query);
  const entries = SYNTAX_CARD.filter(({ name, says, yarn }) =>
    words.every((word) => `${name} ${says} ${yarn}`.toLowerCase().includes(word)),
  );
  const matches = searchManual(PAGES, query);
  const count = entries.length + matches.length;
  return (
    <>
      <h3>Search</h3>
      <p className="muted" role="status">
        {count > 0 ? counted(count, "result") : "Nothing has all of those words. Try fewer, or others."}
      </p>
      {entries.length > 0 && <SyntaxEntries entries={entries} />}
      <ul className="plain-list help-results" aria-label="In the manual">
        {matches.map(({ address, page, heading, excerpt }) => (
          <li key={address}>
            <HelpLink to={address}>
              <strong>{page === heading ? page : `${page} › ${heading}`}</strong>
              <span className="muted">{marked(excerpt, words)}</span>
            </HelpLink>
          </li>
        ))}
      </ul>
    </>
  );
}
