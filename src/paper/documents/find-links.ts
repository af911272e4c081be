import { findSwhids } from "../../archive/find-swhids.ts";
import { trimAddress, unescapeAddress, webAddressOf } from "../../base/text/addresses.ts";

export interface FoundLink {
  /** A SWHID, or an `http` or `https` address. */
  link: string;
  start: number;
  end: number;
}

const SCHEME = String.raw`(?:git\+)?(?:https?|git|ssh):\/\/`;
const HOST = String.raw`(?:[a-z0-9-]{1,63}\.){1,6}[a-z]{2,24}`;
/** Commas end cells, and are rare in paths. */
const LETTER = String.raw`[^\s"<>\x60|,^\p{Cc}\u00ab\u00bb\u2013-\u2027\u27e8\u27e9\u3000-\u303f\uff00-\uffef\ufffd]`;
/** It ends where another address begins, as inside a link to a web archive. */
const REST = `(?:(?!${SCHEME})${LETTER}){0,2000}`;
/** A page of Software Heritage has one address within its own, and what follows that says which version is meant. */
const BROWSED = String.raw`(?:https?:\/\/)?archive\.softwareheritage\.org\/browse\/${REST}(?:(?<=[/=])${SCHEME}${REST})?`;
const ADDRESS = `${BROWSED}|${SCHEME}${REST}|git@${HOST}:${REST}|(?<![a-z0-9.@-])${HOST}(?::\\d{2,5})?\\/${REST}`;

const INVISIBLE = /[\u00ad\u200b-\u200d\u2060\ufeff]/g;

function cleaned(written: string, before: string): string | undefined {
  let address =
    unescapeAddress(
      written
        .replace(INVISIBLE, "")
        .replaceAll("&amp;", "&")
        .replace(/[\u2010\u2011]/g, "-"),
    ).split("\\")[0] ?? "";
  // Only gitweb has semicolons in an address.
  if (!/[?;]p=/.test(address)) address = address.split(";")[0] ?? "";
  address = trimAddress(address);
  if (before === "_") address = address.replace(/_+$/, "");
  return webAddressOf(/^(?:[a-z+]+:\/\/|git@)/i.test(address) ? address : `https://${address}`);
}

/** Every address and SWHID in a text, in order. An address inside a SWHID is part of it. */
export function* findLinks(text: string): Generator<FoundLink> {
  const swhids = findSwhids(text).map(({ swhid, start, end }) => ({ link: swhid, start, end }));
  const addresses = new RegExp(ADDRESS, "giu");
  let next = 0;
  for (let found = addresses.exec(text); found; found = addresses.exec(text)) {
    const { 0: written, index: start } = found;
    let covered = 0;
    for (let swhid = swhids[next]; swhid && swhid.start < addresses.lastIndex; swhid = swhids[++next]) {
      yield swhid;
      if (swhid.end > start && (swhid.start <= start || text[swhid.start - 1] === "/")) covered = swhid.end;
    }
    if (start < (swhids[next - 1]?.end ?? 0) && start >= (swhids[next - 1]?.start ?? 0))
      covered = swhids[next - 1]?.end ?? 0;
    // What follows a bracket that the address did not open may be the next address.
    const end = covered || start + Math.max(trimAddress(written.split(";")[0] ?? "").length, 1);
    addresses.lastIndex = Math.max(end, start + 1);
    // An ellipsis shows that a label was cut short.
    const isCut = /^(?:…|\.\.\.)/.test(text.slice(end, end + 3));
    const link = covered || isCut ? undefined : cleaned(written, text.charAt(start - 1));
    if (link) yield { link, start, end };
  }
  yield* swhids.slice(next);
}

export const linksIn = (text: string): string[] => Array.from(findLinks(text), ({ link }) => link);
