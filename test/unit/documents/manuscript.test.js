import { expect, test } from "vitest";
import { programOf } from "../../../src/paper/documents/manuscript.ts";
import { zip } from "../../sandbox/zip.js";
import { linksOf } from "../support/documents.js";

const FRONT_MATTER = "---\nbibliography: refs.bib\n---\n";

test.each([
  [{ "main.tex": "\\bibliography{refs}", "analysis.Rmd": "# Plots", "README.md": FRONT_MATTER }, "latex"],
  [{ "paper.qmd": FRONT_MATTER, "paper.tex": "\\bibliography{refs}" }, "pandoc"],
  [{ "paper.md": FRONT_MATTER, "figure.tex": "\\draw" }, "pandoc"],
  [{ "main.typ": '#bibliography("refs.bib")', "notes.md": "Notes" }, "typst"],
  [{ "index.qmd": "As [@ada] shows", "index.tex": "\\bibliography{refs}" }, "pandoc"],
  [{ "main.tex": "\\printbibliography", "plots.Rmd": "# Plots" }, "latex"],
  [{ "README.Rmd": "About", "LICENSE.md": "MIT", "CONTRIBUTING.md": "Help" }, undefined],
])("%j is written for %s, in one file or several", async (files, program) => {
  const programIn = async (sources) => {
    const read = await Promise.all(sources.map(([name, content]) => linksOf(name, content)));
    return programOf(read.flatMap(({ manuscript }) => manuscript ?? []));
  };
  expect(await programIn([["paper.zip", zip(files)]])).toBe(program);
  expect(await programIn(Object.entries(files).toReversed())).toBe(program);
});
