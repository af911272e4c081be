import { execFile } from "node:child_process";
import { copyFile, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

const TWO_COLUMNS = String.raw`\documentclass[twocolumn]{article}\usepackage[T1]{fontenc}\usepackage{lmodern}`;
const BIBLATEX_APA = String.raw`\usepackage[american]{babel}\usepackage{csquotes}\usepackage[style=apa]{biblatex}`;
const NATBIB = String.raw`\usepackage{natbib}`;

/** Each style, in a narrow column, with what its users load. */
export const CLASSIC = {
  plain: { style: "plain" },
  plainnat: { style: "plainnat", packages: NATBIB },
  apalike: { style: "apalike" },
  "apalike with natbib": { style: "apalike", packages: NATBIB },
  apacite: { style: "apacite", packages: String.raw`\usepackage{apacite}` },
  IEEEtran: { style: "IEEEtran" },
  ACM: { style: "ACM-Reference-Format", packages: `${NATBIB}\\usepackage{url}` },
  // Its class, llncs, defines this command.
  splncs04: { style: "splncs04", packages: String.raw`\newcommand{\doi}[1]{\url{https://doi.org/#1}}` },
  "elsarticle-num": { style: "elsarticle-num" },
  vancouver: { style: "vancouver" },
};

export const BIBLATEX = {
  biblatex: { packages: String.raw`\usepackage{biblatex}` },
  "biblatex-apa": { packages: BIBLATEX_APA },
  "biblatex-software": {
    packages: String.raw`\usepackage[datamodel=software]{biblatex}\usepackage{software-biblatex}`,
  },
};

/** Runs `work` in a new folder that holds `files`. A program that fails says why. */
export async function inFolder(files, work) {
  const cwd = await mkdtemp(join(tmpdir(), "heirloom-tex-"));
  async function run(program, ...words) {
    try {
      return (
        await promisify(execFile)(program, words, {
          cwd,
          env: { ...process.env, max_print_line: "10000" },
          maxBuffer: 2 ** 26,
          // A macro that calls itself would run for ever.
          timeout: 240_000,
        })
      ).stdout;
    } catch (error) {
      const hint =
        error.code === "ENOENT"
          ? "It is missing: .ci/run shows where to get it."
          : error.stdout.slice(-1500) + error.stderr;
      throw Object.assign(new Error(`${program} failed. ${hint}`), { stdout: error.stdout });
    }
  }
  try {
    for (const [name, content] of Object.entries(files)) await writeFile(join(cwd, name), content);
    return await work(run, (name) => readFile(join(cwd, name), "utf8"), cwd);
  } finally {
    await rm(cwd, { recursive: true });
  }
}

/** Some real entries have errors of their own, so errors are reported and the run goes on. */
function outputOf(error) {
  if (!error.stdout) throw error;
  return error.stdout;
}

/** Where the columns of `TWO_COLUMNS` start and end, in the PDF's points. */
const COLUMNS = [
  [71, 301],
  [310, 539.6],
];

/** TeX's log does not show what is in a box, so the words' places are read from the PDF. */
function strayWords(boxes) {
  const words = boxes.matchAll(/xMin="([\d.]+)"[^>]*xMax="([\d.]+)"[^>]*>([^<]*(?:swh:1:|softwareheritage)[^<]*)/g);
  return [...words]
    .filter(([, left, right]) => !COLUMNS.some(([start, end]) => left >= start && right <= end))
    .map((word) => word[3]);
}

/**
 * Builds a two-column paper that cites all of `bib`: with BibTeX if a `style` is given, else with Biber.
 * `HEIRLOOM_PAGES` names a folder in which to keep the PDF, as `name`.
 */
export function typeset({
  bib,
  name,
  style,
  opening = TWO_COLUMNS,
  packages = "",
  engine = "pdflatex",
  body = "",
  hasLinks = true,
  breaksLinks = false,
}) {
  // apacite has to follow hyperref, and biblatex to come before it.
  const loaded = [packages, String.raw`\usepackage{${hasLinks ? "hyperref" : "url"}}`];
  const paper = [
    opening,
    ...(style === "apacite" ? loaded.toReversed() : loaded),
    style ? "" : String.raw`\addbibresource{refs.bib}`,
    breaksLinks ? String.raw`\usepackage{xurl}` : "",
    String.raw`\begin{document}\raggedbottom\pagestyle{empty}\nocite{*}`,
    body,
    style ? `\\bibliographystyle{${style}}\\bibliography{refs}` : String.raw`\printbibliography`,
    String.raw`\end{document}`,
  ];
  return inFolder({ "paper.tex": paper.join("\n"), "refs.bib": bib }, async (run, read, folder) => {
    const latex = () => run(engine, "-interaction=nonstopmode", "paper").catch(outputOf);
    await latex();
    const said = await (style ? run("bibtex", "paper").catch(outputOf) : run("biber", "paper"));
    await latex();
    const kept = process.env.HEIRLOOM_PAGES;
    if (kept && name) await copyFile(join(folder, "paper.pdf"), join(kept, `${name.replace(/\W+/g, "-")}.pdf`));
    const boxes = (await run("pdftotext", "-bbox", "paper.pdf", "-")).split("<body>")[1];
    const log = await read("paper.log");
    return {
      text: await run("pdftotext", "-raw", "paper.pdf", "-"),
      links: (await run("pdfinfo", "-url", "paper.pdf")).match(/https?:\S+/g) ?? [],
      strays: strayWords(boxes),
      boxes,
      bbl: await read("paper.bbl"),
      errors: log.match(/^! .*/gm) ?? [],
      complaints: said.match(/^(?:Warning--|WARN|ERROR|.*---).*/gm) ?? [],
    };
  });
}

/** How often a SWHID stands in `text`, wherever its lines break. */
export const timesIn = (text, swhid) => squeeze(text).split(swhid).length - 1;

/** Leaves out what line breaks and title case change. */
export const squeeze = (text) => text.normalize("NFKC").toLowerCase().replace(/[\s-]/g, "");
