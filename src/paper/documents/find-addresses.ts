// Where an address starts and ends in running text.

const SCHEME = String.raw`(?:git\+)?(?:https?|git|ssh):\/\/`;
const HOST = String.raw`(?:[a-z0-9-]{1,63}\.){1,6}[a-z]{2,24}`;
/** Commas end cells, and are rare in paths. Arrows, raised digits and other symbols are the text's, not the address's. */
const LETTER = String.raw`[^\s"<>\x60|,;^\\()[\]{}\p{Cc}\p{So}\p{No}\u00ab\u00bb\u2013-\u2027\u2190-\u22ff\u27e8\u27e9\u3000-\u303f\uff00-\uffef\ufffd]`;
const ESCAPE = String.raw`\\{1,4}(?=[_%&#$~]|textunderscore|textasciitilde|sim\$)`;
/** Only gitweb's parameters and HTML's ampersand have one. Two ways to match one sign would make backtracking explode. */
const SEMICOLON = ";(?=[a-z]{1,2}=|hpb=|(?<=&amp;))";
/** A typesetter makes this of a hyphen, or of two. Cut there, a name could be another repository's. */
const DASH = String.raw`(?<=\w)\u2013(?=\w)(?!(?:an?|the|and|which|it|see)\s)`;
/** An address ends where another begins, as inside a link to a web archive. */
const SIGN = `(?!${SCHEME})${LETTER}|${ESCAPE}|${SEMICOLON}|${DASH}`;

const BROWSED = String.raw`(?:https?:\/\/)?archive\.softwareheritage\.org\/browse\/`;
/** Without a path, only these look like a site. Before `@` or `(`, a dotted word is a mailbox or a function. */
const SITE = String.raw`(?:www\.${HOST}|(?:[a-z0-9-]{2,63}\.){1,4}(?:org|io|com|net|ai|dev|edu))(?![\w@(-]|\.\w)`;
const DOI = String.raw`10\.\d{4,5}(?:\/|%2f)(?=\w)`;
const START = new RegExp(
  String.raw`(${BROWSED})|${SCHEME}|git@${HOST}:|(?<![a-z0-9.@-])(?:${HOST}(?::\d{2,5})?\/|(?<![/_])${SITE})|(?<!\d|\d\.)${DOI}|\bascl:(?=\d{4}\.\d{3})`,
  "gi",
);
const LONGEST = 2000;
const SIGNS = new RegExp(`(?:${SIGN}){0,${LONGEST}}`, "iuy");
const INNER_SCHEME = new RegExp(`(?<=[/=])${SCHEME}`, "iy");
/** No text is read more often than this, however many addresses with an open bracket stand before it. */
const DEEPEST = 4;

function endOf(pattern: RegExp, text: string, from: number): number | undefined {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** It stops at a bracket that has no partner. */
function endOfPath(text: string, from: number): number {
  const closers: string[] = [];
  let end = from;
  for (let at = from; at - from < LONGEST; at++) {
    at = endOf(SIGNS, text, at) ?? at;
    if (closers.length === 0) end = at;
    const closer = ")]}"["([{".indexOf(text[at] ?? " ")];
    if (closer ? closers.push(closer) > DEEPEST : closers.length === 0 || closers.pop() !== text[at]) break;
  }
  return end;
}

/** The first from that position on, with any punctuation that follows it. */
export function nextAddress(text: string, position: number): { start: number; end: number } | undefined {
  START.lastIndex = position;
  const found = START.exec(text);
  if (!found) return undefined;
  const end = endOfPath(text, START.lastIndex);
  // A page of Software Heritage has one address within its own, and what follows that says which version is meant.
  const inner = found[1] && endOf(INNER_SCHEME, text, end);
  return { start: found.index, end: inner ? endOfPath(text, inner) : end };
}
