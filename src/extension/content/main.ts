import browser from "webextension-polyfill";
import type { State } from "../../engine/verdict/status.ts";
import { PageSession } from "../messages/page-session.ts";
import { onNotice, send } from "../messages/send.ts";
import { BADGE_TAG } from "./badge.ts";
import { BadgeControl } from "./badge-control.ts";
import { currentPage, wasReloaded, watchPage } from "./watch-page.ts";

const TAKEOVER = "heirloom-takeover";

/** After an update, the old version's script and badge are still in open tabs. */
function takeOver(): AbortSignal {
  document.dispatchEvent(new Event(TAKEOVER));
  for (const stale of document.querySelectorAll(`:root > ${BADGE_TAG}`)) stale.remove();
  const life = new AbortController();
  document.addEventListener(TAKEOVER, () => life.abort(), { once: true });
  return life.signal;
}

function start(): void {
  const signal = takeOver();
  const session = new PageSession(currentPage());
  let control: BadgeControl | undefined;
  let onToolbar: State | null | "unknown" = null;
  let isFirstLook = true;

  const unsubscribe = session.subscribe(() => {
    // A disabled extension leaves its script running, with no way to learn anything.
    const state = browser.runtime?.id ? session.state : null;
    if (state) control ??= new BadgeControl(session);
    control?.show(state);
    const name = state?.status.state ?? null;
    // Drawing the icon would hold up the check's own requests, to say what the badge already says.
    if (name === "checking" && state?.showBadge) return;
    if (name !== onToolbar) void send("showOnToolbar", { state: name });
    onToolbar = name;
  });

  const stopListening = onNotice((notice) => {
    if (notice.type === "describePage") return Promise.resolve(currentPage());
    if (notice.type === "togglePanel") control?.togglePanel();
    else if (notice.type === "changed") session.onChanged(notice.key);
    return undefined;
  });

  signal.addEventListener("abort", () => {
    unsubscribe();
    session.close();
    control?.show(null);
    if (browser.runtime?.id) stopListening();
  });

  watchPage(
    {
      onRootChange: () => control?.keepOnPage(),
      onPage(page) {
        // Browsers clear a tab's toolbar icon when its address changes.
        if (onToolbar) onToolbar = "unknown";
        void session.moveTo(page, isFirstLook && wasReloaded() ? "reload" : "visit");
        isFirstLook = false;
      },
    },
    signal,
  );
  addEventListener("pageshow", (event) => event.persisted && void session.moveTo(currentPage()), { signal });
  addEventListener(
    "online",
    (event) => event.isTrusted && session.state?.status.state === "unreachable" && void session.look("reload"),
    { signal },
  );
}

// A page that the browser loads ahead of time is not one that the user has opened.
if ("prerendering" in document && document.prerendering)
  document.addEventListener("prerenderingchange", start, { once: true });
else start();
