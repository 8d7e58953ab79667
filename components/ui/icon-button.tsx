import type { LucideIcon } from "lucide-react";
import { Tooltip } from "radix-ui";
import type { ComponentProps, ReactNode } from "react";

export function Tip({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <Tooltip.Root>
      {/* Focus that comes back from a menu or dialog would open it again. The label is read out anyway. */}
      <Tooltip.Trigger
        asChild
        onFocus={(event) => (event.currentTarget.matches(":focus-visible") ? undefined : event.preventDefault())}
      >
        {children}
      </Tooltip.Trigger>
      <Tooltip.Portal>
        {/* It is drawn outside the page's landmarks. */}
        <section aria-label="Tooltip">
          <Tooltip.Content className="tooltip" sideOffset={6} collisionPadding={6}>
            {label}
          </Tooltip.Content>
        </section>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}

interface Props extends ComponentProps<"button"> {
  icon: LucideIcon;
  label: string;
  keys?: string;
}

export function IconButton({ icon: Icon, label, keys, ...button }: Props): ReactNode {
  return (
    <Tip label={keys ? `${label} (${keys})` : label}>
      <button type="button" className="icon-button" aria-label={label} {...button}>
        <Icon />
      </button>
    </Tip>
  );
}
