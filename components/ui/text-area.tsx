import { simpleDiffString } from "lib0/diff";
import { useImperativeHandle, useLayoutEffect, useReducer, useRef, type ComponentProps, type ReactNode } from "react";

/**
 * A `textarea` that follows `value`. React's own rewrites the element's content after every key, with which Chrome
 * begins a new undo step, even in the middle of a composition.
 */
export function TextArea({
  value,
  ref,
  onChange,
  ...props
}: ComponentProps<"textarea"> & { value: string }): ReactNode {
  const box = useRef<HTMLTextAreaElement>(null);
  // A change that is refused leaves `value` as it was, so nothing else would take it out of the box.
  const [, recheck] = useReducer((count: number) => count + 1, 0);
  useImperativeHandle(ref, () => box.current as HTMLTextAreaElement, []);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element || element.value === value) return;
    const { index, insert } = simpleDiffString(element.value, value);
    element.value = value;
    if (element === document.activeElement) element.setSelectionRange(index + insert.length, index + insert.length);
  });
  return (
    <textarea ref={box} dir="auto" translate="no" {...props} onChange={(event) => (onChange?.(event), recheck())} />
  );
}
