import "./notices.css";
import { useEffect, useRef, type ReactNode } from "react";
import { Toaster } from "sonner";

/** How much of the window's height the notices have taken from the page. */
export const noticesHeight = (): number =>
  parseFloat(document.documentElement.style.getPropertyValue("--notices-height")) || 0;

/** The two newest toasts, as rows along the foot of the window. The page and its dialogs make room, so that nothing is covered. */
export function Notices(): ReactNode {
  const strip = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = strip.current;
    if (!element) return undefined;
    let frame = 0;
    const makeRoom = (): void =>
      document.documentElement.style.setProperty("--notices-height", `${element.offsetHeight}px`);
    // In the next frame, since resizing what other observers watch is an error in this one.
    const observer = new ResizeObserver(() => (frame = requestAnimationFrame(makeRoom)));
    observer.observe(element);
    return () => {
      cancelAnimationFrame(frame);
      observer.disconnect();
    };
  }, []);
  return (
    <div ref={strip} className="notices">
      <Toaster expand visibleToasts={2} position="bottom-center" duration={6000} />
    </div>
  );
}
