export interface Point {
  x: number;
  y: number;
}

export interface DragHandlers {
  /** A finger has rested on the spot. It may still go on to drag. */
  onHold(at: Point): void;
  /** Gives whether there is anything to drag. */
  onStart(): boolean;
  /** Called on every frame, since what is under the pointer also changes as the list scrolls. */
  onOver(at: Point): void;
  /** Without a point, the drag was given up. */
  onEnd(at: Point | undefined): void;
}

const HOLD_MILLISECONDS = 400;
const CLICK_MILLISECONDS = 300;
/** How far a pointer strays before that counts as moving. */
const SLACK = { mouse: 5, touch: 10 };
/** Within so many pixels of its upper or lower edge, the list scrolls. */
const EDGE = 20;

const until = ({ signal }: AbortController): AddEventListenerOptions => ({ capture: true, passive: false, signal });

function scrollAtEdge(list: HTMLElement, { x, y }: Point, milliseconds: number): void {
  const { top, bottom, left, right } = list.getBoundingClientRect();
  const depth = Math.max(0, y - bottom + EDGE) - Math.max(0, top + EDGE - y);
  if (x >= left && x <= right) list.scrollTop += (Math.max(-2 * EDGE, Math.min(2 * EDGE, depth)) * milliseconds) / 32;
}

/**
 * Follows one press in a list to its end. A mouse drags at once; a finger that moves at once scrolls, and drags after a
 * rest. The browser's own drag and drop is not used, since not every touch screen has it, and it leaves no long press
 * for a menu.
 */
export function followPress(press: PointerEvent, list: HTMLElement, handlers: DragHandlers): void {
  const isTouch = press.pointerType !== "mouse";
  const [pressing, swallowing] = [new AbortController(), new AbortController()];
  let at = { x: press.clientX, y: press.clientY };
  let phase: "pressed" | "held" | "dragging" | "given up" = "pressed";
  let frame = 0;
  const hold = isTouch ? setTimeout(() => ((phase = "held"), handlers.onHold(at)), HOLD_MILLISECONDS) : undefined;

  const follow = (since: number): void => {
    const now = performance.now();
    scrollAtEdge(list, at, Math.min(now - since, 100));
    handlers.onOver(at);
    frame = requestAnimationFrame(() => follow(now));
  };
  const drop = (point: Point | undefined): void => {
    cancelAnimationFrame(frame);
    if (phase !== "dragging") return;
    phase = "given up";
    handlers.onEnd(point);
  };
  const end = (point?: Point): void => {
    clearTimeout(hold);
    pressing.abort();
    drop(point);
    // The click that ends a hold or a drag is still to come, at once or never.
    if (phase === "pressed") swallowing.abort();
    else setTimeout(() => swallowing.abort(), CLICK_MILLISECONDS);
    for (const type of ["pointerdown", "keydown"]) addEventListener(type, () => swallowing.abort(), until(swallowing));
  };
  const onMove = ({ clientX: x, clientY: y }: PointerEvent): void => {
    at = { x, y };
    const hasMoved = Math.hypot(x - press.clientX, y - press.clientY) > SLACK[isTouch ? "touch" : "mouse"];
    if (!hasMoved || phase === "dragging" || phase === "given up") return;
    if ((isTouch && phase === "pressed") || !handlers.onStart()) return end();
    phase = "dragging";
    follow(performance.now());
  };
  const swallow = (event: Event): void => {
    if (phase === "pressed") return;
    if (event.cancelable) event.preventDefault();
    if (!event.type.startsWith("touch")) event.stopPropagation();
  };
  const on = (type: `pointer${"move" | "up" | "cancel"}`, handle: (event: PointerEvent) => void): void =>
    addEventListener(type, (event) => event.pointerId === press.pointerId && handle(event), until(pressing));
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== "Escape" || phase !== "dragging") return;
    swallow(event);
    drop(undefined);
  };
  on("pointermove", onMove);
  on("pointerup", ({ clientX: x, clientY: y }) => end({ x, y }));
  on("pointercancel", () => end());
  addEventListener("blur", ({ target }) => target === window && end(), until(pressing));
  addEventListener("keydown", onKey, until(pressing));
  for (const type of ["touchmove", "touchend", "click", "contextmenu"])
    addEventListener(type, swallow, until(swallowing));
}
