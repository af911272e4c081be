import { findSwhids } from "../../archive/find-swhids.ts";
import { trimAddress, unescapeAddress, webAddressOf } from "../../base/text/addresses.ts";
import { nextAddress } from "./find-addresses.ts";

export interface FoundLink {
  /** A SWHID, or an `http` or `https` address. */
  link: string;
  start: number;
  end: number;
}

const INVISIBLE = /[\u00ad\u200b-\u200d\u2060\ufeff]/g;

function unescaped(written: string): string {
  const visible = written.replace(INVISIBLE, "").replace(/[\u2010\u2011]/g, "-");
  const [address = ""] = unescapeAddress(visible).replaceAll("&amp;", "&").split("\\");
  return trimAddress(/[?;]p=/.test(address) ? address : (address.split(";")[0] ?? ""));
}

function cleaned(written: string, before: string): string | undefined {
  let address = /[^\w:/.#?=-]/.test(written) ? unescaped(written) : written;
  // Markdown's emphasis.
  if (before === "_") address = address.replace(/(?<!_)_+$/, "");
  return webAddressOf(/^(?:[a-z+]+:\/\/|git@)/i.test(address) ? address : `https://${address}`);
}

/** Every address and SWHID has one of these. */
export const mayHoldLinks = (text: string): boolean => /[/:]/.test(text);

/** Every address and SWHID in a text, in order. An address inside a SWHID is part of it. */
export function* findLinks(text: string): Generator<FoundLink> {
  const swhids = findSwhids(text).map(({ swhid, start, end }) => ({ link: swhid, start, end }));
  let next = 0;
  let end = 0;
  for (let found = nextAddress(text, end); found; found = nextAddress(text, end)) {
    const { start } = found;
    const written = trimAddress(text.slice(start, found.end));
    end = start + written.length;
    let covered = 0;
    for (let swhid = swhids[next]; swhid && swhid.start < end; swhid = swhids[++next]) {
      yield swhid;
      if (swhid.end > start && (swhid.start <= start || text[swhid.start - 1] === "/")) covered = swhid.end;
    }
    const last = swhids[next - 1];
    if (last && start >= last.start && start < last.end) covered = last.end;
    // An ellipsis shows that a label was cut short.
    const isCut = text[end] === "…" || text.startsWith("...", end);
    const link = covered || isCut ? undefined : cleaned(written, text.charAt(start - 1));
    if (link) yield { link, start, end };
    end = covered || end;
  }
  yield* swhids.slice(next);
}

export const linksIn = (text: string): string[] =>
  mayHoldLinks(text) ? Array.from(findLinks(text), ({ link }) => link) : [];
