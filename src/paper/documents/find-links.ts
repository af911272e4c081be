import { findSwhids } from "../../archive/find-swhids.ts";
import { trimAddress, unescapeAddress, webAddressOf, withoutIdleEscapes } from "../../base/text/addresses.ts";
import { nextAddress } from "./find-addresses.ts";
import { findInstalls } from "./find-installs.ts";

export interface FoundLink {
  /** A SWHID, or an `http` or `https` address. */
  link: string;
  start: number;
  end: number;
}

const INVISIBLE = /[\u00ad\u200b-\u200d\u2060\ufeff]/g;

/** A sentence that follows a repository's name without a space. Names such as `Tide.Core` have a capital first. */
const NEXT_SENTENCE = /^((?:https?:\/\/)?(?:www\.)?git[\w.]+\/[\w-]+\/[a-z\d_-]+)\.[A-Z][a-z]+$/;
/** As `cs.AI` and `ASP.NET`. */
const NO_SITE = /^(?!www\.)[^/:]*\.[A-Z]+$/;
const LIGATURES = /[\ufb00-\ufb06]/g;

function unescaped(written: string): string {
  const visible = written
    .replace(INVISIBLE, "")
    .replace(/[\u2010\u2011\u2013]/g, "-")
    .replace(LIGATURES, (letters) => letters.normalize("NFKC"));
  const [address = ""] = withoutIdleEscapes(unescapeAddress(visible)).replaceAll("&amp;", "&").split("\\");
  return trimAddress(/[?;]p=/.test(address) ? address : (address.split(";")[0] ?? ""));
}

function cleaned(written: string, before: string): string | undefined {
  if (NO_SITE.test(written)) return undefined;
  let address = /[^\w:/.#?=-]/.test(written) ? unescaped(written) : written;
  // Markdown's emphasis.
  if (before === "_") address = address.replace(/(?<!_)_+$/, "");
  if (/^10\.\d+(?:\/|%2f)/i.test(address)) address = `doi.org/${address}`;
  address = address.replace(/^ascl:/i, "ascl.net/");
  return webAddressOf(/^(?:[a-z+]+:\/\/|git@)/i.test(address) ? address : `https://${address}`);
}

/** Every address and SWHID has one of these. */
export const mayHoldLinks = (text: string): boolean => /[/:%]|www\.|\.(?:org|io|com|net|ai|dev|edu)\b/i.test(text);

/** Both in the order of the text. Where two overlap, the one from `preferred` counts. */
export function* interleaved<Link extends FoundLink>(
  links: Iterable<Link>,
  preferred: Iterable<Link>,
): Generator<Link> {
  const rivals = preferred[Symbol.iterator]();
  let rival = rivals.next();
  let end = 0;
  for (const link of links) {
    for (; !rival.done && rival.value.start < link.end; rival = rivals.next()) {
      yield rival.value;
      end = rival.value.end;
    }
    if (link.start >= end) yield link;
  }
  for (; !rival.done; rival = rivals.next()) yield rival.value;
}

/** Every address and SWHID in a text, in order, and every call that installs from a forge. */
export const findLinks = (text: string): Iterable<FoundLink> =>
  text.includes("install") || text.includes("pak(")
    ? interleaved(findInstalls(text), writtenLinks(text))
    : writtenLinks(text);

/** An address inside a SWHID is part of it. */
function* writtenLinks(text: string): Generator<FoundLink> {
  const swhids = findSwhids(text).map(({ swhid, start, end }) => ({ link: swhid, start, end }));
  let next = 0;
  let end = 0;
  for (let found = nextAddress(text, end); found; found = nextAddress(text, end)) {
    const { start } = found;
    const whole = trimAddress(text.slice(start, found.end));
    const written = /^[ \u00a0][a-z]/.test(text.slice(found.end, found.end + 2))
      ? whole.replace(NEXT_SENTENCE, "$1")
      : whole;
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
