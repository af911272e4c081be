import { test as base } from "vitest";
import { PageDesk } from "../../../src/background/page-desk.ts";
import { createServices } from "../../../src/background/services.ts";
import { SettingsDesk } from "../../../src/background/settings-desk.ts";
import { builtInSites } from "../../../src/forges/sites.ts";
import { TIMEOUT_MS } from "../../../src/net/http.ts";
import { SETTINGS_FORMAT } from "../../../src/settings/settings.ts";
import { Sandbox } from "../../sandbox/sandbox.js";

/** A store that a test can look into. Like the browser's, it keeps only what JSON can. */
function openStore() {
  const values = new Map();
  return {
    values,
    get: async (key) => (values.has(key) ? JSON.parse(values.get(key)) : undefined),
    set: async (key, value) => void values.set(key, JSON.stringify(value)),
    remove: async (key) => void values.delete(key),
  };
}

/** The background's own code, wired to a sandbox in place of a browser. Every built-in site is on. */
class World {
  sandbox = new Sandbox();
  archive = this.sandbox.archive;
  settings = {
    ...SETTINGS_FORMAT.initial,
    checkAutomatically: true,
    sites: builtInSites.map(({ base, type }) => ({ base, type, mode: "automatic" })),
  };
  platform = {
    fetch: this.sandbox.fetch,
    now: this.sandbox.now,
    timeoutMs: TIMEOUT_MS,
    session: openStore(),
    local: openStore(),
    secrets: openStore(),
    onChange: () => undefined,
    wakeAt: (time) => {
      this.alarm = time;
    },
  };
  services = createServices(this.platform);

  /** Forgets all that was in memory, as a worker that stops does. */
  restartWorker(changes) {
    this.services = createServices(Object.assign(this.platform, changes));
  }

  addOwnSite(base, type) {
    this.settings.sites.push({ base, type, mode: "automatic" });
    return this.sandbox.addSite(base, type);
  }

  desk(href, facts) {
    return PageDesk.open(this.services, this.settings, { href, facts: { notFound: false, ...facts } });
  }

  settingsDesk() {
    return new SettingsDesk(this.platform.local, this.services, async () => undefined);
  }

  /** What the badge settles on when the page is opened. */
  async open(href, facts) {
    const desk = this.desk(href, facts);
    const state = desk && (await desk.look("visit"));
    return state?.isPending ? desk.settle() : state;
  }

  async status(href, facts) {
    return (await this.open(href, facts))?.status;
  }

  async state(href, facts) {
    return (await this.status(href, facts))?.state;
  }

  async statusInPanel(href) {
    return (await this.desk(href).check({ fresh: false, thorough: true })).status;
  }

  /** As the panel does it: the full comparison first. */
  async cite(href) {
    await this.statusInPanel(href);
    const citation = await this.desk(href).cite();
    return citation.ok ? citation.value : citation.failure;
  }

  /** Skips to the alarm, and rings it. */
  async ring() {
    this.sandbox.skip(Math.max(this.alarm - this.sandbox.now(), 0) + 1);
    await this.services.saves.advance();
  }
}

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
  world: async ({}, use) => {
    const world = new World();
    await use(world);
    world.sandbox.close();
  },
  sandbox: ({ world }, use) => use(world.sandbox),
  archive: ({ world }, use) => use(world.archive),
});
