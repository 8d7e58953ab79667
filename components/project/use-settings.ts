import type { ProjectSettings } from "@skein/engine";
import { useStore } from "zustand";
import { writeSettings, type PlainSettings } from "@/lib/model/settings";
import { useProject } from "./context";

export function useSettings(): [ProjectSettings, (change: Partial<PlainSettings>) => void] {
  const { store, history, doc } = useProject();
  return [useStore(store, ({ settings }) => settings), (change) => history.step(() => writeSettings(doc, change))];
}
