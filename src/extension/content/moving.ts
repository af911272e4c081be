import type { Badge } from "./badge.ts";

const DRAG_THRESHOLD_PX = 5;
const KEY_STEPS: Record<string, number> = { ArrowUp: -0.05, ArrowDown: 0.05 };

/** Lets the user move the badge along the edge, by dragging or with the arrow keys. Returns the way to place it. */
export function makeMovable(badge: Badge, onMoved: (position: number) => void): (position: number) => void {
  const { dock } = badge;
  let position = 0;
  let drag: { fromY: number; fromPosition: number; hasMoved: boolean } | undefined;

  function moveTo(wanted: number): void {
    position = Math.min(Math.max(wanted, 0), 1);
    badge.place(position);
  }

  dock.addEventListener("pointerdown", (event) => {
    if (event.isTrusted && event.button === 0) drag = { fromY: event.clientY, fromPosition: position, hasMoved: false };
  });
  const follow = (event: PointerEvent): void => {
    if (!event.buttons) drag = undefined;
    if (!drag || !event.isTrusted) return;
    const distance = event.clientY - drag.fromY;
    if (!drag.hasMoved && Math.abs(distance) < DRAG_THRESHOLD_PX) return;
    // With the pointer captured, the click that ends the drag goes to the dock and to neither button.
    if (!drag.hasMoved) dock.setPointerCapture(event.pointerId);
    drag.hasMoved = true;
    moveTo(drag.fromPosition + distance / Math.max(innerHeight - dock.offsetHeight, 1));
  };
  dock.addEventListener("pointermove", follow);
  // A quick drag is off the badge before its first move is reported.
  dock.addEventListener("pointerleave", follow);
  for (const ending of ["pointerup", "pointercancel"]) {
    dock.addEventListener(ending, () => {
      if (drag?.hasMoved) onMoved(position);
      drag = undefined;
    });
  }
  dock.addEventListener("keydown", (event) => {
    const step = KEY_STEPS[event.key];
    if (!step || !event.isTrusted) return;
    event.preventDefault();
    moveTo(position + step);
    onMoved(position);
  });

  let stored: number | undefined;
  return (given) => {
    if (given !== stored && !drag) moveTo(given);
    stored = given;
  };
}
