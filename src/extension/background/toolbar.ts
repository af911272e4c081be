import browser, { type Action } from "webextension-polyfill";
import type { State } from "../../engine/verdict/status.ts";
import { LOOKS } from "../../words/looks.ts";
import { t } from "../../words/text.ts";

const SIZE = 32;
/** Readable on light and dark toolbars alike. */
const OUTLINE = "#7d8590";

function drawIcon(state: State): Action.ImageDataType | undefined {
  const { glyph, fill, ink = OUTLINE } = LOOKS[state];
  const pen = new OffscreenCanvas(SIZE, SIZE).getContext("2d");
  if (!pen) return undefined;
  pen.scale(SIZE / 24, SIZE / 24);
  pen.arc(12, 12, 11, 0, 2 * Math.PI);
  Object.assign(pen, { fillStyle: fill ?? "transparent", strokeStyle: fill ?? OUTLINE, lineWidth: 1.8 });
  pen.fill();
  pen.stroke();
  Object.assign(pen, { strokeStyle: ink, lineWidth: 2.4, lineCap: "round", lineJoin: "round" });
  pen.stroke(new Path2D(glyph));
  return pen.getImageData(0, 0, SIZE, SIZE) as Action.ImageDataType;
}

export async function showOnToolbar(tabId: number, state: State | null): Promise<void> {
  const imageData = state && drawIcon(state);
  // It fails only if the tab has closed.
  await Promise.allSettled([
    browser.action.setIcon(
      imageData ? { tabId, imageData: { [SIZE]: imageData } } : { tabId, path: { [SIZE]: `icons/${SIZE}.png` } },
    ),
    browser.action.setTitle({ tabId, title: state ? t("badge_name", t(`state_${state}`)) : t("extensionName") }),
  ]);
}
