import { useCallback, useSyncExternalStore } from "react";

/** A tablet's width, or less. The style sheets have the same figure. */
export const NARROW = "(width < 1200px)";
export const TOUCH = "(pointer: coarse)";

export function useMedia(query: string): boolean {
  const subscribe = useCallback(
    (onChange: () => void) => {
      const list = matchMedia(query);
      list.addEventListener("change", onChange);
      return () => list.removeEventListener("change", onChange);
    },
    [query],
  );
  return useSyncExternalStore(
    subscribe,
    () => matchMedia(query).matches,
    () => false,
  );
}
