import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { useState, type ReactNode } from "react";

interface Props {
  title: string;
  isWide?: boolean;
  /** Takes nearly the whole window. */
  isFull?: boolean;
  /** Leaves the title to screen readers, and the whole box to the children. */
  isBare?: boolean;
  onClose: () => void;
  children: ReactNode;
}

export function Dialog({ title, isWide, isFull, isBare, onClose, children }: Props): ReactNode {
  const [opener] = useState(() => document.activeElement);
  const restoreFocus = (event: Event): void => {
    event.preventDefault();
    // Unless what the dialog did has put the focus somewhere already.
    if (document.activeElement === document.body && opener instanceof HTMLElement) opener.focus();
  };
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="overlay" />
        <Radix.Content
          className={`dialog${isWide ? " wide" : ""}${isFull ? " full" : ""}${isBare ? " bare" : ""}`}
          aria-describedby={undefined}
          onCloseAutoFocus={restoreFocus}
        >
          <Radix.Title className={isBare ? "unseen" : undefined}>{title}</Radix.Title>
          {children}
          {!isBare && (
            <Radix.Close
              className="icon-button"
              aria-label="Close"
              style={{ position: "absolute", top: 15, right: 14 }}
            >
              <X />
            </Radix.Close>
          )}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
