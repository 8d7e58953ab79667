import { Tabs as Radix } from "radix-ui";
import type { ReactNode } from "react";

export function Tabs({
  tabs,
  initial,
}: {
  tabs: readonly { id: string; label: string; content: ReactNode }[];
  initial: string;
}): ReactNode {
  return (
    <Radix.Root className="tabs" defaultValue={initial}>
      <Radix.List>
        {tabs.map(({ id, label }) => (
          <Radix.Trigger key={id} value={id}>
            {label}
          </Radix.Trigger>
        ))}
      </Radix.List>
      {tabs.map(({ id, content }) => (
        <Radix.Content key={id} value={id} className="scroll">
          {content}
        </Radix.Content>
      ))}
    </Radix.Root>
  );
}
