import browser from "webextension-polyfill";
import type { Saves } from "../../engine/saves/saves.ts";

/** Sooner than an idle background is stopped. */
const EVERY_MS = 20_000;

async function isPrivateOpen(): Promise<boolean> {
  const [windows, pages] = await Promise.all([browser.windows.getAll(), browser.runtime.getContexts({})]);
  const list = browser.runtime.getURL("list.html");
  return (
    windows.some(({ incognito }) => incognito) ||
    pages.some(({ documentUrl }) => documentUrl?.startsWith(list) && new URL(documentUrl).searchParams.has("private"))
  );
}

/**
 * Returns the way to say that the private queue has changed. It lives in the background's memory, so that has to stay awake,
 * which a call to the browser does. A page cannot see to it: Chrome slows a hidden tab's timers to one a minute.
 */
export function stayAwakeFor(saves: () => Saves): () => void {
  let timer: ReturnType<typeof setInterval> | undefined;
  async function look(): Promise<void> {
    const { waiting, followed } = await saves().view();
    if (waiting.length + followed.length > 0 && (await isPrivateOpen())) return;
    clearInterval(timer);
    timer = undefined;
  }
  return () => {
    timer ??= setInterval(look, EVERY_MS);
  };
}
