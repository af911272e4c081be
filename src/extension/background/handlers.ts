import browser from "webextension-polyfill";
import { unreachable } from "../../base/net/result.ts";
import { FORMATS } from "../../engine/cite/formats.ts";
import { searchOwner } from "../../engine/judge/lost-owner.ts";
import { RowJudge } from "../../engine/judge/row-judge.ts";
import type { QueueView } from "../../engine/saves/queue.ts";
import type { Saves } from "../../engine/saves/saves.ts";
import { repositoryAt } from "../../forges/match.ts";
import { listOwner } from "../../forges/owners.ts";
import { pagePattern } from "../../forges/sites.ts";
import { PROGRAMS } from "../../paper/references/programs.ts";
import type { Page } from "../messages/page-state.ts";
import { PageRequests } from "./page-requests.ts";
import type { Caller, Handlers } from "./router.ts";
import type { Services } from "./services.ts";
import type { SettingsRequests } from "./settings-requests.ts";
import { isGranted, usableSites } from "./site-access.ts";
import { showOnToolbar } from "./toolbar.ts";

/** The fixed set of things that the background does on request. */
export function createHandlers(servicesFor: (inPrivate: boolean) => Services, settings: SettingsRequests): Handlers {
  function aboutPage<Request extends { page: Page }, Reply>(
    answer: (requests: PageRequests, request: Request) => Promise<Reply>,
  ) {
    return async (request: Request, { inPrivate }: Caller): Promise<Reply | null> => {
      const { page } = request;
      const [current, mayRun] = await Promise.all([settings.read(), isGranted(pagePattern({ base: page.href }))]);
      const requests = mayRun ? PageRequests.open(servicesFor(inPrivate), current, page) : null;
      return requests && answer(requests, request);
    };
  }

  function atQueue<Request>(act: (saves: Saves, request: Request) => Promise<void> | undefined) {
    return async (request: Request, { inPrivate }: Caller): Promise<QueueView> => {
      const { saves } = servicesFor(inPrivate);
      await act(saves, request);
      return saves.view();
    };
  }

  function command<Request>(act: (request: Request, caller: Caller) => Promise<unknown> | false) {
    return async (request: Request, caller: Caller): Promise<null> => {
      await act(request, caller);
      return null;
    };
  }

  return {
    look: aboutPage((requests, { why }) => requests.look(why)),
    settle: aboutPage((requests) => requests.settle()),
    check: aboutPage((requests, { fresh, thorough }) => requests.check({ fresh, thorough })),
    askAnyway: aboutPage((requests) => requests.check({ fresh: true, isVouchedFor: true, followsChange: true })),
    save: aboutPage((requests) => requests.save()),
    cancelSave: aboutPage((requests) => requests.cancelSave()),
    cite: aboutPage((requests, { ofRoot }) => requests.cite(ofRoot)),
    metadata: aboutPage((requests, { root }) => requests.metadata(root)),
    async lastFormat({ format }, { inPrivate }) {
      const { lastFormat } = servicesFor(inPrivate);
      if (format) await lastFormat.update((last) => ({ ...last, format }));
      const stored = await lastFormat.read();
      return FORMATS.find((each) => each === stored.format) ?? "swhid";
    },
    rescue: aboutPage((requests) => requests.rescue()),
    pageDownload: aboutPage((requests, { wish, action }) => requests.download(wish, action)),

    loadPanel: command(
      (_, { tabId }) =>
        tabId !== undefined &&
        browser.scripting.executeScript({ target: { tabId }, files: ["panel.js"], injectImmediately: true }),
    ),
    openOptions: command(() => browser.runtime.openOptionsPage()),
    moveBadge: command(
      ({ position }, { inPrivate }) => !inPrivate && settings.change({ preferences: { badgePosition: position } }),
    ),
    showOnToolbar: command(({ state }, { tabId }) => tabId !== undefined && showOnToolbar(tabId, state)),

    async checkRow({ run, query }, { inPrivate }) {
      const sites = await usableSites(await settings.read());
      return new RowJudge(servicesFor(inPrivate).listRuns.get(run), sites, query).reply();
    },
    async listOwner({ run, place }, { inPrivate }) {
      const isUsable = (await usableSites(await settings.read())).some(({ base }) => base === place.base);
      return isUsable
        ? listOwner(servicesFor(inPrivate).listRuns.get(run).http, place)
        : { repositories: [], cutBy: unreachable(place.base, "permission").failure };
    },
    searchOwner: ({ place }, { inPrivate }) => searchOwner(servicesFor(inPrivate).clientsFor(true).archive, place),
    stopRun: command(async ({ run }, { inPrivate }) => servicesFor(inPrivate).listRuns.get(run).stop()),

    async lastProgram({ program }, { inPrivate }) {
      const { lastFormat } = servicesFor(inPrivate);
      if (program) await lastFormat.update((last) => ({ ...last, program }));
      const stored = await lastFormat.read();
      return PROGRAMS.find((each) => each === stored.program) ?? "latex";
    },

    download: ({ wish, action }, { inPrivate }) => servicesFor(inPrivate).vault[action](wish),
    async downloads({ forget }, { inPrivate }) {
      const { vault } = servicesFor(inPrivate);
      if (forget) await vault.forget(forget);
      return vault.orders();
    },

    readQueue: atQueue(() => undefined),
    saveList: atQueue((saves, { orders }) =>
      saves.startList(
        orders.flatMap((order) => {
          const repository = repositoryAt(order.place);
          return repository ? { ...order, key: repository.key } : [];
        }),
      ),
    ),
    pauseQueue: atQueue((saves, { isPaused }) => saves.pause(isPaused)),
    cancelQueued: atQueue((saves, { key }) => (key ? saves.cancel(key) : saves.cancelList())),

    readSettings: () => settings.overview(),
    changeSettings: ({ change }) => settings.change(change),
    addSite: ({ site, otherBases }) => settings.addSite(site, otherBases),
    setToken: ({ service, secret }) => settings.setToken(service, secret),
    testToken: ({ service }) => settings.testToken(service),
  };
}
