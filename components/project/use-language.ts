import { useEffect, useSyncExternalStore } from "react";
import { useStore } from "zustand";
import type { OpenLanguage } from "@/lib/project/languages";
import { attempt } from "../ui/attempt";
import { useProject } from "./context";

/** Loads a language. Undefined until it is there, and without a code. */
export function useLanguage(code: string | undefined): OpenLanguage | undefined {
  const { languages } = useProject();
  useEffect(() => attempt(() => code && languages.open(code)), [languages, code]);
  return useStore(languages.loaded, (loaded) => loaded.get(code ?? ""));
}

const NO_CHANGES = (): (() => void) => () => undefined;

/** Follows one thing in a language. `read` has to give the same value for as long as that has not changed. */
export function useInLanguage<Result>(language: OpenLanguage | undefined, read: () => Result): Result {
  return useSyncExternalStore(language?.changes.subscribe ?? NO_CHANGES, read);
}
