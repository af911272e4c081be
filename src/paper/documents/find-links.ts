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
const LETTER = String.raw`[^\s"<>\x60|,;^\\()[\]{}\p{Cc}\u00ab\u00bb\u2013-\u2027\u27e8\u27e9\u3000-\u303f\uff00-\uffef\ufffd]`;
const ESCAPE = String.raw`\\{1,4}(?=[_%&#$~]|textunderscore|textasciitilde|sim\$)`;
/** Only gitweb's parameters and HTML's ampersand have one. */
const SEMICOLON = ";(?=(?:[a-z]{1,2}|hpb)=)|(?<=&amp);";
/** An address ends where another begins, as inside a link to a web archive. */
const SIGN = `(?!${SCHEME})${LETTER}|${ESCAPE}|${SEMICOLON}`;
const bracketed = (inner: string) =>
  ["()", "[]", "{}"].map(([opener, closer]) => `\\${opener}(?:${inner}){0,80}\\${closer}`).join("|");
/** It stops at a bracket that has no partner, so no text is read again for each address in it. */
const REST = `(?:${SIGN}){0,2000}(?:(?:${bracketed(`${SIGN}|${bracketed(SIGN)}`)})(?:${SIGN}){0,500}){0,20}`;
/** A page of Software Heritage has one address within its own, and what follows that says which version is meant. */
const BROWSED = String.raw`(?:https?:\/\/)?archive\.softwareheritage\.org\/browse\/${REST}(?:(?<=[/=])${SCHEME}${REST})?`;
const ADDRESS = new RegExp(
  `${BROWSED}|(?:${SCHEME}|git@${HOST}:|(?<![a-z0-9.@-])${HOST}(?::\\d{2,5})?\\/)${REST}`,
  "giu",
);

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

function addressFrom(text: string, position: number): RegExpExecArray | null {
  ADDRESS.lastIndex = position;
  return ADDRESS.exec(text);
}

/** Every address and SWHID has one of these. */
export const mayHoldLinks = (text: string): boolean => /[/:]/.test(text);

/** Every address and SWHID in a text, in order. An address inside a SWHID is part of it. */
export function* findLinks(text: string): Generator<FoundLink> {
  const swhids = findSwhids(text).map(({ swhid, start, end }) => ({ link: swhid, start, end }));
  let next = 0;
  let end = 0;
  for (let found = addressFrom(text, end); found; found = addressFrom(text, end)) {
    const start = found.index;
    const written = trimAddress(found[0]);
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
