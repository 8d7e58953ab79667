import { belongsToInputMethod } from "./keys";

/**
 * Keeps the keys with which an input method picks, confirms or cancels its text from every field, form, dialog, menu
 * and shortcut. It has to listen before any of them does. Monaco tells such keys by itself, and needs to see them.
 */
export function guardInputMethods(): () => void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  let isTheirs = false;
  const onKeyDown = (event: KeyboardEvent): void => {
    const { target, key, isComposing } = event;
    isTheirs = belongsToInputMethod(event) && !(target instanceof Element && target.closest(".monaco-editor"));
    if (!isTheirs) return;
    event.stopImmediatePropagation();
    // The composition is over, so all that is left for the key to do is to send a form or to empty a search box.
    if (!isComposing && (key === "Enter" || key === "Escape")) event.preventDefault();
  };
  // This is where a browser sends a form, or breaks a line.
  const onKeyPress = (event: KeyboardEvent): void => {
    if (isTheirs && event.key === "Enter") event.preventDefault();
  };
  window.addEventListener("keydown", onKeyDown, options);
  window.addEventListener("keypress", onKeyPress, options);
  return () => listening.abort();
}
