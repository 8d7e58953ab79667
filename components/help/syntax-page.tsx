import type { ReactNode } from "react";
import { SYNTAX_CARD, type SyntaxEntry } from "@/lib/help/syntax-card";
import { YarnSample } from "../ui/yarn-sample";

export function SyntaxEntries({ entries }: { entries: readonly SyntaxEntry[] }): ReactNode {
  return (
    <div className="syntax-card">
      {entries.map(({ name, says, yarn }) => (
        <div key={name}>
          <h4>{name}</h4> <span className="muted">{says}</span>
          <YarnSample yarn={yarn} />
        </div>
      ))}
    </div>
  );
}

export function SyntaxPage(): ReactNode {
  return (
    <>
      <h3>Syntax card</h3>
      <p className="muted">The toolbar above the text, and / on an empty line, write most of this for you.</p>
      <SyntaxEntries entries={SYNTAX_CARD} />
    </>
  );
}
