import { createContext, useContext, type ComponentProps, type ReactNode } from "react";

/** Shows an address of Help. */
export const GoTo = createContext<(address: string) => void>(() => undefined);

export function HelpLink({ to, ...link }: { to: string } & ComponentProps<"a">): ReactNode {
  const goTo = useContext(GoTo);
  return <a {...link} href={`#${to}`} onClick={(event) => (event.preventDefault(), goTo(to))} />;
}
