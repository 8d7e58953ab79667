import { diffWords } from "diff";
import type { ReactNode } from "react";

/** A text with what has been taken out of it struck through, and what has been put in marked. */
export function WordDiff({ before, after }: { before: string; after: string }): ReactNode {
  return diffWords(before, after).map(({ value, added, removed }, index) => {
    const Tag = added ? "ins" : removed ? "del" : "span";
    return <Tag key={index}>{value}</Tag>;
  });
}
