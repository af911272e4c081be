// Programs other than TeX that read a bibliography.
import { inFolder } from "./tex.js";

export const CSL_STYLES = {
  "its default style": [],
  APA: ["--csl=/usr/share/citation-style-language/styles/apa.csl"],
  Vancouver: ["--csl=/usr/share/citation-style-language/styles/vancouver.csl"],
};

export const withPandoc = (bibliography, style, file = "refs.bib") =>
  inFolder({ [file]: bibliography, "paper.md": '---\nnocite: "@*"\n---\n' }, (run) =>
    run(
      "pandoc",
      ...["--citeproc", "--fail-if-warnings", `--bibliography=${file}`, ...CSL_STYLES[style]],
      ...["--to=plain", "--wrap=none", "paper.md"],
    ),
  );

export const TYPST_STYLES = ["ieee", "apa", "nlm-citation-sequence"];

export const withTypst = (bibliography, style) =>
  inFolder(
    {
      "refs.bib": bibliography,
      "paper.typ": `#set page(height: auto)\n#bibliography("refs.bib", full: true, style: "${style}")`,
    },
    async (run) => {
      await run("typst", "compile", "paper.typ");
      return run("pdftotext", "-raw", "paper.pdf", "-");
    },
  );

/** Each word that starts as a SWHID, up to where a reader would take it to end. A mangled one thus shows as it is. */
const swhidsIn = (text) => [...new Set(text.match(/swh:1:[^\s<;]*/g))];

/** The fields that styles print, with their TeX made into text as pybtex does it. */
const PYBTEX = `
import json, pybtex.database, pybtex.richtext
entries = pybtex.database.parse_file("refs.bib").entries
printed = ("note", "howpublished", "url")
text = lambda value: pybtex.richtext.Text.from_latex(value).render_as("text")
print(json.dumps([[key, " ".join(text(entry.fields.get(name, "")) for name in printed)] for key, entry in entries.items()]))`;

/** Each gives the SWHIDs that it reads in a `.bib`, by key. */
export const READERS = {
  async pybtex(bib) {
    // Debian's package is for Debian's Python, which need not be first on the path.
    const json = await inFolder({ "refs.bib": bib }, (run) => run("/usr/bin/python3", "-c", PYBTEX));
    return new Map(JSON.parse(json).map(([key, text]) => [key, swhidsIn(text)]));
  },
  async bibutils(bib) {
    const xml = await inFolder({ "refs.bib": bib }, (run) => run("bib2xml", "refs.bib"));
    return new Map([...xml.matchAll(/<mods ID="(.*?)">(.*?)<\/mods>/gs)].map(([, key, text]) => [key, swhidsIn(text)]));
  },
};
