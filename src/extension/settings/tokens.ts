import * as v from "valibot";
import type { Credentials } from "../../base/net/http.ts";
import type { Store } from "../../base/storage/store.ts";
import { type Format, Versioned } from "../../base/storage/versioned.ts";
import { SERVICE_NAMES, type Service, TOKEN_SERVICES } from "./token-services.ts";

const token = v.optional(v.object({ secret: v.string(), savedAt: v.number() }));
const stored = v.object({ archive: token, github: token });

const TOKENS_FORMAT: Format<v.InferOutput<typeof stored>> = {
  key: "tokens",
  version: 1,
  shape: stored,
  initial: {},
};

export type TokenState = "none" | "saved" | "rejected";

/** Hands each token out for its own origin only, and stops doing so once that origin has rejected it. */
export class Tokens implements Credentials {
  readonly #stored: Versioned<v.InferOutput<typeof stored>>;

  constructor(
    secrets: Store,
    private readonly session: Store,
  ) {
    this.#stored = new Versioned(secrets, TOKENS_FORMAT);
  }

  async set(service: Service, secret: string | undefined): Promise<boolean> {
    const updated = await this.#stored.update((tokens) => ({
      ...tokens,
      [service]: secret ? { secret, savedAt: Date.now() } : undefined,
    }));
    await this.markAccepted(service);
    return updated.ok;
  }

  async secretOf(service: Service): Promise<string | undefined> {
    return (await this.#stored.read())[service]?.secret;
  }

  async stateOf(service: Service): Promise<TokenState> {
    const saved = (await this.#stored.read())[service];
    if (!saved) return "none";
    return (await this.session.get(`rejected ${service}`)) === saved.savedAt ? "rejected" : "saved";
  }

  async tokenFor(origin: string): Promise<string | undefined> {
    const service = serviceAt(origin);
    return service && (await this.stateOf(service)) === "saved" ? this.secretOf(service) : undefined;
  }

  async markRejected(origin: string): Promise<void> {
    const service = serviceAt(origin);
    if (service) await this.session.set(`rejected ${service}`, (await this.#stored.read())[service]?.savedAt);
  }

  markAccepted(service: Service): Promise<void> {
    return this.session.remove(`rejected ${service}`);
  }
}

function serviceAt(origin: string): Service | undefined {
  return SERVICE_NAMES.find((service) => TOKEN_SERVICES[service].origin === origin);
}
