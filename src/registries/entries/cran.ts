import * as v from "valibot";
import { timestamp } from "../../base/net/reply.ts";
import { reading } from "../../forges/readers.ts";
import { byPatterns, END, lenient, R_NAME, R_TARBALL, shortText, sureOnlyAt } from "../patterns.ts";
import type { PackageRegistry } from "../registry.ts";
import { newestInR } from "../version-order.ts";

const NAME = `(?<name>${R_NAME})`;
/** A mirror says so in its host or its path. R-Forge has the same layout, and other releases. */
const SITE = String.raw`(?:(?:[\w-]+\.)*?[cm]ran(?:-\w+)?\.[^/]+|(?:cloud\.)?r-project\.org|[^/]+(?:/[\w.-]+){0,3}?/(?:cran|r))`;
/** CRAN's own, the services that show its packages, and the mirrors that papers cite most. */
const HOSTS = `r-project.org rdrr.io r-pkg.org cran.rstudio.com cran.rstudio.org packagemanager.rstudio.com packagemanager.posit.co
  p3m.dev cran.microsoft.com mran.microsoft.com mran.revolutionanalytics.com stat.ethz.ch stats.bris.ac.uk
  cran.ma.imperial.ac.uk cran.csiro.au cran.wu.ac.at ftp.osuosl.org mirrors.tuna.tsinghua.edu.cn`;
const DAY = String.raw`(?<day>20\d\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01]))`;
const MIRROR = `^${SITE}(?:/latest|(?:/snapshot)?/${DAY})?/+`;

const record = reading(
  v.object({
    name: v.pipe(v.string(), v.regex(new RegExp(`^${R_NAME}$`, "i"))),
    latest: lenient(shortText),
    timeline: v.record(shortText, lenient(timestamp)),
    versions: v.record(v.string(), v.object({ URL: lenient(v.string()), BugReports: lenient(v.string()) })),
  }),
  ({ name, latest, timeline, versions }) => {
    const { URL = "", BugReports = "" } = versions[latest ?? ""] ?? {};
    return {
      name,
      latest,
      // The day of its removal from CRAN stands among the versions.
      releases: Object.entries(timeline).flatMap(([version, date]) => (/^\d/.test(version) ? { version, date } : [])),
      links: `${URL} ${BugReports}`.replaceAll("<U+000a>", " ").match(/https?:[^\s,<>()]+/g) ?? [],
    };
  },
);

export const cran: PackageRegistry = {
  kind: "packages",
  type: "cran",
  name: "CRAN",
  // CRAN has no API of its own.
  host: "crandb.r-pkg.org",
  match: sureOnlyAt(
    HOSTS,
    byPatterns(
      String.raw`\b10\.32614/cran\.package\.(?<doi>${R_NAME})${END}`,
      String.raw`${MIRROR}package=${NAME}(?:&version=(?<version>\d[\d.-]{0,30}))?${END}`,
      String.raw`${MIRROR}web/packages/${NAME}(?<!\.html|\.rds)${END}`,
      String.raw`${MIRROR}web/checks/check_results_${NAME}\.html`,
      String.raw`${MIRROR}(?:src|bin/[\w./-]+)/contrib/(?:[\w.]+/){0,2}${R_TARBALL}`,
      `${MIRROR}src/contrib/archive/${NAME}/?$`,
      String.raw`^(?:rdrr\.io/cran|r-pkg\.org/pkg|search\.r-project\.org/cran/refmans)/${NAME}${END}`,
    ),
  ),
  newestOf: newestInR,
  keyOf: (name) => name.toLowerCase(),
  origin: (name) => `https://cran.r-project.org/package=${name}`,
  releaseIn: (version) => ({ version }),
  record: (name) => ({ url: `https://crandb.r-pkg.org/${name}/all`, reply: record }),
  examples: {
    "https://CRAN.R-project.org/package=data.table": "data.table",
    "https://cran.r-project.org/package%3Dvegan/vignettes/a.pdf": "vegan",
    "https://cloud.r-project.org/web/packages/MuMIn/index.html": "MuMIn",
    "https://stat.ethz.ch/CRAN/web/packages/vegan/vegan.pdf": "vegan",
    "https://cran.rstudio.com/web/checks/check_results_vegan.html": "vegan",
    "https://cran.r-project.org/src/contrib/vegan_2.6-4.tar.gz": "vegan@2.6-4",
    "https://cran.r-project.org/src/contrib/Archive/vegan/vegan_2.5-7.tar.gz": "vegan@2.5-7",
    "https://cran.r-project.org/bin/windows/contrib/4.3/vegan_2.6-4.zip": "vegan@2.6-4",
    "https://cran.r-project.org/src/contrib/Archive/vegan/": "vegan",
    "https://doi.org/10.32614/CRAN.package.vegan": "vegan",
    "https://rdrr.io/cran/vegan/man/adonis.html": "vegan",
    "https://doi.org/doi:10.32614/CRAN.package.vegan": "vegan",
    "https://cran.r-project.org//package=vegan": "vegan",
    "https://www.stats.bris.ac.uk/R/src/contrib/vegan_2.5-6.tar.gz": "vegan@2.5-6",
    "https://packagemanager.posit.co/cran/latest/src/contrib/vegan_2.5-6.tar.gz": "vegan@2.5-6",
    "https://mran.microsoft.com/snapshot/2020-01-01/web/packages/vegan/index.html": "vegan 2020-01-01",
    "https://rspm.corp.example/cran/latest/src/contrib/secretdrug_0.1.tar.gz": "secretdrug@0.1?",
    "https://cran.r-project.org.corp.example/package=vegan": "vegan?",
    "https://r-forge.r-project.org/src/contrib/vegan_2.6-4.tar.gz": null,
    "https://git.example.org/team/app/web/packages/secret": null,
    "https://cran.r-project.org/web/packages/vegan.html": null,
    "https://doi.org/10.32614/RJ-2018-009": null,
    "https://cran.r-project.org/web/packages/index.html": null,
    "https://cran.r-project.org/web/packages/available_packages_by_name.html": null,
    "https://cran.r-project.org/src/base/R-4/R-4.3.1.tar.gz": null,
    "https://cran.r-project.org/": null,
  },
};
