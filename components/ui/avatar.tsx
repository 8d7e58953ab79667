import type { ReactNode } from "react";

const initials = (name: string): string =>
  name
    .trim()
    .split(/\s+/)
    .slice(0, 2)
    .map((word) => [...word][0])
    .join("")
    .toUpperCase();

export function Avatar({ name, colour, isSmall }: { name: string; colour: number; isSmall?: boolean }): ReactNode {
  return (
    <span
      className={`avatar peer-${colour}${isSmall ? " small" : ""}`}
      role="img"
      translate="no"
      aria-label={name}
      title={isSmall ? name : undefined}
    >
      {initials(name)}
    </span>
  );
}
