import "./menu.css";
import { ChevronDown, ChevronRight } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { attempt } from "./attempt";
import { keyLabel } from "./keys";

export interface MenuItem {
  label: string;
  /** Whether the label is a name that a writer gave, which a browser must not translate. */
  isName?: boolean;
  detail?: string;
  keys?: string;
  colour?: string;
  disabled?: boolean;
  run?: () => unknown;
  items?: MenuEntry[];
}

export type MenuEntry = MenuItem | "line";

/** A menu is drawn outside the page's landmarks, so it brings one of its own. */
function Portal({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Portal>
      <section aria-label={label}>{children}</section>
    </DropdownMenu.Portal>
  );
}

/** An arrow at the foot of a menu while it has more below, since a tablet draws no scroll bar. */
function MoreBelow(): ReactNode {
  const end = useRef<HTMLDivElement>(null);
  const [hasMore, setHasMore] = useState(false);
  useEffect(() => {
    if (!end.current) return undefined;
    const observer = new IntersectionObserver((changes) => setHasMore(changes.at(-1)?.isIntersecting === false), {
      root: end.current.parentElement,
    });
    observer.observe(end.current);
    return () => observer.disconnect();
  }, []);
  return (
    <>
      <div ref={end} />
      {hasMore && (
        <div className="menu-more" aria-hidden>
          <ChevronDown />
        </div>
      )}
    </>
  );
}

function Entries({ entries }: { entries: readonly MenuEntry[] }): ReactNode {
  return entries.map((entry, index) => {
    if (entry === "line") return <DropdownMenu.Separator key={index} className="menu-line" />;
    const { label, detail, keys, colour, disabled, run, items } = entry;
    const text = (
      <span className="grow" translate={entry.isName ? "no" : undefined}>
        {label}
        {detail && <small>{detail}</small>}
      </span>
    );
    return items ? (
      <DropdownMenu.Sub key={index}>
        <DropdownMenu.SubTrigger className="menu-item" disabled={items.length === 0}>
          {text}
          <ChevronRight />
        </DropdownMenu.SubTrigger>
        <Portal label="Submenu">
          <DropdownMenu.SubContent className="menu" tabIndex={0} collisionPadding={8}>
            <Entries entries={items} />
            <MoreBelow />
          </DropdownMenu.SubContent>
        </Portal>
      </DropdownMenu.Sub>
    ) : (
      // After the menu has closed and given the focus back, so that what it opens can take it.
      <DropdownMenu.Item
        key={index}
        className="menu-item"
        disabled={disabled}
        onSelect={() => setTimeout(() => attempt(() => run?.()))}
      >
        {colour && <span className="swatch" style={{ background: colour }} />}
        {text}
        {keys && <kbd>{keyLabel(keys)}</kbd>}
      </DropdownMenu.Item>
    );
  });
}

/** A menu that opens from its child, a button. */
export function Menu({ entries, children }: { entries: readonly MenuEntry[]; children: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <Portal label="Menu">
        <DropdownMenu.Content className="menu" tabIndex={0} align="end" sideOffset={4} collisionPadding={8}>
          <Entries entries={entries} />
          <MoreBelow />
        </DropdownMenu.Content>
      </Portal>
    </DropdownMenu.Root>
  );
}

export interface PointedMenu {
  label: string;
  x: number;
  y: number;
  entries: MenuEntry[];
}

/** A menu beside a point of the window, where it can take the whole height. */
export function PointMenu({ menu, onClose }: { menu: PointedMenu; onClose: () => void }): ReactNode {
  return (
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      <DropdownMenu.Trigger
        aria-label={menu.label}
        tabIndex={-1}
        style={{ position: "fixed", left: menu.x, top: menu.y, minWidth: 0, minHeight: 0 }}
      />
      <Portal label="Menu">
        <DropdownMenu.Content
          className="menu"
          tabIndex={0}
          side="right"
          sideOffset={2}
          align="start"
          collisionPadding={8}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <Entries entries={menu.entries} />
          <MoreBelow />
        </DropdownMenu.Content>
      </Portal>
    </DropdownMenu.Root>
  );
}
