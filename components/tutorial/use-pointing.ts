import { useEffect } from "react";

const LOOK_MILLISECONDS = 500;

/** The Insert toolbar's button of that name, or else the top bar's; or the toolbar, if it has folded the button away. */
function controlNamed(name: string): Element | undefined {
  const toolbar = document.querySelector("[role=toolbar][aria-label=Insert]") ?? undefined;
  const buttons = [...(toolbar?.querySelectorAll("button") ?? []), ...document.querySelectorAll(".top-bar .button")];
  const isNamed = (button: Element): boolean =>
    (button.getAttribute("aria-label") ?? button.textContent).trim() === name && button.getClientRects().length > 0;
  return buttons.find(isNamed) ?? toolbar;
}

/** Draws a ring around a control. It keeps looking, since panes come and go. */
export function usePointing(name: string | undefined): void {
  useEffect(() => {
    if (name === undefined) return undefined;
    let pointed: Element | undefined;
    const point = (control: Element | undefined): void => {
      if (control === pointed) return;
      pointed?.removeAttribute("data-pointed");
      control?.setAttribute("data-pointed", "");
      pointed = control;
    };
    point(controlNamed(name));
    const timer = setInterval(() => point(controlNamed(name)), LOOK_MILLISECONDS);
    return () => {
      clearInterval(timer);
      point(undefined);
    };
  }, [name]);
}
