import { useId, type ReactNode } from "react";
import { languageName } from "@/lib/model/language-name";
import type { Passage } from "@/lib/recovery/offered-scripts";
import type { Offer } from "@/lib/recovery/offers";
import { counted } from "../ui/counted";

const MOST_CHARACTERS = 5000;
const SETTINGS: Record<string, string> = {
  cast: "Character",
  words: "Word for the spelling list",
  definitions: "Game definitions",
  playthroughs: "Playthrough",
  states: "Starting state",
};

function readable(value: unknown): string {
  if (typeof value !== "object" || value === null) return value === true ? "" : String(value);
  return Object.entries(value)
    .map(([key, each]) => `${key}: ${typeof each === "string" ? each : JSON.stringify(each)}`)
    .join("\n");
}

function describe(offer: Offer): { title: string; place?: string; passages: Passage[] } {
  if (offer.kind === "translation") {
    const { language, translation, instead } = offer;
    const title = `${languageName(language.code) ?? language.code} translation`;
    return { title, place: translation.base, passages: [{ text: translation.text, instead }] };
  }
  if (offer.kind === "comment") {
    const { author, text, suggestion } = offer.comment;
    const passages = [{ text: suggestion ? `${text}\nSuggested: ${suggestion}` : text }];
    return { title: `Comment by ${author.name}`, place: offer.quote, passages };
  }
  if (offer.kind === "setting")
    return { title: SETTINGS[offer.root] ?? "Setting", place: offer.name, passages: [{ text: readable(offer.value) }] };
  const { kind, path, node, passages, edits, isDeleted } = offer;
  const title = {
    lines: node ? `Lines in ${node}` : "Lines outside any node",
    node: `New node ${node ?? ""}`,
    file: `New file ${path}`,
    lineIds: `IDs for ${counted(edits?.list.length ?? 0, "line")}, by which translations find them`,
    headers: `Title or headers of ${node ?? "a node"}`,
  }[kind];
  return { title, place: isDeleted ? `${path}, which was deleted` : kind === "file" ? undefined : path, passages };
}

const shortened = (text: string): string =>
  text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text.trimEnd();

/** One thing that the old copy had. Without `onPutIn` it can only be read. */
export function OfferCard({ offer, onPutIn }: { offer: Offer; onPutIn: (() => void) | undefined }): ReactNode {
  const { title, place, passages } = describe(offer);
  const id = useId();
  return (
    <li className="side-card">
      <div className="row">
        <h3 id={id}>{title}</h3>
        <span className="grow muted clip" translate="no">
          {place}
        </span>
        {onPutIn ? (
          <button className="button" aria-describedby={id} onClick={onPutIn}>
            Put it in
          </button>
        ) : (
          <span className="muted">To copy by hand</span>
        )}
      </div>
      {passages.map(({ text, instead }, index) => (
        <div key={index}>
          {text.trim() && (
            <pre dir="auto" translate="no">
              {shortened(text)}
            </pre>
          )}
          {instead?.trim() && (
            <p className="muted instead">
              The project keeps its own wording too:{" "}
              <span dir="auto" translate="no">
                {shortened(instead.trim())}
              </span>
            </p>
          )}
        </div>
      ))}
      {"isCommented" in offer && offer.isCommented && (
        <p className="muted">These go in as comments, since as they are they would break the script.</p>
      )}
    </li>
  );
}
