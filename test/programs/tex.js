import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

const TWO_COLUMNS = String.raw`\documentclass[twocolumn]{article}`;
const NATBIB = String.raw`\usepackage{natbib}`;

/** Each style, in a narrow column, with what its users load. */
export const CLASSIC = {
  plain: { style: "plain" },
  plainnat: { style: "plainnat", packages: NATBIB },
  apalike: { style: "apalike" },
  "apalike with natbib": { style: "apalike", packages: NATBIB },
  IEEEtran: { style: "IEEEtran" },
  ACM: { style: "ACM-Reference-Format", packages: `${NATBIB}\\usepackage{url}` },
  splncs04: { style: "splncs04" },
  "elsarticle-num": { style: "elsarticle-num" },
};

export const BIBLATEX = {
  biblatex: { packages: String.raw`\usepackage{biblatex}` },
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
        })
      ).stdout;
    } catch (error) {
      const hint =
        error.code === "ENOENT"
          ? "It is missing: .ci/run lists Debian's packages."
          : error.stdout.slice(-1500) + error.stderr;
      throw Object.assign(new Error(`${program} failed. ${hint}`), { stdout: error.stdout });
    }
  }
  try {
    for (const [name, content] of Object.entries(files)) await writeFile(join(cwd, name), content);
    return await work(run, (name) => readFile(join(cwd, name), "utf8"));
  } finally {
    await rm(cwd, { recursive: true });
  }
}

/** Builds a paper that cites `keys`: with BibTeX if a `style` is given, else with Biber. */
export function typeset({ bib, keys, style, packages = "", hasLinks = true }) {
  const paper = [
    style ? TWO_COLUMNS : String.raw`\documentclass{article}`,
    String.raw`\usepackage[T1]{fontenc}\usepackage{lmodern}`,
    packages,
    hasLinks ? String.raw`\usepackage{hyperref}` : "",
    style ? "" : String.raw`\addbibresource{refs.bib}`,
    String.raw`\begin{document}\raggedbottom\pagestyle{empty}`,
    ...keys.map((key) => `\\cite{${key}}\n`),
    style ? `\\bibliographystyle{${style}}\\bibliography{refs}` : String.raw`\printbibliography`,
    String.raw`\end{document}`,
  ];
  return inFolder({ "paper.tex": paper.join("\n"), "refs.bib": bib }, async (run, read) => {
    const latex = () => run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper");
    await latex();
    const said = await run(style ? "bibtex" : "biber", "paper");
    await latex();
    await latex();
    return {
      text: await run("pdftotext", "-raw", "paper.pdf", "-"),
      links: (await run("pdfinfo", "-url", "paper.pdf")).match(/https?:\S+/g) ?? [],
      // Lines that run into the margin with a part of a SWHID at their end.
      overfull: (await read("paper.log")).match(/^Overfull \\hbox.*\n.*(?:swh:|[0-9a-f]{8}).{0,12}$/gm) ?? [],
      complaints: said.match(/^(?:Warning--|WARN|ERROR).*/gm) ?? [],
    };
  });
}

/** Leaves out what line breaks and title case change. */
export const squeeze = (text) => text.normalize("NFKC").toLowerCase().replace(/[\s-]/g, "");
