import project from "../../../package.json" with { type: "json" };
import { Gates } from "../../../src/base/net/gates.ts";
import { type Network, TIMEOUT_MS } from "../../../src/base/net/http.ts";
import { userAgent } from "../../../src/base/net/user-agent.ts";
import { memoryStore } from "../../../src/base/storage/store.ts";
import type { Clients } from "../../../src/engine/check/clients.ts";
import { createServices } from "../../../src/extension/background/services.ts";

const ignore = () => undefined;

/** The product's own clients, under its user agent, with no token and nothing stored. */
export function productClients(fetch: Network["fetch"]): Clients {
  return createServices({
    fetch: (url, init) =>
      fetch(url, { ...init, headers: { ...init.headers, "User-Agent": userAgent(project.version) } }),
    now: Date.now,
    gates: new Gates(),
    timeoutMs: TIMEOUT_MS,
    session: memoryStore(),
    local: memoryStore(),
    secrets: memoryStore(),
    onChange: ignore,
    onQueueChange: ignore,
    onEnd: ignore,
    wakeAt: ignore,
    downloads: { onChange: ignore, onEnd: ignore, wakeAt: ignore },
  }).clientsFor(true);
}
