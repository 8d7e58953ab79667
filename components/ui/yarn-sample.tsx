import "./yarn-sample.css";
import { highlightLine } from "@skein/engine";
import type { ReactNode } from "react";

function colouredLines(yarn: string): ReactNode[] {
  let inBody = !yarn.startsWith("title:");
  return yarn.split("\n").map((line, row) => {
    const highlighted = highlightLine(line, inBody);
    inBody = highlighted.inBody;
    return (
      <span key={row}>
        {highlighted.tokens.map(({ start, kind }, at, tokens) => (
          <span key={at} className={`yarn-${kind}`}>
            {line.slice(start, tokens[at + 1]?.start)}
          </span>
        ))}
      </span>
    );
  });
}

/** A few lines of Yarn to read, in the text pane's colours. `under` is the line that they follow, shown faintly. */
export function YarnSample({ yarn, under }: { yarn: string; under?: string }): ReactNode {
  return (
    <pre className="yarn-sample" translate="no">
      {under && <span className="yarn-above">{under}</span>}
      {colouredLines(yarn)}
    </pre>
  );
}
