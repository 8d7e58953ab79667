import "./translate.css";
import { useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { baseCode } from "@/lib/model/settings";
import { useCanEdit, useProject } from "../project/context";
import { addLineIds } from "../project/line-id-actions";
import { useAnswer } from "../project/use-answer";
import { useLanguage } from "../project/use-language";
import { attempt } from "../ui/attempt";
import { counted } from "../ui/counted";
import { LanguageDialog } from "../ui/language-picker";
import { addLanguage, LanguageList } from "./language-list";
import { LanguagePage } from "./language-page";

const NO_LINES = { lines: [], untagged: 0 };

export function TranslateView({ code }: { code: string }): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const answer = useAnswer("sourceLines");
  const { lines, untagged } = answer ?? NO_LINES;
  const isBase = useStore(project.store, ({ settings }) => baseCode(settings) === code);
  const hasLanguages = useStore(project.store, ({ languages }) => languages.length > 0);
  const language = useLanguage(code);
  const [isAdding, setAdding] = useState(false);
  const notice = (text: string, action: string, run: () => unknown): ReactNode => (
    <div className="row translate-notice">
      <span className="grow">{text}</span>
      {canEdit ? (
        <button className="button primary" onClick={() => attempt(run)}>
          {action}
        </button>
      ) : (
        <span className="muted">An editor can do that.</span>
      )}
    </div>
  );
  return (
    <div className="translate">
      <LanguageList lines={lines} current={code} onAdd={() => setAdding(true)} />
      <section className="pane grow" aria-label="Translate">
        {untagged > 0 &&
          notice(
            `To be translated or recorded, a line needs an ID. ${counted(untagged, "line has", "lines have")} none yet.`,
            "Add line IDs",
            () => addLineIds(project),
          )}
        {untagged === 0 &&
          answer &&
          !hasLanguages &&
          notice("To translate the story, add a language.", "Add a language", () => setAdding(true))}
        {language && answer ? (
          <LanguagePage key={code} lines={lines} language={language} isBase={isBase} />
        ) : (
          <p className="empty">Loading…</p>
        )}
      </section>
      {isAdding && (
        <LanguageDialog
          title="Add a language"
          onPick={(picked) => addLanguage(project, picked)}
          onClose={() => setAdding(false)}
        />
      )}
    </div>
  );
}
