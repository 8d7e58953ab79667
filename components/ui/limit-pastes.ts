import { requireSize, utf8Length } from "@/lib/model/sizes";
import { isAllowed } from "./attempt";

/** Stops text that is too large for the script or the box that it is pasted or dropped into, before either sees it. */
export function limitPastes(): () => void {
  const check = (event: ClipboardEvent | DragEvent): void => {
    const { target } = event;
    if (!(target instanceof Element)) return;
    const isBox = target.matches("input, textarea");
    const isScript = target.closest(".script") !== null && target.closest(".find-widget") === null;
    if (!isBox && !isScript) return;
    const text = ("clipboardData" in event ? event.clipboardData : event.dataTransfer)?.getData("text/plain") ?? "";
    if (isAllowed(() => requireSize("That text is", utf8Length(text), isScript ? "script" : "field"))) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  const listening = new AbortController();
  for (const type of ["paste", "drop"] as const)
    window.addEventListener(type, check, { capture: true, signal: listening.signal });
  return () => listening.abort();
}
