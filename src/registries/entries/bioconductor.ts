import { byPatterns, END, R_NAME, R_TARBALL, sureOnlyAt } from "../patterns.ts";
import type { PackageRegistry } from "../registry.ts";
import { newestInR } from "../version-order.ts";

const NAME = `(?<name>${R_NAME})`;
const PACKAGES = String.raw`^(?:[\w-]+\.)?bioconductor\.[\w.-]+/+packages/`;
const SHELF = String.raw`${PACKAGES}(?:release|devel|(?<series>\d\.\d\d?))/(?:bioc|workflows|data/\w+)`;

export const bioconductor: PackageRegistry = {
  kind: "packages",
  type: "bioconductor",
  name: "Bioconductor",
  match: sureOnlyAt(
    "bioconductor.org bioconductor.riken.jp bioconductor.statistik.tu-dortmund.de rdrr.io",
    byPatterns(
      String.raw`\b10\.18129/b9\.bioc\.(?<doi>${R_NAME})${END}`,
      String.raw`${SHELF}/html/${NAME}\.html`,
      `${SHELF}/(?:vignettes|manuals|news|readmes)/${NAME}/`,
      `${SHELF}/[\\w./-]+/${R_TARBALL}`,
      String.raw`${PACKAGES}(?:(?:release|devel|(?<series>\d\.\d\d?))/)?(?!(?:release|devel|bioc|data|workflows|stats|json)${END}|biocviews)${NAME}(?<!\.html)(?:\.html)?/?$`,
      String.raw`^rdrr\.io/bioc/${NAME}${END}`,
    ),
  ),
  newestOf: newestInR,
  keyOf: (name) => name.toLowerCase(),
  origin: (name) => `https://www.bioconductor.org/packages/${name}`,
  releaseIn(branch) {
    const parts = branch.split("/");
    return { series: parts[0], version: parts.at(-1) ?? branch };
  },
  mayBeUncovered: true,
  examples: {
    "https://bioconductor.org/packages/DESeq2/": "DESeq2",
    "https://www.bioconductor.org/packages/release/bioc/html/edgeR.html": "edgeR",
    "https://bioconductor.org/packages/3.17/data/annotation/html/org.Hs.eg.db.html": "org.Hs.eg.db/3.17",
    "https://bioconductor.org/packages/devel/bioc/vignettes/limma/inst/doc/usersguide.pdf": "limma",
    "https://bioconductor.org/packages/release/bioc/src/contrib/limma_3.56.2.tar.gz": "limma@3.56.2",
    "https://doi.org/10.18129/B9.BIOC.ALDEX2": "ALDEX2",
    "https://doi.org/doi:10.18129/B9.bioc.limma": "limma",
    "https://bioconductor.riken.jp/packages/3.8/bioc/html/edgeR.html": "edgeR/3.8",
    "https://bioconductor.corp.example/packages/release/bioc/html/secretdrug.html": "secretdrug?",
    "https://bioconductor.org/packages/release/workflows/": null,
    "https://bioconductor.org/packages/release/BiocViews.html": null,
    "https://bioconductor.org/packages/release/bioc/": null,
    "https://bioconductor.org/install/": null,
  },
};
