import type { ReactNode } from "react";

const MAX_SHOWN = 200;

interface Props<Note> {
  title: string;
  notes: readonly Note[];
  isOpen?: boolean;
  children: (note: Note) => ReactNode;
}

/** A part of a report on files. Without notes, it is not there. */
export function FileNotes<Note>({ title, notes, isOpen = true, children }: Props<Note>): ReactNode {
  if (notes.length === 0) return null;
  return (
    <details open={isOpen} className="file-notes">
      <summary>{title}</summary>
      <ul className="plain-list">
        {notes.slice(0, MAX_SHOWN).map((note, index) => (
          <li key={index}>{children(note)}</li>
        ))}
        {notes.length > MAX_SHOWN && <li className="muted">And {notes.length - MAX_SHOWN} more.</li>}
      </ul>
    </details>
  );
}
