import { checkTranslation, stateOf, takeState, type SourceLine } from "@skein/engine";
import { useVirtualizer } from "@tanstack/react-virtual";
import { CornerDownRight, TriangleAlert, Volume2 } from "lucide-react";
import { memo, useCallback, useRef, type ReactNode } from "react";
import { useStore } from "zustand";
import { useShallow } from "zustand/react/shallow";
import type { OpenLanguage } from "@/lib/project/languages";
import { useProject } from "../project/context";
import { useInLanguage } from "../project/use-language";
import { Avatar } from "../ui/avatar";
import { TranslationInput } from "./translation-input";

const ROW_HEIGHT = 50;

interface Shared {
  language: OpenLanguage;
  /** The base language has nothing to translate. */
  isBase: boolean;
  canWrite: boolean;
  nameOf: (speaker: string) => string;
  onSelect: (line: SourceLine) => void;
}

interface RowProps extends Shared {
  line: SourceLine;
  index: number;
  isSelected: boolean;
  startsNode: boolean;
  goTo: (index: number) => void;
}

const Row = memo(function Row({
  line,
  index,
  isSelected,
  startsNode,
  language,
  isBase,
  canWrite,
  nameOf,
  onSelect,
  goTo,
}: RowProps): ReactNode {
  const { id, text: base, speaker, node, comment, isOption } = line;
  const versions = useInLanguage(language, () => language.versions(id));
  const [translation] = versions ?? [];
  const take = useInLanguage(language, () => takeState(language.take(id), language.translation(id)?.text || base));
  const here = `${language.code} ${id}`;
  const peers = useStore(
    useProject().presence.peers,
    useShallow((all) => all.filter(({ translating }) => translating === here)),
  );
  const isFaulty =
    versions?.some(({ text }) => text !== translation?.text) ||
    (translation?.text && checkTranslation(base, translation.text, language.code, speaker).length > 0);
  return (
    <div
      role="row"
      aria-rowindex={index + 2}
      className={`grid-row${isSelected ? " selected" : ""}${startsNode ? " starts-node" : ""}`}
      style={{ top: index * ROW_HEIGHT }}
      tabIndex={isBase ? 0 : -1}
      onFocus={() => onSelect(line)}
      onClick={() => onSelect(line)}
    >
      <div role="cell" translate="no">
        <strong className="clip" title={speaker || undefined}>
          {isOption && <CornerDownRight role="img" aria-label="Option" />}
          {nameOf(speaker)}
        </strong>
        {startsNode && <small className="clip">{node}</small>}
      </div>
      <p role="cell" dir="auto" translate="no">
        {base}
      </p>
      {!isBase && (
        <div role="cell">
          <TranslationInput line={line} language={language} canWrite={canWrite} onMove={(by) => goTo(index + by)} />
        </div>
      )}
      <div role="cell">
        <span className="row" style={{ gap: 5 }}>
          {peers.map((peer) => (
            <Avatar key={peer.clientId} {...peer} />
          ))}
          {stateOf(translation, base) === "stale" && <span className="badge">Stale</span>}
          {isFaulty && <TriangleAlert className="error-text" role="img" aria-label="Has a problem" />}
          {take !== "missing" && (
            <Volume2
              className={take === "old" ? "warning-text" : "muted"}
              role="img"
              aria-label={take === "old" ? "Old take" : "Has a take"}
            />
          )}
        </span>
        <small className="clip" translate="no">
          {[comment, translation?.note].filter(Boolean).join(" · ")}
        </small>
      </div>
    </div>
  );
});

/** Rows have one height, so that the cost of scrolling and typing does not depend on their number. */
export function Grid({
  lines,
  selected,
  ...shared
}: Shared & { lines: readonly SourceLine[]; selected: string | undefined }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- it only matters to the React Compiler, which is not used
  const list = useVirtualizer({
    count: lines.length,
    getScrollElement: () => box.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 4,
  });
  const goTo = useCallback(
    (index: number) => box.current?.querySelector<HTMLElement>(`[aria-rowindex="${index + 2}"] textarea`)?.focus(),
    [],
  );
  return (
    <div
      role="table"
      aria-label="Lines"
      aria-rowcount={lines.length + 1}
      className={shared.isBase ? "pane-body grid base" : "pane-body grid"}
    >
      <div role="row" className="grid-row grid-head">
        {["Speaker", "Base text", ...(shared.isBase ? [] : ["Translation"]), "Notes"].map((name) => (
          <div key={name} role="columnheader">
            {name}
          </div>
        ))}
      </div>
      <div ref={box} role="rowgroup" className="scroll">
        <div style={{ position: "relative", height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index }) => {
            const line = lines[index] as SourceLine;
            return (
              <Row
                key={line.id}
                {...shared}
                {...{ line, index, goTo }}
                isSelected={line.id === selected}
                startsNode={line.node !== lines[index - 1]?.node}
              />
            );
          })}
        </div>
      </div>
    </div>
  );
}
