import type { LucideIcon } from "lucide-react";
import { Popover } from "radix-ui";
import { useEffect, useEffectEvent, useLayoutEffect, useMemo, useState, type ReactNode } from "react";
import { belongsToInputMethod } from "../../ui/keys";
import type { Editor } from "../../ui/monaco/monaco";

interface Item {
  label: string;
  detail: string;
  icon?: LucideIcon;
}

interface Props<Each> {
  editor: Editor;
  label: string;
  items: readonly Each[];
  /** What to open under, in place of the caret. */
  under?: HTMLElement;
  /** Whether it is a question of its own, with each detail under its label. Typing on then closes it. */
  isStacked?: boolean;
  onPick: (item: Each) => void;
  onClose: () => void;
}

function caretBox(editor: Editor): DOMRect {
  const [position, box] = [editor.getPosition(), editor.getDomNode()?.getBoundingClientRect()];
  const at = position && editor.getScrolledVisiblePosition(position);
  return at && box ? new DOMRect(box.left + at.left, box.top + at.top, 0, at.height) : new DOMRect();
}

/** A list that takes the arrows, Enter, Tab and Escape while the keyboard stays in the text, so that no letter is lost. */
export function CaretMenu<Each extends Item>({
  editor,
  label,
  items,
  under,
  isStacked,
  onPick,
  onClose,
}: Props<Each>): ReactNode {
  const [active, setActive] = useState<string>();
  const index = Math.max(
    0,
    items.findIndex((item) => item.label === active),
  );
  const current = items[index];
  const anchor = useMemo(() => {
    const box = under?.getBoundingClientRect() ?? caretBox(editor);
    return { current: { getBoundingClientRect: () => box } };
  }, [editor, under]);
  const close = useEffectEvent(onClose);
  const onKey = useEffectEvent((event: KeyboardEvent): void => {
    const { key } = event;
    if (belongsToInputMethod(event) || event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === "ArrowDown" || key === "ArrowUp")
      setActive(items.at((index + (key === "ArrowUp" ? -1 : 1)) % items.length)?.label);
    else if ((key === "Enter" || key === "Tab") && current) onPick(current);
    else if (key === "Escape") onClose();
    else return isStacked && key !== "Shift" ? onClose() : undefined;
    event.preventDefault();
    event.stopPropagation();
  });
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent): void => (editor.hasTextFocus() ? onKey(event) : undefined);
    window.addEventListener("keydown", listener, true);
    return () => window.removeEventListener("keydown", listener, true);
  }, [editor]);
  useEffect(() => {
    const listener = ({ target }: PointerEvent): void =>
      target instanceof Element && target.closest(".caret-menu") ? undefined : close();
    window.addEventListener("pointerdown", listener, true);
    return () => window.removeEventListener("pointerdown", listener, true);
  }, []);
  return (
    <Popover.Root open>
      <Popover.Anchor virtualRef={anchor} />
      <Popover.Content
        className="menu caret-menu"
        role="listbox"
        aria-label={label}
        align="start"
        sideOffset={4}
        collisionPadding={8}
        onOpenAutoFocus={(event) => event.preventDefault()}
        onCloseAutoFocus={(event) => event.preventDefault()}
        onMouseDown={(event) => event.preventDefault()}
      >
        {items.map((item) => (
          <div
            key={item.label}
            ref={(element) => void (item === current && element?.scrollIntoView({ block: "nearest" }))}
            className="menu-item"
            role="option"
            aria-selected={item === current}
            data-selected={item === current}
            onPointerMove={({ movementX, movementY }) => (movementX || movementY) && setActive(item.label)}
            onClick={() => onPick(item)}
          >
            {item.icon && <item.icon />}
            <span className="grow">
              {item.label}
              {isStacked && <small>{item.detail}</small>}
            </span>
            {!isStacked && <small>{item.detail}</small>}
          </div>
        ))}
      </Popover.Content>
      <span className="unseen" role="status">
        {current && `${current.label}. ${current.detail}. ${index + 1} of ${items.length}.`}
      </span>
    </Popover.Root>
  );
}
