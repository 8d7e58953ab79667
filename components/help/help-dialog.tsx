import "./help.css";
import { ArrowLeft, GraduationCap } from "lucide-react";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { Dialog } from "../ui/dialog";
import { IconButton } from "../ui/icon-button";
import { GoTo, HelpLink } from "./help-link";
import { KeysPage } from "./keys-page";
import { ManualPage } from "./manual-page";
import { PAGES } from "./pages";
import { SearchResults } from "./search-results";
import { SyntaxPage } from "./syntax-page";

interface Props {
  /** Where it opens: `syntax`, `shortcuts`, a page of the manual such as `testing#publish`, or `?` and words to find. */
  page?: string;
  onTutorial: () => void;
  onClose: () => void;
}

const CARDS = [
  { name: "syntax", title: "Syntax card" },
  { name: "shortcuts", title: "Keys" },
];

function Contents({ current, onTutorial }: { current: string | undefined; onTutorial: () => void }): ReactNode {
  const links = (pages: readonly { name: string; title: string }[]): ReactNode =>
    pages.map(({ name, title }) => (
      <HelpLink key={name} to={name} className="list-row" aria-current={name === current}>
        {title}
      </HelpLink>
    ));
  return (
    <nav aria-label="Contents">
      {links(CARDS)}
      <button className="list-row" onClick={onTutorial}>
        Five-minute tutorial
        <GraduationCap />
      </button>
      <h3>Manual for writers</h3>
      {links(PAGES.filter(({ isForWriters }) => isForWriters))}
      <h3>For programmers</h3>
      {links(PAGES.filter(({ isForWriters }) => !isForWriters))}
    </nav>
  );
}

export default function HelpDialog({ page = "syntax", onTutorial, onClose }: Props): ReactNode {
  // The addresses that were shown, for Back. A search is one of them.
  const [trail, setTrail] = useState([page]);
  const body = useRef<HTMLDivElement>(null);
  const address = trail.at(-1) ?? page;
  const query = address.startsWith("?") ? address.slice(1) : undefined;
  const name = query === undefined ? address.split("#")[0] : undefined;
  const manualPage = PAGES.find((each) => each.name === name);

  const show = (next: string[]): void => {
    setTrail(next);
    // What was pressed may be gone, and the arrow keys should scroll the page.
    body.current?.focus({ preventScroll: true });
  };
  const search = (typed: string): void => {
    const before = query === undefined ? trail : trail.slice(0, -1);
    setTrail(typed ? [...before, `?${typed}`] : before.length > 0 ? before : ["syntax"]);
  };

  return (
    <Dialog title="Help" isFull onClose={onClose}>
      <GoTo value={(next) => show([...trail, next])}>
        <div className="help">
          <div className="help-side">
            <div className="row">
              <input
                className="input"
                type="search"
                aria-label="Search Help"
                placeholder="Search"
                value={query ?? ""}
                onChange={({ target }) => search(target.value)}
              />
              <IconButton
                icon={ArrowLeft}
                label="Back"
                disabled={trail.length < 2}
                onClick={() => show(trail.slice(0, -1))}
              />
            </div>
            <Contents current={name} onTutorial={() => (onClose(), onTutorial())} />
          </div>
          <div ref={body} className="help-page" role="group" aria-label="Page" tabIndex={0}>
            {query?.trim() ? (
              <SearchResults query={query} />
            ) : manualPage ? (
              <ManualPage key={name} page={manualPage} />
            ) : name === "shortcuts" ? (
              <KeysPage />
            ) : (
              <SyntaxPage />
            )}
            <ScrollTo key={trail.join()} address={address} />
          </div>
        </div>
      </GoTo>
    </Dialog>
  );
}

/** Once it is on the page, it scrolls its parent to an address's heading, or to the top. */
function ScrollTo({ address }: { address: string }): ReactNode {
  const mark = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    const heading = address.includes("#") ? document.getElementById(address) : null;
    mark.current?.parentElement?.scrollTo({ top: heading ? heading.offsetTop - 8 : 0 });
  }, [address]);
  return <span ref={mark} />;
}
