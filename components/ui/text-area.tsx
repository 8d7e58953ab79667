import { simpleDiffString } from "lib0/diff";
import { useImperativeHandle, useLayoutEffect, useRef, type ComponentProps, type ReactNode } from "react";

/**
 * A `textarea` that follows `value`. React's own rewrites the element's content after every key, with which Chrome
 * begins a new undo step, even in the middle of a composition.
 */
export function TextArea({ value, ref, ...props }: ComponentProps<"textarea"> & { value: string }): ReactNode {
  const box = useRef<HTMLTextAreaElement>(null);
  useImperativeHandle(ref, () => box.current as HTMLTextAreaElement, []);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element || element.value === value) return;
    const { index, insert } = simpleDiffString(element.value, value);
    element.value = value;
    if (element === document.activeElement) element.setSelectionRange(index + insert.length, index + insert.length);
  });
  return <textarea ref={box} dir="auto" translate="no" {...props} />;
}
