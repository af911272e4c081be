import * as v from "valibot";
import { fail, type Unreachable } from "../../base/net/result.ts";
import { Unwritable } from "../../base/storage/store.ts";
import {
  ownPageRequest,
  pageRequest,
  type Replies,
  type Request,
  type RequestOf,
  type RequestType,
} from "../messages/requests.ts";
import { EXTENSION, extensionFailure } from "../messages/send.ts";

export interface Sender {
  id?: string;
  url?: string;
  frameId?: number;
  tab?: { id?: number; incognito?: boolean };
}

export interface Caller {
  /** Set for a content script. */
  tabId?: number;
  inPrivate: boolean;
}

export type Handlers = { [Type in RequestType]: (request: RequestOf<Type>, caller: Caller) => Promise<Replies[Type]> };

export interface Self {
  id: string;
  /** Where the extension's own pages live. */
  root: string;
}

const anyRequest = v.variant("type", [pageRequest, ownPageRequest]);

/** Checks who sent a message and what it holds, and only then acts on it. Anything else is an error. */
export async function route(handlers: Handlers, self: Self, message: unknown, sender: Sender): Promise<unknown> {
  if (sender.id !== self.id || !sender.url) throw new Error("The sender is not this extension.");
  const isOwnPage = sender.url.startsWith(self.root);
  const parsed = v.safeParse(isOwnPage ? anyRequest : pageRequest, message);
  // Valibot's own message would quote the value, which could be a token.
  if (!parsed.success) throw new Error(`The message is not valid at "${v.getDotPath(parsed.issues[0]) ?? ""}".`);
  const request: Request = parsed.output;

  if (isOwnPage)
    return dispatch(handlers, request, { inPrivate: "inPrivate" in request && request.inPrivate === true });
  if (sender.tab?.id === undefined || sender.frameId !== 0) throw new Error("The sender is not a tab's top page.");
  if ("page" in request && URL.parse(request.page.href)?.origin !== new URL(sender.url).origin) {
    throw new Error("A page may ask only about its own site.");
  }
  return dispatch(handlers, request, { tabId: sender.tab.id, inPrivate: sender.tab.incognito === true });
}

function dispatch<Type extends RequestType>(
  handlers: Handlers,
  request: RequestOf<Type> & { type: Type },
  caller: Caller,
): Promise<Replies[Type]> {
  return handlers[request.type as Type](request, caller);
}

/** What the sender is told of a request that threw. */
export const failureOf = (error: unknown): { ok: false; failure: Unreachable } =>
  error instanceof Unwritable
    ? fail({ kind: "unreachable", host: EXTENSION, cause: "storage" })
    : extensionFailure(error);
