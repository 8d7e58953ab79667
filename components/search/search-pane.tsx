import "./search.css";
import type { SearchMatch, SearchQuery } from "@skein/engine";
import { CaseSensitive, MessageSquareText, Replace, WholeWord, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { checkpoint } from "@/lib/history/checkpoint";
import { requireSize, utf8Length } from "@/lib/model/sizes";
import { offerUndo } from "../project/asking";
import { useCanEdit, useProject } from "../project/context";
import { useAnswer } from "../project/use-answer";
import { attempt } from "../ui/attempt";
import { counted } from "../ui/counted";
import { IconButton } from "../ui/icon-button";

const SWITCHES = [
  ["matchCase", "Match case", CaseSensitive],
  ["wholeWords", "Whole words", WholeWord],
  ["dialogueOnly", "Only in what is said", MessageSquareText],
] as const;
const SHOWN = 200;
/** Every result shows the replacement, so a long one would hold up the page. */
const PREVIEW_CHARACTERS = 200;

function Result({
  found,
  replacement,
  onReplace,
}: {
  found: SearchMatch;
  replacement: string;
  onReplace: () => void;
}): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const { path, range, before, match, after } = found;
  return (
    <li className="search-result" translate="no">
      <button
        className="grow"
        onClick={() => project.reveal(path, range, false)}
        onDoubleClick={() => project.reveal(path, range, true)}
      >
        <small className="muted clip">
          {path}:{range.start.line + 1}
        </small>
        {before}
        {replacement ? <del>{match}</del> : <mark>{match}</mark>}
        {replacement && <ins>{replacement}</ins>}
        {after}
      </button>
      {canEdit && <IconButton icon={Replace} label="Replace this one" onClick={onReplace} />}
    </li>
  );
}

export function SearchPane(): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const [query, setQuery] = useState<SearchQuery>({
    text: "",
    matchCase: false,
    wholeWords: false,
    dialogueOnly: false,
  });
  const [replacement, setReplacement] = useState("");
  const { matches = [], total = 0 } = useAnswer("search", query, SHOWN) ?? {};
  const preview =
    replacement.length > PREVIEW_CHARACTERS ? `${replacement.slice(0, PREVIEW_CHARACTERS)}…` : replacement;
  const close = (): void => project.view.setState({ sidebar: "files" });
  const replace = (only?: SearchMatch): void =>
    attempt(async () => {
      // Before the engine is asked, which would send the replacement back once for each match.
      if (!only) requireSize("That would add", total * utf8Length(replacement), "edit");
      if (!only) await checkpoint(project, "replace");
      const edits = await project.edit(() => project.engine.ask("replaceMatches", query, replacement, only));
      if (!only && edits.length > 0) offerUndo(project, `Replaced ${counted(edits.length, "match", "matches")}`);
    });
  return (
    <section
      className="pane"
      role="search"
      aria-label="Search all files"
      onKeyDown={({ key }) => key === "Escape" && close()}
    >
      <div className="pane-header">
        <h2>Search</h2>
        {SWITCHES.map(([key, label, icon]) => (
          <IconButton
            key={key}
            icon={icon}
            label={label}
            aria-pressed={query[key]}
            onClick={() => setQuery({ ...query, [key]: !query[key] })}
          />
        ))}
        <IconButton icon={X} label="Close search" onClick={close} />
      </div>
      <div className="stack tight search-form">
        <input
          className="input"
          aria-label="Find"
          placeholder="Find"
          autoFocus
          value={query.text}
          onChange={(event) => setQuery({ ...query, text: event.target.value })}
        />
        <input
          className="input"
          aria-label="Replace with"
          placeholder="Replace with"
          disabled={!canEdit}
          value={replacement}
          onChange={(event) => setReplacement(event.target.value)}
        />
        <div className="row">
          <span className="grow muted" role="status">
            {query.text && counted(total, "match", "matches")}
          </span>
          <button className="button" disabled={total === 0 || !canEdit} onClick={() => replace()}>
            Replace all
          </button>
        </div>
      </div>
      <ul className="plain-list scroll" aria-label="Matches">
        {matches.map((found, index) => (
          <Result key={index} found={found} replacement={preview} onReplace={() => replace(found)} />
        ))}
        {total > matches.length && <li className="empty">The first {matches.length} are shown.</li>}
      </ul>
    </section>
  );
}
