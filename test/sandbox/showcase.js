import { list, page } from "./pages.js";
import { html, silence, text } from "./replies.js";
import { DAY } from "./sandbox.js";

export const SHOWCASE_INDEX = "https://sandbox.heirloom.test/";

/** The site that the showcase sets to "on click only", so that it has an idle badge. */
export const ON_CLICK_SITE = { base: "https://gitea.com", type: "gitea", mode: "click" };

const FILES = {
  "CITATION.cff": `cff-version: 1.2.0
title: Tidal Models
license: MIT
authors:
  - name: The Coastal Lab
`,
  LICENSE: "MIT\n",
  "README.md": "# Tidal models\n",
  "docs/method.md": "Harmonic analysis.\n",
  "pyproject.toml": "[project]\n",
  "src/tides/harmonics.py": "def amplitude(series):\n    return max(series) - min(series)\n",
  "tests/test_harmonics.py": "import tides\n",
};

/** Adds a repository in each state, and a page that lists them. Returns their addresses by state. */
export function addShowcase(sandbox) {
  const { archive } = sandbox;
  const add = (url, options) => sandbox.addProject(url, { files: { ...FILES, "README.md": `# ${url}\n` }, ...options });
  const archived = (url, options, visit) => {
    const project = add(url, options);
    if (project.head) {
      project.git.tag("v1.0");
      project.git.tag("v2.0");
      project.git.setRef("refs/heads/develop");
    }
    archive.visit(project, { date: sandbox.now() - 3 * DAY, ...visit });
    return project;
  };

  const parent = archived("https://github.com/coastal-lab/tidal-models");
  const outdated = archived("https://gitlab.com/coastal-lab/waves/solver");
  outdated.push();
  outdated.tag("v2.1");
  const saving = add("https://codeberg.org/coastal-lab/buoys");
  archive.visit(saving, { status: "ongoing" });
  const gone = add("https://github.com/coastal-lab/old-charts");
  const oldCommit = gone.head;
  gone.push({ "src/tides/harmonics.py": "def amplitude(series):\n    raise NotImplementedError\n" });
  archive.visit(gone, { date: sandbox.now() - 400 * DAY });
  gone.site.remove(gone);
  const apiAndGitOf = (name) => new RegExp(`/(api/v4|2\\.0)/.*${name}|${name}\\.git/info/refs`);
  sandbox.intercept(/gauges(\.git\/info\/refs|\/git\/branches)/, () => text("Forbidden", 403));
  sandbox.intercept(apiAndGitOf("dunes"), silence);
  sandbox.intercept(apiAndGitOf("sediment"), () => text("Service Unavailable", 503));
  sandbox.intercept(apiAndGitOf("salinity"), () => text("Rate limit exceeded", 429, { "retry-after": "1500" }));

  const addresses = {
    current: parent.url,
    outdated: outdated.url,
    absent: add("https://github.com/coastal-lab/currents").url,
    elsewhere: sandbox.addFork(parent, "https://github.com/reef-group/tidal-models").url,
    failed: archived("https://github.com/coastal-lab/bathymetry", {}, { status: "failed" }).url,
    saving: saving.url,
    unverified: archived("https://pagure.io/coastal-lab/gauges").url,
    private: add("https://github.com/coastal-lab/proposal", { isPublic: false }).url,
    empty: add("https://codeberg.org/coastal-lab/next-year", { files: null }).url,
    limited: add("https://bitbucket.org/coastal-lab/salinity").url,
    unreachable: add("https://gitlab.com/coastal-lab/sediment").url,
    gone: `${gone.url}/blob/${oldCommit}/src/tides/harmonics.py#L2`,
    checking: add("https://gitlab.com/coastal-lab/dunes").url,
    idle: archived(`${ON_CLICK_SITE.base}/coastal-lab/estuary`).url,
  };
  const links = Object.entries(addresses).map(([state, href]) => ({ label: `${state}: ${href}`, href }));
  const index = page({ title: "A repository in each state", banner: "Heirloom's sandbox", content: list(links) }).join(
    "",
  );
  sandbox.intercept(/^GET https:\/\/sandbox\.heirloom\.test\//, () => html(index));
  return addresses;
}
