export function metaContent(page: Document, name: string): string | undefined {
  return page.querySelector(`meta[name="${name}"], meta[property="${name}"]`)?.getAttribute("content") ?? undefined;
}

/** What precedes `marker` in the path of the first matching link, script or form on the page's own origin. */
export function pathBefore(marker: string, page: Document, selector: string, address: URL): string | undefined {
  for (const element of page.querySelectorAll(selector)) {
    const url = URL.parse(element.getAttribute("href") ?? element.getAttribute("src") ?? "", address.href);
    const at = url?.origin === address.origin ? url.pathname.indexOf(marker) : -1;
    if (url && at >= 0) return url.pathname.slice(0, at);
  }
  return undefined;
}

/** The path of the first link that `selector` finds. */
export function linkedPath(page: Document, selector: string, address: URL): string | undefined {
  const href = page.querySelector(selector)?.getAttribute("href");
  return href ? URL.parse(href, address.href)?.pathname : undefined;
}
