import { readPageFacts } from "../../forges/page-facts.ts";
import type { Page } from "../messages/page-state.ts";

/** The Navigation API, which TypeScript's DOM types lack. */
declare const navigation: EventTarget | undefined;

const withoutFragment = (href: string): string | undefined => href.split("#")[0];

function loadEntry(): PerformanceNavigationTiming | undefined {
  return performance.getEntriesByType("navigation")[0] as PerformanceNavigationTiming | undefined;
}

export const wasReloaded = (): boolean => loadEntry()?.type === "reload";

const loadedAddress = withoutFragment(location.href);

export function currentPage(): Page {
  // The status is that of the loaded document, and says nothing of later navigations within it.
  const notFound =
    withoutFragment(location.href) === loadedAddress && [404, 410, 451].includes(loadEntry()?.responseStatus ?? 0);
  return { href: location.href, facts: readPageFacts(document, notFound) };
}

interface Watchers {
  /** The address changed, or what the page says of itself did. */
  onPage(page: Page): void;
  /** The root's children changed, which may have taken the badge with them. */
  onRootChange(): void;
}

/** Watches only the children of the document and of its root, and of the head while it loads. Never a subtree. */
export function watchPage({ onPage, onRootChange }: Watchers, signal: AbortSignal): void {
  let last = "";
  const observer = new MutationObserver(onMutation);

  function report(): void {
    // Before any of the head has come, the page could not say that it is private.
    if (!document.body && !document.head?.querySelector("title")) return;
    const page = currentPage();
    const seen = JSON.stringify(page);
    if (seen === last) return;
    last = seen;
    onPage(page);
  }

  function onMutation(): void {
    observer.disconnect();
    for (const node of [document, document.documentElement, document.body ? null : document.head]) {
      if (node) observer.observe(node, { childList: true });
    }
    onRootChange();
    report();
  }

  signal.addEventListener("abort", () => observer.disconnect());
  if (typeof navigation !== "undefined") navigation.addEventListener("currententrychange", report, { signal });
  addEventListener("popstate", report, { signal });
  onMutation();
}
