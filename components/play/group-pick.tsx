import type { SaliencyName } from "@skein/engine/runtime";
import { Check, Shuffle } from "lucide-react";
import type { ReactNode } from "react";
import type { PickView } from "@/lib/engine/play/types";
import { counted } from "../ui/counted";

export const STRATEGY_RULES: Record<SaliencyName, string> = {
  randomBestLeastRecentlyViewed: "Least seen, then most specific, then at random",
  bestLeastRecentlyViewed: "Least seen, then most specific, then the first",
  best: "Most specific, then the first",
  first: "The first that passes",
};

/** Why a group picked what it did. */
export function GroupPick({ pick: { items, index, strategy } }: { pick: PickView }): ReactNode {
  return (
    <details className="group-pick" onClick={(event) => event.stopPropagation()}>
      <summary>
        <Shuffle />
        {index < 0 ? `None of ${items.length} passed` : `Picked from ${items.length}`}
      </summary>
      <p>{strategy === "given" ? "This run says which" : STRATEGY_RULES[strategy]}.</p>
      <ul className="plain-list">
        {items.slice(0, 100).map(({ label, condition, passing, complexity, views }, at) => (
          <li key={at} className={at === index ? "picked" : undefined}>
            <span className="row">
              <span className="grow clip" dir="auto" translate="no">
                {label}
              </span>
              {at === index && <Check role="img" aria-label="Picked" />}
            </span>
            {condition && <span translate="no">{condition} · </span>}
            {passing ? `seen ${counted(views, "time")}, specificity ${complexity}` : "does not pass"}
          </li>
        ))}
      </ul>
    </details>
  );
}
