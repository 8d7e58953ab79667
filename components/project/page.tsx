import "./page.css";
import { ArrowLeft } from "lucide-react";
import { useEffect, useRef, type ReactNode } from "react";
import { useProject } from "./context";

interface Props {
  title: string;
  /** At the end of the header. */
  tools?: ReactNode;
  children: ReactNode;
}

/** A page that stands in place of the text and the graph. */
export function Page({ title, tools, children }: Props): ReactNode {
  const project = useProject();
  const heading = useRef<HTMLHeadingElement>(null);
  // The text, which may have had the focus, has gone. Whatever opened the page gets the focus back first.
  useEffect(() => {
    const timer = setTimeout(() => document.activeElement === document.body && heading.current?.focus());
    return () => clearTimeout(timer);
  }, []);
  return (
    <section className="pane page" aria-label={title}>
      <div className="page-header">
        <button className="button quiet" onClick={() => project.closePage()}>
          <ArrowLeft />
          Back to the script
        </button>
        <h2 ref={heading} tabIndex={-1}>
          {title}
        </h2>
        {tools}
      </div>
      {children}
    </section>
  );
}

interface FilterProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
}

export function PageFilter({ label, value, onChange }: FilterProps): ReactNode {
  return (
    <input
      className="input page-filter"
      type="search"
      aria-label={label}
      placeholder={label}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

const folded = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Whether each word of a filter is in one of the texts, whatever its case and accents. */
export function passesFilter(filter: string, ...texts: (string | undefined)[]): boolean {
  const all = filter && folded(texts.join("\n"));
  return folded(filter)
    .split(/\s+/)
    .every((word) => all.includes(word));
}
