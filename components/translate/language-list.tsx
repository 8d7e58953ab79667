import { EditRefused, progressOf, type SourceLine } from "@skein/engine";
import { Plus } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { languageProgress } from "@/lib/api/projects";
import { languageName } from "@/lib/model/language-name";
import type { LanguageProgress } from "@/lib/model/protocol";
import { baseCode, writeLanguage } from "@/lib/model/settings";
import type { OpenProject } from "@/lib/project/open-project";
import { useCanEdit, useProject } from "../project/context";
import { IconButton } from "../ui/icon-button";

const RECOUNT_MILLISECONDS = 1000;

export function addLanguage(project: OpenProject, code: string): void {
  const { settings, languages } = project.store.getState();
  if (code === baseCode(settings)) throw new EditRefused("The story is written in that language.");
  if (!languages.includes(code)) project.history.step(() => writeLanguage(project.doc, code, true));
  project.view.setState({ language: code });
}

/** A loaded language is counted here, a while after each change. The others are not loaded for this: the server counts them. */
function useProgress(lines: readonly SourceLine[]): Map<string, LanguageProgress> {
  const { id, languages } = useProject();
  const loaded = useStore(languages.loaded);
  const [stored, setStored] = useState<LanguageProgress[]>([]);
  const [own, setOwn] = useState<LanguageProgress[]>([]);
  // Offline, those that are not loaded show no figure.
  useEffect(() => void languageProgress(id).then(setStored, () => undefined), [id]);
  useEffect(() => {
    const count = (): void => {
      timer = undefined;
      setOwn(Array.from(loaded.values(), ({ code, translation }) => ({ code, ...progressOf(lines, translation) })));
    };
    let timer: ReturnType<typeof setTimeout> | undefined = setTimeout(count);
    const stops = Array.from(loaded.values(), ({ changes }) =>
      changes.subscribe(() => (clearTimeout(timer), (timer = setTimeout(count, RECOUNT_MILLISECONDS)))),
    );
    return () => (clearTimeout(timer), stops.forEach((stop) => stop()));
  }, [loaded, lines]);
  return new Map([...stored, ...own].map((progress) => [progress.code, progress]));
}

interface Props {
  lines: readonly SourceLine[];
  current: string;
  onAdd: () => void;
}

export function LanguageList({ lines, current, onAdd }: Props): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const { languages, settings } = useStore(project.store);
  const progress = useProgress(lines);
  const base = baseCode(settings);
  return (
    <nav className="pane language-list" aria-label="Languages">
      <div className="pane-header">
        <h2>Languages</h2>
        {canEdit && <IconButton icon={Plus} label="Add a language" onClick={onAdd} />}
      </div>
      <ul className="plain-list scroll">
        {[base, ...languages].map((code) => {
          const { done = 0, stale = 0, missing = 0 } = progress.get(code) ?? {};
          const all = done + stale + missing;
          return (
            <li key={code}>
              <button
                className="list-row"
                aria-current={code === current}
                onClick={() => project.view.setState({ language: code })}
              >
                <span className="clip">{languageName(code) ?? code}</span>
                {code === base && <small>The script itself, and its takes</small>}
                {code !== base && all > 0 && (
                  <>
                    <progress aria-label={`Progress in ${languageName(code)}`} value={done / all} />
                    <small>
                      {Math.floor((100 * done) / all)}%{missing > 0 && `, ${missing.toLocaleString("en")} missing`}
                      {stale > 0 && `, ${stale.toLocaleString("en")} stale`}
                    </small>
                  </>
                )}
              </button>
            </li>
          );
        })}
      </ul>
    </nav>
  );
}
