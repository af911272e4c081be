import * as v from "valibot";
import browser from "webextension-polyfill";
import { fromBase64 } from "../../../base/text/base64.ts";

/** A message from a tab holds about 64 MB, and base64 adds a third. */
const MAX_PDF_BYTES = 40_000_000;

const reply = v.object({
  title: v.string(),
  address: v.string(),
  markup: v.optional(v.string()),
  pdf: v.optional(v.string()),
});

/** Runs in the tab. The viewer keeps a PDF's text to itself, so the page asks for its own bytes, from the cache if it can. */
async function describe(maxPdfBytes: number): Promise<v.InferOutput<typeof reply>> {
  const about = { title: document.title, address: document.baseURI };
  if (document.contentType !== "application/pdf") return { ...about, markup: document.documentElement.outerHTML };
  const response = await fetch(location.href, { cache: "force-cache" });
  const blob = await response.blob();
  if (!response.ok || blob.size > maxPdfBytes) return about;
  const reader = new FileReader();
  await new Promise((done) => Object.assign(reader, { onloadend: done }).readAsDataURL(blob));
  return { ...about, pdf: String(reader.result).replace(/^[^,]*,/, "") };
}

/** Needs the `activeTab` grant that opening the popup gave. Nothing where the browser keeps extensions out. */
export async function readTab(
  tabId: number,
): Promise<{ name: string; content: Blob | string; address?: string } | undefined> {
  const [injection] = await browser.scripting
    .executeScript({ target: { tabId }, func: describe, args: [MAX_PDF_BYTES], injectImmediately: true })
    .catch(() => []);
  if (!v.is(reply, injection?.result)) return undefined;
  const { title, address, markup, pdf } = injection.result;
  const name = title.trim().slice(0, 80) || address.replace(/[?#].*/, "");
  if (markup) return { name, content: markup, address };
  // A server can answer the second request with a sign-in page.
  return pdf?.startsWith(btoa("%PD")) ? { name, content: new Blob([fromBase64(pdf)]) } : undefined;
}
