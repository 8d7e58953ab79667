import { Plus, X } from "lucide-react";
import { useRef, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { IconButton } from "../../ui/icon-button";
import { focusFirstBlank } from "./builder-dialog";

interface Props<Item> {
  /** What one item is called. */
  noun: string;
  items: readonly Item[];
  fewest: number;
  addLabel: string;
  create: () => Item;
  onChange: (items: Item[]) => void;
  children: (item: Item, change: (item: Item) => void, index: number) => ReactNode;
}

/** Sentences, one under the other, that can be added and taken out. */
export function SentenceList<Item>({
  noun,
  items,
  fewest,
  addLabel,
  create,
  onChange,
  children,
}: Props<Item>): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const changeAndFocus = (changed: Item[], index: number): void => {
    flushSync(() => onChange(changed));
    focusFirstBlank(list.current?.children[index]);
  };
  return (
    <div className="sentences" ref={list}>
      {items.map((item, index) => (
        <div key={index} className="sentence" role="group" aria-label={`${noun} ${index + 1}`}>
          <div className="sentence-blanks">
            {children(item, (changed) => onChange(items.with(index, changed)), index)}
          </div>
          {items.length > fewest && (
            <IconButton
              icon={X}
              label={`Take out ${noun.toLowerCase()} ${index + 1}`}
              onClick={() => changeAndFocus(items.toSpliced(index, 1), items.length - 1)}
            />
          )}
        </div>
      ))}
      <div>
        <button
          type="button"
          className="button quiet"
          onClick={() => changeAndFocus([...items, create()], items.length)}
        >
          <Plus />
          {addLabel}
        </button>
      </div>
    </div>
  );
}
