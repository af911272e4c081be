// The words that Heirloom writes into a `.bib` beside a SWHID, in this release or an earlier one, as patterns to find them by.

const LINK = String.raw`https://archive\.softwareheritage\.org/swh:1:\w{3}:[0-9a-f]{40}[^\s{}"]{0,1000}`;
const REMARK = String.raw`(?:copy|commit|release)\s+of\s+\d{4}-\d\d-\d\d(?:,\s+the\s+last\s+before\s+[\d-]{7,10})?|as\s+it\s+stood\s+on\s+[\d-]{10}|tag\s+[\w.+/-]{1,100}`;
const BROKEN_SWHID = String.raw`swh:1:\w{3}:(?:\\hspace\{0pt\}[0-9a-f]{8}){5}`;
const LOOSE_SPACE = String.raw`\\hspace\{0pt\s+plus\s+4em\}\s+`;

/** Today's and release 1.2's; release 1.1's in a user's own file; and its in a reference. Editors may wrap them at any space. */
export const OUR_WORDS = new RegExp(
  [
    String.raw`Archived\s+at\s+(?:\\url\{${LINK}\}|${LINK})(?:\s+\((?<remark>${REMARK})\))?`,
    String.raw`Archived${LOOSE_SPACE}in\s+Software\s+Heritage:\s+${BROKEN_SWHID}`,
    String.raw`Software\s+Heritage(?:\s+archive\s+of\s+\S{1,100})?,${LOOSE_SPACE}\\href\{${LINK}\}\{${BROKEN_SWHID}\}`,
  ].join("|"),
);

/** Where the link is the `url`, any remark goes into the note. */
export const OUR_ADDRESS = new RegExp(`(?<=^[{"]?)${LINK}(?=[}"]?$)`);
export const OUR_REMARK = new RegExp(
  String.raw`The\s+link\s+is\s+to\s+the\s+archived\s+code\s+\((?<remark>${REMARK})\)`,
);

/** What the author wrote. Our remark has dates and tags in it, which must not be read as what they cite. */
export function withoutOurWords(value: string): string {
  const found = /rchived|Heritage/.test(value) && (OUR_WORDS.exec(value) ?? OUR_REMARK.exec(value));
  if (!found) return value;
  return value.slice(0, found.index).trimEnd().replace(/[.,]$/, "") + value.slice(found.index + found[0].length);
}
