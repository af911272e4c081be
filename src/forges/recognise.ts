import { startsWithSegments } from "./grammar.ts";
import type { Site } from "./sites.ts";
import { selfHostedHandlers } from "./table.ts";

/** Tells from a page which forge serves it, and under which sub-path. */
export function recogniseSite(page: Document, address: URL): Site | undefined {
  for (const handler of selfHostedHandlers.toReversed()) {
    const subPath = handler.recognise?.(page, address);
    if (subPath === undefined) continue;
    // The page has a say in the sub-path, never in the host.
    const leadsHere = subPath.startsWith("/") && startsWithSegments(address.pathname, subPath);
    return { base: address.origin + (leadsHere ? subPath : ""), type: handler.type };
  }
  return undefined;
}
