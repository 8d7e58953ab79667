import type { ReactNode } from "react";
import type { PlayedLine } from "@/lib/engine/play/types";
import { styledParts } from "@/lib/publish/styled";
import { useTypewriter } from "./use-pacing";
import { useSpoken } from "./use-spoken";

/** What a line says, with its markup. What the typewriter has not reached keeps its room, so that nothing jumps. */
export function Speech({ line: base, isTyped = false }: { line: PlayedLine; isTyped?: boolean }): ReactNode {
  const { line } = useSpoken(base);
  const parts = styledParts(line).map((part) => ({ ...part, letters: [...part.text] }));
  const shown = useTypewriter(line.text.length, isTyped);
  return parts.map(({ letters, className, colour }, index) => {
    const cut = Math.max(0, shown - parts.slice(0, index).reduce((sum, part) => sum + part.letters.length, 0));
    return (
      <span key={index} className={className} style={{ color: colour }}>
        {letters.slice(0, cut).join("")}
        {cut < letters.length && <span className="untyped">{letters.slice(cut).join("")}</span>}
      </span>
    );
  });
}
