import { expect, test } from "vitest";
import { zip } from "../../sandbox/zip.js";
import { linksOf } from "../support/documents.js";

const FRONT_MATTER = "---\nbibliography: refs.bib\n---\n";

test.each([
  [{ "main.tex": "\\bibliography{refs}", "analysis.Rmd": "# Plots", "README.md": FRONT_MATTER }, "latex"],
  [{ "paper.qmd": FRONT_MATTER, "paper.tex": "\\bibliography{refs}" }, "pandoc"],
  [{ "paper.md": FRONT_MATTER, "figure.tex": "\\draw" }, "pandoc"],
  [{ "main.typ": '#bibliography("refs.bib")', "notes.md": "Notes" }, "typst"],
  [{ "README.md": "About" }, undefined],
])("%j is written for %s", async (files, program) => {
  expect((await linksOf("paper.zip", zip(files))).manuscript?.program).toBe(program);
});
