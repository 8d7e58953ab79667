import type { ReactNode } from "react";
import { searchCard, searchFor, searchManual, splitAtWords, type Search } from "@/lib/help/search";
import { SYNONYMS } from "@/lib/palette/words";
import { counted } from "../ui/counted";
import { HelpLink } from "./help-link";
import { PAGES } from "./pages";
import { SyntaxEntries } from "./syntax-page";

const marked = (text: string, search: Search): ReactNode =>
  splitAtWords(text, search).map((part, at) => (at % 2 ? <mark key={at}>{part}</mark> : part));

/** What the syntax card and the manual have on some words. */
export function SearchResults({ query }: { query: string }): ReactNode {
  const search = searchFor(query, SYNONYMS);
  const entries = searchCard(search);
  const matches = searchManual(PAGES, search);
  const count = entries.length + matches.length;
  return (
    <>
      <h3>Search</h3>
      <p className="muted" role="status">
        {count > 0 ? counted(count, "result") : "Nothing has those words. Try others."}
      </p>
      {entries.length > 0 && <SyntaxEntries entries={entries} />}
      <ul className="plain-list help-results" aria-label="In the manual">
        {matches.map(({ address, page, heading, excerpt }) => (
          <li key={address}>
            <HelpLink to={address}>
              <strong>{page === heading ? page : `${page} › ${heading}`}</strong>
              <span className="muted">{marked(excerpt, search)}</span>
            </HelpLink>
          </li>
        ))}
      </ul>
    </>
  );
}
