import { setTimeout as pause } from "node:timers/promises";
import { test as base } from "vitest";
import { Gates } from "../../../src/base/net/gates.ts";
import { TIMEOUT_MS } from "../../../src/base/net/http.ts";
import { RowJudge } from "../../../src/engine/judge/row-judge.ts";
import { PageRequests } from "../../../src/extension/background/page-requests.ts";
import { createServices } from "../../../src/extension/background/services.ts";
import { SettingsRequests } from "../../../src/extension/background/settings-requests.ts";
import { listSites, SETTINGS_FORMAT } from "../../../src/extension/settings/settings.ts";
import { listOwner } from "../../../src/forges/owners.ts";
import { builtInSites } from "../../../src/forges/sites.ts";
import { Dispatcher } from "../../../src/paper/checking/dispatcher.ts";
import { readDocument } from "../../../src/paper/documents/read-document.ts";
import { recordOf } from "../../../src/paper/exports/records.ts";
import { sourceForDocument, takeIn } from "../../../src/paper/intake/take-in.ts";
import { gather } from "../../../src/paper/links/gather.ts";
import { List } from "../../../src/paper/list/list.ts";
import { ListStore } from "../../../src/paper/list/list-store.ts";
import { Sandbox } from "../../sandbox/sandbox.js";

/** A store that a test can look into. Like the browser's, it keeps only what JSON can. */
export function openStore() {
  const values = new Map();
  return {
    values,
    get: async (key) => (values.has(key) ? JSON.parse(values.get(key)) : undefined),
    set: async (key, value) => void values.set(key, JSON.stringify(value)),
    remove: async (key) => void values.delete(key),
    async write(changes) {
      for (const [key, value] of changes)
        value === undefined ? values.delete(key) : values.set(key, JSON.stringify(value));
    },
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
  endings = [];
  /** How far the computer's clock is ahead of the services'. */
  clockError = 0;
  platform = {
    fetch: this.sandbox.fetch,
    now: () => this.sandbox.now() + this.clockError,
    timeoutMs: TIMEOUT_MS,
    gates: new Gates(),
    session: openStore(),
    local: openStore(),
    secrets: openStore(),
    onChange: () => undefined,
    onQueueChange: () => undefined,
    onEnd: (ending) => this.endings.push(ending),
    wakeAt: (time) => {
      this.alarm = time;
    },
    downloads: {
      onChange: () => undefined,
      onEnd: (order) => this.endings.push(order),
      wakeAt: (time) => {
        this.downloadsAlarm = time;
      },
    },
  };
  services = createServices(this.platform);

  /** Forgets all that was in memory, as a worker that stops does. */
  restartWorker(changes) {
    this.services = createServices(Object.assign(this.platform, { gates: new Gates() }, changes));
  }

  addOwnSite(base, type) {
    this.settings.sites.push({ base, type, mode: "automatic" });
    return this.sandbox.addSite(base, type);
  }

  page(href, facts) {
    return PageRequests.open(this.services, this.settings, { href, facts: { notFound: false, ...facts } });
  }

  settingsRequests() {
    return new SettingsRequests(this.platform.local, this.services, true, async () => undefined);
  }

  /** What the badge settles on when the page is opened. */
  async open(href, facts) {
    const requests = this.page(href, facts);
    const state = requests && (await requests.look("visit"));
    return state?.isPending ? requests.settle() : state;
  }

  async status(href, facts) {
    return (await this.open(href, facts))?.status;
  }

  async state(href, facts) {
    return (await this.status(href, facts))?.state;
  }

  async statusInPanel(href) {
    return (await this.page(href).check({ fresh: false, thorough: true })).status;
  }

  /** As the panel does it: the full comparison first. */
  async cite(href) {
    await this.statusInPanel(href);
    const citation = await this.page(href).cite();
    return citation.ok ? citation.value : citation.failure;
  }

  /** The list page's model and dispatcher, wired straight to the background. After a wait, a test calls `wake`. */
  async openList(store = openStore()) {
    const list = await List.open(new ListStore(store));
    const sites = listSites(this.settings);
    const usable = sites.filter(({ mode }) => mode !== "off");
    const background = {
      ask: (query, run) => new RowJudge(this.services.listRuns.get(run), usable, query).reply(),
      stop: (run) => this.services.listRuns.get(run).stop(),
      now: this.sandbox.now,
      later: () => () => undefined,
    };
    const groups = [];
    const dispatcher = new Dispatcher(list, background, {
      onChange: () => undefined,
      onGroup: (_, place) => groups.push(place),
    });
    async function untilIdle() {
      while (dispatcher.underWay.size > 0) await pause(10);
      return list.rows.map(({ finding }) => finding);
    }
    return {
      list,
      dispatcher,
      groups,
      async add(name, content, together) {
        const found = await gather(readDocument({ name, content }), sites);
        const source = sourceForDocument(list, "file", name, found, together);
        together?.add(source.id);
        takeIn(list, source, found);
      },
      owner: (place) => listOwner(this.services.listRuns.get(dispatcher.currentRun()).http, place),
      run(task = "check", rows = list.rows) {
        dispatcher.start(
          rows.map(({ id }) => id),
          task,
        );
        return untilIdle();
      },
      /** Lets time pass until nothing waits for a quota any more. */
      waitOut: async () => {
        while (dispatcher.progress) {
          this.sandbox.skip(Math.max((dispatcher.waitsUntil ?? 0) - this.sandbox.now(), 0) + 1);
          dispatcher.wake();
          await untilIdle();
        }
        return untilIdle();
      },
    };
  }

  /** A document, checked as far as it gets without waiting. `records` gives its rows as the exports do. */
  async checkedDocument(name, text, date) {
    const page = await this.openList();
    await page.add(name, text);
    page.list.setDate(date);
    await page.run();
    const records = () => page.list.rows.map((row) => recordOf({ row, state: row.finding.state }, []));
    return { ...page, records };
  }

  /** A list of these links, checked as far as it gets without waiting. */
  async checkedList(links) {
    const page = await this.openList();
    await page.add("links.txt", links.join("\n"));
    return { ...page, findings: await page.run() };
  }

  async checkLinks(...links) {
    return (await this.checkedList(links)).findings;
  }

  /** Skips to the alarm, and rings it. */
  async ring() {
    this.sandbox.skip(Math.max(this.alarm - this.platform.now(), 0) + 1);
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
  registries: ({ world }, use) => use(world.sandbox.registries),
  archive: ({ world }, use) => use(world.archive),
});
