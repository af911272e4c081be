import { makePdf } from "./pdf.js";
import { DAY } from "./sandbox.js";

const LAB = "https://github.com/harbour-lab";

/** What the paper cites outside a forge: one of each kind that can be judged. */
function addPublished(sandbox, archived) {
  const { registries } = sandbox;
  const currents = archived(`${LAB}/currents`, 20, ({ git }) => git.tag("v2.1.0"));
  registries.addRecord(8100001, { title: "Currents", version: "v2.1.0", related: `${currents.url}/tree/v2.1.0` });
  registries.deposit(registries.addRecord(8200001, { title: "Harbour scripts", version: "1.0" }));
  registries.addRecord(8300001, { title: "Gauge readings", type: "dataset" });
  registries.load(registries.addPackage("cran", "tideStats", { "1.3-2": "2023-02-01", "1.4-0": "2025-01-15" }));
  const swell = archived(`${LAB}/swell`, 8, ({ git }) => git.tag("0.9"));
  const releases = { 0.8: "2023-06-01", 0.9: { date: "2024-06-01", files: ["swell_kit-0.9-py3-none-any.whl"] } };
  registries.load(registries.addPackage("pypi", "Swell_Kit", releases, { repository: swell.url }));
  archived(`${LAB}/atlas`, 60);
  archived(`${LAB}/notebooks`, 15);
}

/** A paper and its bibliography, and the repositories that they cite, one for each thing that can become of a link. */
export function addPaper(sandbox) {
  const { archive } = sandbox;
  const archived = (url, daysAgo, prepare) => {
    const project = sandbox.addProject(url, { files: { "README.md": `# ${url}\n`, "src/fit.py": `# ${url}\n` } });
    prepare?.(project);
    archive.visit(project, { date: sandbox.now() - daysAgo * DAY });
    return project;
  };
  const surge = archived(`${LAB}/storm-surge`, 12);
  archived(`${LAB}/tide-tables`, 30, ({ git }) => {
    for (const [index, date] of ["2024-02-01", "2024-09-10", "2025-03-15"].entries()) {
      git.commit({ "NEWS.md": date }, "main", { date });
      git.tag(`v0.${index + 2}.0`);
    }
  });
  archived("https://gitlab.com/harbour-lab/models/mesh-tools", 40);
  archived("https://codeberg.org/harbour-lab/gauge_reader", 6);
  archived(`${LAB}/wave-fit`, 200, ({ git }) => git.tag("v1.2")).push();
  archived(`${LAB}/plots`, 500).push();
  sandbox.addProject(`${LAB}/calibration-data`);
  const deleted = archived(`${LAB}/first-solver`, 1500);
  deleted.site.remove(deleted);
  addPublished(sandbox, archived);
  const swhid = `swh:1:dir:${surge.git.find("main^{tree}")}`;

  const pdf = makePdf([
    [
      "Storm surges in a tidal harbour: a sample paper",
      "Received 4 November 2024",
      "The model is at",
      { text: "github.com/harbour-lab/storm-surge,", link: surge.url },
      "and its meshes were made with gitlab.com/harbour-lab/models/mesh-",
      "tools. Gauges were read with www.codeberg.org/harbour-lab/gauge_reader.",
      `Waves were fitted by ${LAB}/wave-fit/blob/v1.2/src/fit.py#L1, and the`,
      `figures drawn by ${LAB}/plots.`,
    ],
    [
      "Code availability",
      "The calibration is at http://github.com/harbour-lab/cali-",
      "bration-data. An earlier solver (git@github.com:harbour-lab/first-solver.git) and",
      `some notes (${LAB}/lost-notes) are no longer kept.`,
      `The version of record is ${swhid}.`,
      "Our scripts are at doi:10.5281/zenodo.8200001, and the readings at zenodo.org/records/8300001.",
      "Swell came from pypi.org/project/swell-kit/0.9/, and plankton from bioconductor.org/packages/planktonR.",
      "See harbour-lab.github.io/atlas/ for maps, and run mybinder.org/v2/gh/harbour-lab/notebooks/HEAD.",
      "We also used www.oceanmesh.example.org and the method of doi:10.1000/182.",
      "Tide tables came from https://gitlab.example.org/survey/tables.",
    ],
  ]);
  const bib = `% The sample paper's software.
@misc{surge,
  title = {Storm Surge},
  author = {{Harbour Lab}},
  year = 2024,
  url = {${surge.url}}
}

@misc{waves,
  title = {Wave Fit},
  author = {{Harbour Lab}},
  year = 2023,
  howpublished = {\\url{${LAB}/wave-fit/tree/v1.2}},
}

@manual{tables,
  title = {Tide Tables},
  year = 2024,
  note = {R package version 0.3},
  url = {${LAB}/tide-tables}
}

@misc{tables-draft,
  title = {Tide Tables},
  version = {0.3.5},
  url = {${LAB}/tide-tables}
}

@software{currents,
  title = {Currents},
  doi = {10.5281/zenodo.8100001}
}

@manual{stats,
  title = {tideStats: Statistics of Tides},
  note = {R package version 1.3-2},
  url = {https://CRAN.R-project.org/package=tideStats}
}

@online{tables-online,
  title = {Tide Tables},
  url = {${LAB}/tide-tables},
  urldate = {2024-05-03}
}
`;
  return { pdf, bib };
}

/** A supplement whose links, with the paper's, give a row of every group. `addresses` are the showcase's. */
export function addSupplement(sandbox, { saving, empty, limited, unreachable }) {
  const withdrawn = sandbox.addArchived(`${LAB}/survey-data`);
  sandbox.archive.withdrawn.add(withdrawn.url);
  const original = sandbox.addProject(`${LAB}/drifter`);
  sandbox.archive.visit(original, { date: sandbox.now() - 900 * DAY });
  original.site.remove(original);
  sandbox.addArchived(original.url, { files: { "index.html": "For sale" }, createdAt: sandbox.now() - 90 * DAY });
  return [saving, empty, limited, unreachable, withdrawn.url, original.url].join("\n");
}
