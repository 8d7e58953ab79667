import type { SaliencyName, Value } from "@skein/engine";
import { persist } from "zustand/middleware";
import { createStore, type StoreApi } from "zustand/vanilla";

/** How this writer test-plays one project. It is remembered in their browser. */
export interface PlayPreferences {
  /** Undefined for a new one each run. */
  seed: number | undefined;
  saliency: SaliencyName;
  /** The name of a starting state. */
  state: string | undefined;
  /** What game functions give without asking. A starting state's own come first. */
  functions: [string, Value][];
  watches: string[];
  breakOn: string[];
  /** Undefined for the base language. */
  language: string | undefined;
  /** Whether takes are played. */
  voice: boolean;
  typewriter: boolean;
  autoAdvance: boolean;
}

const DEFAULTS: PlayPreferences = {
  seed: undefined,
  saliency: "randomBestLeastRecentlyViewed",
  state: undefined,
  functions: [],
  watches: [],
  breakOn: [],
  language: undefined,
  voice: true,
  typewriter: false,
  autoAdvance: false,
};

export function createPreferences(projectId: string): StoreApi<PlayPreferences> {
  return createStore<PlayPreferences>()(persist(() => DEFAULTS, { name: `skein-play-${projectId}` }));
}
