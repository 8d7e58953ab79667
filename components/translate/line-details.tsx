import { checkTranslation, stateOf, takeName, takeState, type SourceLine, type Translation } from "@skein/engine";
import type { ReactNode } from "react";
import { assetUrl } from "@/lib/api/projects";
import type { OpenLanguage } from "@/lib/project/languages";
import { useProject } from "../project/context";
import { useInLanguage } from "../project/use-language";
import { CommitInput } from "../ui/field";
import { WordDiff } from "../ui/word-diff";

interface Props {
  line: SourceLine;
  /** The lines of its node just before and after it, and itself. */
  around: readonly SourceLine[];
  language: OpenLanguage;
  isBase: boolean;
  canWrite: boolean;
}

export function LineDetails({ line, around, language, isBase, canWrite }: Props): ReactNode {
  const project = useProject();
  useInLanguage(language, () => language.changes.getState());
  const { id, text: base, path, node, comment, tags, placeholders } = line;
  const [translation, ...others] = language.versions(id) ?? [];
  const text = translation?.text ?? "";
  const take = language.take(id);
  const write = (next: Translation): void => language.write(id, next, project.presence.self.getState().name);
  const showInScript = (): void => project.revealLine(line, true);
  return (
    <section className="line-details" aria-label="The selected line">
      <div tabIndex={0} role="group" aria-label="The lines around it">
        <p className="muted">
          {path && (
            <button className="link-button" onClick={showInScript}>
              <span translate="no">{node}</span>, line {line.line}
            </button>
          )}{" "}
          <code translate="no">
            {[id, ...tags.filter((tag) => tag !== "lastline")].map((tag) => `#${tag}`).join(" ")}
          </code>
        </p>
        {around.map((each) => (
          <p key={each.id} dir="auto" translate="no" className={each.id === id ? "this-line" : "muted"}>
            {each.isOption && "→ "}
            {each.text}
          </p>
        ))}
      </div>
      <div>
        {placeholders.length > 0 && (
          <p className="muted" translate="no">
            {placeholders.map((source, at) => `{${at}} is ${source}`).join("; ")}
          </p>
        )}
        {comment && (
          <p>
            From the writers: <span translate="no">{comment}</span>
          </p>
        )}
        {translation && stateOf(translation, base) === "stale" && (
          <p>
            <span className="badge">Stale</span>{" "}
            {translation.base === undefined ? (
              "The base text has changed since this was translated."
            ) : (
              <span translate="no">
                <WordDiff before={translation.base} after={base} />
              </span>
            )}{" "}
            {canWrite && (
              <button className="link-button" onClick={() => write({ text, base, note: translation.note })}>
                It still fits
              </button>
            )}
          </p>
        )}
        {(text ? checkTranslation(base, text, language.code, line.speaker) : []).map((fault) => (
          <p key={fault} className="error-text">
            {fault}
          </p>
        ))}
        {others
          .filter((other) => other.text !== text)
          .map((other) => (
            <p key={other.key}>
              {other.by ?? "Someone"} wrote at the same time:{" "}
              <q dir="auto" translate="no">
                {other.text}
              </q>{" "}
              {canWrite && (
                <>
                  <button className="link-button" onClick={() => (language.discard(other), write(other))}>
                    Use this
                  </button>{" "}
                  <button className="link-button" onClick={() => language.discard(other)}>
                    Discard it
                  </button>
                </>
              )}
            </p>
          ))}
        {(!isBase || translation?.note) && (
          <CommitInput
            key={id}
            aria-label="Note"
            placeholder="A note on this translation"
            readOnly={!canWrite}
            value={translation?.note ?? ""}
            onCommit={(note) => write({ text, ...translation, note })}
          />
        )}
        {take ? (
          <audio controls aria-label="The take" preload="none" src={assetUrl(project.id, take.hash)} />
        ) : (
          <p className="muted">No take. Drop {takeName(id)}.wav here to add one.</p>
        )}
        {takeState(take, text || base) === "old" && (
          <p className="warning-text">The text has changed since this take was added.</p>
        )}
      </div>
    </section>
  );
}
