import { linesOfScripts } from "@skein/engine";
import { History } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import type { LanguageDifference } from "@/lib/history/differences";
import type { LineDifference } from "@/lib/model/language";
import type { Snapshot } from "@/lib/model/snapshot";
import { IconButton } from "../ui/icon-button";

const PAGE = 100;

interface Props {
  language: LanguageDifference;
  /** The earlier and the later, for the lines' own words. */
  snapshots: [Snapshot, Snapshot];
  titles: string[];
  /** Undefined if the reader cannot restore. */
  onRestore: ((line: string) => void) | undefined;
}

function Side({
  code,
  own,
  other,
}: {
  code: string;
  own: LineDifference["before"];
  other: LineDifference["before"];
}): ReactNode {
  const { text, note, base, lock } = own.translation ?? {};
  const isOnlyBase =
    text && text === other.translation?.text && (base ?? lock) !== (other.translation.base ?? other.translation.lock);
  return (
    <td>
      {text ? (
        <p lang={code} dir="auto" translate="no">
          {text}
        </p>
      ) : (
        other.translation?.text && <p className="muted">Not translated</p>
      )}
      {isOnlyBase && base !== undefined && (
        <p className="muted">
          Translated from: <span translate="no">{base}</span>
        </p>
      )}
      {note && note !== other.translation?.note && <p className="muted">Note: {note}</p>}
      {own.take?.hash !== other.take?.hash && (
        <p className="muted">{!own.take ? "No take" : other.take ? "A different take" : "Has a take"}</p>
      )}
    </td>
  );
}

/** The lines of one language that differ, in the order of the script. */
export function TranslationDiff({
  language: { code, lines },
  snapshots: [earlier, later],
  titles,
  onRestore,
}: Props): ReactNode {
  const [most, setMost] = useState(PAGE);
  const rows = useMemo(() => {
    const byId = new Map(lines.map((line) => [line.id, line]));
    const rowsIn = ({ scripts }: Snapshot): (LineDifference & { words: string })[] =>
      (byId.size > 0 ? linesOfScripts(scripts).lines : []).flatMap(({ id, text }) => {
        const line = byId.get(id);
        byId.delete(id);
        return line ? { ...line, words: text } : [];
      });
    const placed = [...rowsIn(later), ...rowsIn(earlier)];
    return [...placed, ...Array.from(byId.values(), (line) => ({ ...line, words: line.id }))];
  }, [lines, earlier, later]);
  return (
    <div className="scroll translation-diff" tabIndex={0} role="group" aria-label="Translations that differ">
      <table className="table">
        <thead>
          <tr>
            <th>Line</th>
            <th>Earlier: {titles[0]}</th>
            <th>Later: {titles[1]}</th>
            {onRestore && (
              <th>
                <span className="unseen">Restore</span>
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, most).map(({ id, words, before, after }) => (
            <tr key={id}>
              <td dir="auto" translate="no">
                {words}
              </td>
              <Side code={code} own={before} other={after} />
              <Side code={code} own={after} other={before} />
              {onRestore && (
                <td>
                  <IconButton
                    icon={History}
                    label={`Restore the translation of ${words}`}
                    onClick={() => onRestore(id)}
                  />
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > most && (
        <button className="list-row link-button" onClick={() => setMost(most + PAGE)}>
          Show more lines
        </button>
      )}
    </div>
  );
}
