import type { ProjectSettings } from "@skein/engine";
import { useStore } from "zustand";
import { writeSettings, type PlainSettings } from "@/lib/model/settings";
import { useSession } from "./context";

export function useSettings(): [ProjectSettings, (change: Partial<PlainSettings>) => void] {
  const { project, history, doc } = useSession();
  return [useStore(project, ({ settings }) => settings), (change) => history.step(() => writeSettings(doc, change))];
}
