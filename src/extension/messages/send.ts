import browser from "webextension-polyfill";
import { fail, type Result, type Unreachable } from "../../base/net/result.ts";
import type { Notice, Replies, RequestOf, RequestType } from "./requests.ts";

export const EXTENSION = "Heirloom";

/** A worker that stops drops its open requests. Asking again starts a new one. */
const ATTEMPTS = 3;

export function extensionFailure(error: unknown): { ok: false; failure: Unreachable } {
  return fail({
    kind: "unreachable",
    host: EXTENSION,
    cause: "extension",
    detail: error instanceof Error ? error.message : String(error),
  });
}

/** Every request is safe to repeat. */
export async function send<Type extends RequestType>(
  type: Type,
  fields: Omit<RequestOf<Type>, "type">,
): Promise<Result<Replies[Type], Unreachable>> {
  let problem: unknown = "no reply";
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    if (attempt > 0) await new Promise((resume) => setTimeout(resume, 200 * attempt));
    try {
      const reply: Result<Replies[Type], Unreachable> | undefined = await browser.runtime.sendMessage({
        type,
        ...fields,
      });
      if (reply) return reply;
    } catch (error) {
      problem = error;
    }
  }
  return extensionFailure(problem);
}

/** Only the extension itself can send these. Returns the way to stop listening. */
export function onNotice(listen: (notice: Notice) => Promise<unknown> | undefined): () => void {
  const listener = (message: unknown) => listen(message as Notice) as Promise<unknown>;
  browser.runtime.onMessage.addListener(listener);
  return () => browser.runtime.onMessage.removeListener(listener);
}

/** A tab without our content script does not answer, which is no error. */
export function tellTab<Reply>(tabId: number, notice: Notice): Promise<Reply | undefined> {
  return browser.tabs.sendMessage<Notice, Reply>(tabId, notice).catch(() => undefined);
}
