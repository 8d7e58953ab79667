import { AUDIO_FILE, type SourceLine } from "@skein/engine";
import { ChevronDown } from "lucide-react";
import { useEffect, useMemo, useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { isAtLeast } from "@/lib/model/roles";
import type { OpenLanguage } from "@/lib/project/languages";
import { filterLines, NO_FILTER } from "@/lib/translate/filter";
import { useProject } from "../project/context";
import { Menu } from "../ui/menu";
import { FilterBar } from "./filter-bar";
import { Grid } from "./grid";
import { sheetMenu, voiceMenu } from "./language-menus";
import { LineDetails } from "./line-details";
import { SheetDialog } from "./sheet-dialog";
import { TakesDialog } from "./takes-dialog";
import { useSpeakerNames } from "./use-speaker-names";

interface Props {
  lines: readonly SourceLine[];
  language: OpenLanguage;
  isBase: boolean;
}

/** Files that were picked or dropped for this language: one sheet, or takes. */
function Arrivals({ lines, language, isBase }: Props): ReactNode {
  const { view } = useProject();
  const files = useStore(view, ({ forLanguage }) => forLanguage);
  if (!files) return null;
  const shared = { lines, language, onClose: () => view.setState({ forLanguage: undefined }) };
  const [only] = files;
  return only && files.length === 1 && !isBase && !AUDIO_FILE.test(only.path) ? (
    <SheetDialog file={only.file} {...shared} />
  ) : (
    <TakesDialog files={files} {...shared} />
  );
}

export function LanguagePage({ lines, language, isBase }: Props): ReactNode {
  const project = useProject();
  const canWrite = useStore(project.access, ({ role }) => isAtLeast(role, "translator"));
  const hasArrivals = useStore(project.view, ({ forLanguage }) => forLanguage !== undefined);
  const [filter, setFilter] = useState(NO_FILTER);
  const nameOf = useSpeakerNames();
  const hasPlaceholders = useMemo(() => lines.some(({ placeholders }) => placeholders.length > 0), [lines]);
  const [picked, setPicked] = useState<SourceLine>();
  // Not again with each key, or a line would leave "Missing" at its first letter.
  const shown = useMemo(
    () => (hasArrivals ? lines : filterLines(lines, language, filter)),
    [lines, language, filter, hasArrivals],
  );
  const places = useMemo(() => new Map(lines.map(({ id }, index) => [id, index])), [lines]);
  const at = places.get(picked?.id ?? "") ?? -1;
  const selected = lines[at] ?? picked;
  const id = selected?.id;
  useEffect(() => {
    project.presence.share({ translating: id && `${language.code} ${id}` });
    return () => project.presence.share({ translating: undefined });
  }, [project, language, id]);

  const menu = (label: string, entries: typeof sheetMenu): ReactNode => (
    <Menu entries={entries(project, language, lines, canWrite)}>
      <button className="button">
        {label}
        <ChevronDown />
      </button>
    </Menu>
  );
  return (
    <>
      <div className="row translate-bar">
        <FilterBar lines={lines} filter={filter} isBase={isBase} nameOf={nameOf} onChange={setFilter} />
        <span className="grow" />
        {!isBase && menu("Sheets", sheetMenu)}
        {menu("Voice", voiceMenu)}
      </div>
      {hasPlaceholders && (
        <p className="translate-bar muted">
          <code translate="no">{"{0}"}</code> and <code translate="no">{"{1}"}</code> are blanks that the game fills in,
          as with a name or a number.{" "}
          {isBase ? "Pick a line to see what goes in them." : "Keep each one in your translation."}
        </p>
      )}
      {shown.length > 0 ? (
        <Grid
          lines={shown}
          selected={id}
          nameOf={nameOf}
          language={language}
          isBase={isBase}
          canWrite={canWrite}
          onSelect={setPicked}
        />
      ) : (
        <p className="empty">
          {lines.length > 0 ? "No line fits these filters." : "Lines appear here once they have IDs."}
        </p>
      )}
      {selected && (
        <LineDetails
          line={selected}
          around={
            at < 0 ? [selected] : lines.slice(Math.max(0, at - 2), at + 3).filter(({ node }) => node === selected.node)
          }
          {...{ language, isBase, canWrite }}
        />
      )}
      <Arrivals {...{ lines, language, isBase }} />
    </>
  );
}
