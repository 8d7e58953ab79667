import { useSyncExternalStore } from "react";

/** The value of one of tokens.css's colours, for what cannot use CSS. */
export const tokenColour = (name: string): string => {
  const value = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  // The build shortens #ffffff to #fff, which Monaco refuses.
  return value.length === 4 ? value.replace(/[\da-f]/gi, "$&$&") : value;
};

function subscribe(onChange: () => void): () => void {
  const observer = new MutationObserver(onChange);
  observer.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  return () => observer.disconnect();
}

/** Whether the dark theme is on. It changes once the tokens have, which next-themes' own hook does not promise. */
export function useIsDark(): boolean {
  return useSyncExternalStore(
    subscribe,
    () => document.documentElement.dataset.theme === "dark",
    () => false,
  );
}
