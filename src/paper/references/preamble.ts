/**
 * The TeX that sets a SWHID well. The fields hold nothing but `\url`, the one command that every other reader of a
 * `.bib` takes out, so all the typesetting is here. Without it a SWHID still prints, as an ordinary address.
 *
 * BibTeX may end a line at any space, and biblatex reads all of this before it runs any: hence no `%` and no catcodes.
 */

/** The package itself, since a style's stand-in for `\url` cannot break. Escapes written for a stand-in stay unseen. */
const LOAD_URL = String.raw`\ifdefined\Url\else
  \let\ProvidesPackage\relax \makeatletter\input{url.sty}\makeatother
  \expandafter\def\expandafter\UrlSpecials\expandafter{\UrlSpecials\do\\\relax}
  \fi`;

const IF_MATCHES = String.raw`\gdef\swhIf{\csname\detokenize{regex_match:nnTF}\endcsname}`;

/** Letter by letter, or `ff` would be copied as a ligature. */
const SPELL = String.raw`\gdef\swhSpell#1{\ifx#1\relax\else#1\kern\swhGap\expandafter\swhSpell\fi}
  \gdef\swhTight{\def\swhGap{-.03em}}`;

/**
 * The address breaks before the SWHID and nowhere else, so that it can be copied. It takes the first font in which the
 * SWHID fits the column, with a bracket and a full stop.
 * That entry alone is set ragged, as so long a word would leave holes in justified lines.
 */
const PRINT = String.raw`\gdef\swhPrint#1//#2/#3\relax{\def\swhFont{}\def\swhGap{0pt}
  \def\do##1{\sbox0{\swhFont\swhSpell#3].\relax}\ifdim\wd0>\linewidth\def\swhFont{\normalfont##1}\fi}
  \do{}\do\small\do{\footnotesize\swhTight}\do{\scriptsize\swhTight}
  \mbox{\swhFont#1//#2/}\allowbreak\mbox{\swhFont\swhSpell#3\relax}
  \AddToHookNext{para/end}{\begingroup\rightskip0pt plus1fil}\AddToHookNext{para/after}{\endgroup}}`;

/** `\UrlLeft` is the url package's own hook. Any address but that of a core SWHID passes through. */
const WATCH_ADDRESSES = String.raw`\gdef\swhWatch{\ifdefined\swhLeft\else\let\swhLeft\UrlLeft\fi
  \def\UrlLeft##1\UrlRight{\swhIf{//archive.softwareheritage.org/swh.{47}\Z}{##1}{\swhPrint##1\relax}{\swhLeft##1\UrlRight}}}`;

/** The copy in `publisher` is for pandoc and Zotero. biblatex-apa and apacite would print it beside the note. */
const IF_COPY = String.raw`\gdef\swhIfCopy{\swhIf{\A.?Archived.at.*heritage.org/swh}}`;
/** biblatex runs a preamble too late for `\AtEveryBibitem`. */
const UNDER_BIBLATEX = String.raw`\csgappto{blx@hook@bibitem}{\swhWatch
  \expanded{\noexpand\swhIfCopy{\csexpandonce{abx@list@publisher}}}{\clearlist{publisher}}{}}`;
const UNDER_BIBTEX = String.raw`\AddToHook{env/thebibliography/begin}{\swhWatch
  \let\swhPublisher\APACaddressPublisher
  \def\APACaddressPublisher#1#2{\swhIfCopy{#1#2}{\csname @gobble\endcsname}{\swhPublisher{#1}{#2}}}}`;

/** Tells that a file has the preamble. Hooks are global, so all that they use is too: a paper may read it twice, in groups. */
export const PREAMBLE_MARK = String.raw`\ifdefined\swhPrint`;

const SET_SWHIDS = String.raw`${LOAD_URL} ${PREAMBLE_MARK}\else\ifdefined\AddToHookNext
  ${IF_MATCHES}${SPELL}${PRINT}${WATCH_ADDRESSES}${IF_COPY}
  \ifdefined\AtEveryBibitem${UNDER_BIBLATEX}\else${UNDER_BIBTEX}\fi
  \fi\fi`;

/** On one line, with no space that TeX could print. `^^40` is `@` to TeX alone: Zotero would start an entry at one. */
const preambleOf = (tex: string): string => `@preamble{"${tex.replace(/\n\s*/g, "").replaceAll("@", "^^40")}"}`;

/** For a user's own file, whose other entries should print as they did. */
export const SWHID_PREAMBLE = preambleOf(SET_SWHIDS);

/** For our own entries. Without `\href`, elsarticle-num reads an address as ordinary text, where `_` is an error. */
export const PREAMBLE = preambleOf(String.raw`\providecommand{\href}[2]{#2}${SET_SWHIDS}`);
