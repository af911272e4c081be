import { tokenProblem } from "../../base/net/http.ts";
import { statusFailure } from "../../base/net/reply.ts";
import { ok, type Result, unreachable } from "../../base/net/result.ts";
import type { Store } from "../../base/storage/store.ts";
import { Versioned } from "../../base/storage/versioned.ts";
import { answersAsApi } from "../../forges/client.ts";
import { handlerOf } from "../../forges/table.ts";
import type { Overview } from "../messages/requests.ts";
import {
  applyChange,
  SETTINGS_FORMAT,
  type Settings,
  type SettingsChange,
  type SiteSetting,
} from "../settings/settings.ts";
import { type Service, TOKEN_SERVICES } from "../settings/token-services.ts";
import type { Services } from "./services.ts";

/** Answers the requests about settings and tokens. */
export class SettingsRequests {
  readonly #stored: Versioned<Settings>;

  constructor(
    local: Store,
    private readonly services: Services,
    private readonly areTokensStored: Promise<boolean>,
    private readonly onChange: (change: SettingsChange) => Promise<void>,
  ) {
    this.#stored = new Versioned(local, SETTINGS_FORMAT);
  }

  read(): Promise<Settings> {
    return this.#stored.read();
  }

  async overview(): Promise<Overview> {
    const { tokens } = this.services;
    const loaded = await this.#stored.load();
    return {
      settings: await this.read(),
      problem: loaded.ok ? undefined : loaded.failure,
      tokens: { archive: await tokens.stateOf("archive"), github: await tokens.stateOf("github") },
      areTokensStored: await this.areTokensStored,
    };
  }

  async change(change: SettingsChange): Promise<Overview> {
    const updated = await this.#stored.update((settings) => applyChange(settings, change));
    if (updated.ok) await this.onChange(change);
    return this.overview();
  }

  /** A typed address does not show where the install's sub-path ends, so the forge is asked. */
  async addSite(site: SiteSetting, otherBases: string[]): Promise<Overview> {
    const base = (await this.#findBase(site, otherBases)) ?? site.base;
    return this.change({ sites: [{ ...site, base }] });
  }

  async setToken(service: Service, secret: string | undefined): Promise<Overview> {
    if (!(await this.services.tokens.set(service, secret)))
      throw new Error("The tokens were stored by a newer version of Heirloom.");
    await Promise.all([this.onChange({}), this.services.saves.tryNow()]);
    return this.overview();
  }

  async testToken(service: Service): Promise<Result<"accepted" | "rejected" | "unchecked">> {
    const { tokens, http } = this.services;
    const { origin, testPath } = TOKEN_SERVICES[service];
    const secret = await tokens.secretOf(service);
    if (!secret) return ok("rejected");
    const url = origin + testPath;
    const reply = await http.textAs({ url, bucket: "token test", headers: { Accept: "application/json" } }, secret);
    if (!reply.ok) return reply;
    const problem = tokenProblem(reply.value);
    if (problem === "unchecked") return ok("unchecked");
    if (problem) {
      await tokens.markRejected(origin);
      return ok("rejected");
    }
    if (reply.value.status !== 200) return statusFailure(url, reply.value.status);
    if (reply.value.text.trimStart().startsWith("<")) return unreachable(url, "web-page");
    await tokens.markAccepted(service);
    return ok("accepted");
  }

  async #findBase({ base, type }: SiteSetting, otherBases: string[]): Promise<string | undefined> {
    const probe = handlerOf(type)?.probe;
    if (!probe || otherBases.length === 0) return undefined;
    const { http } = this.services;
    const candidates = [base, ...otherBases.filter((other) => new URL(other).origin === new URL(base).origin)];
    const answers = await Promise.all(candidates.map((candidate) => answersAsApi(http, `${candidate}/${probe}`)));
    // A forge at the root may refuse any path in JSON, so the shortest that answers is the one.
    return candidates.filter((_, index) => answers[index]).sort((left, right) => left.length - right.length)[0];
  }
}
