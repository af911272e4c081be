import { expect } from "vitest";
import { ListTab } from "../driver/list-tab.js";
import { allowRegistries } from "../driver/stage.js";
import { addPaper } from "../sandbox/paper.js";
import { makePdf } from "../sandbox/pdf.js";
import { zip } from "../sandbox/zip.js";
import { findViolations } from "./axe.js";
import { testAloneInBoth, testInBoth } from "./both.js";

const REGISTRY_CALLS = /zenodo\.org|\/\/pypi\.org\/pypi|crandb/;

testAloneInBoth(
  "while the browser asks for a registry's host, the other rows are checked, and the page says what it waits for",
  async ({ sandbox, driver }) => {
    const { url } = sandbox.addArchived("https://github.com/ada/tide");
    const list = await ListTab.open(driver);
    await list.paste(`${url}\ndoi:10.5281/zenodo.8100001`);
    await list.press("#list-check");
    await list.tab.find(".summary [role=status]", "your answer to the browser, about zenodo.org");
    expect([await list.states(), sandbox.calls(REGISTRY_CALLS)]).toEqual([
      { [url]: "current", "10.5281/zenodo.8100001": "idle" },
      [],
    ]);
  },
  { grantsHosts: false },
);

testAloneInBoth(
  "Check names the registries, asks for their hosts, and tells them nothing of the installation",
  async ({ sandbox, driver }) => {
    const { pdf, bib } = addPaper(sandbox);
    const isGranted = () =>
      driver.inExtension(() => chrome.permissions.contains({ origins: ["https://zenodo.org/*"] }));
    expect(await isGranted()).toBe(false);
    await allowRegistries(driver);
    const list = await ListTab.open(driver);
    await list.drop({ "paper.pdf": pdf, "refs.bib": bib });
    expect(await list.tab.read("#list-check-note")).toMatch(
      /Software Heritage, github\.com.*zenodo\.org, pypi\.org, crandb\.r-pkg\.org/,
    );
    expect([await list.otherLinks(), sandbox.log]).toEqual([
      ["https://harbour-lab.github.io/atlas/", "https://www.oceanmesh.example.org/"],
      [],
    ]);

    await list.press("#list-check");
    expect(await list.states()).toMatchObject({
      "10.5281/zenodo.8100001": "current",
      "10.5281/zenodo.8200001": "current",
      "pkg:cran/tideStats": "current",
      "pkg:pypi/swell-kit": "outdated",
      "pkg:bioconductor/planktonR": "absent",
      "https://github.com/harbour-lab/atlas": "current",
      "https://github.com/harbour-lab/notebooks": "current",
    });
    expect(await list.otherLinks()).toEqual([
      "https://zenodo.org/records/8300001",
      "https://www.oceanmesh.example.org/",
    ]);
    const told = sandbox
      .calls(REGISTRY_CALLS)
      .map(({ headers }) => [headers.origin, headers.referer, headers.cookie, headers["user-agent"].split("/")[0]]);
    expect(told).toEqual(Array(4).fill([undefined, undefined, undefined, "Heirloom"]));
    expect([await isGranted(), sandbox.calls(/10\.1000|oceanmesh/)]).toEqual([true, []]);

    await list.press('[data-action="add-repository"]');
    await list.tab.find('[data-repository$="/swell"][data-state="current"]', "is the tag 0.9");
    expect(await findViolations(list)).toEqual([]);
  },
);

testInBoth(
  "a registry that the browser may not ask is said to be so, and the rest is checked",
  async ({ sandbox, driver }) => {
    const { url } = sandbox.addArchived("https://github.com/ada/tide");
    const list = await ListTab.open(driver);
    await list.page.evaluate(() => {
      chrome.permissions.request = (_, answer) => (answer ? answer(false) : Promise.resolve(false));
    });
    await list.paste(`${url} 10.5281/zenodo.1234567`);
    await list.press("#list-check");
    await list.tab.find(".summary", "not allowed to ask zenodo.org");
    expect([await list.states(), sandbox.calls(REGISTRY_CALLS)]).toEqual([
      { [url]: "current", "10.5281/zenodo.1234567": "unreachable" },
      [],
    ]);
  },
  { isAlone: true },
);

testInBoth(
  "a zip is read with the bundled CMaps, says what it lacks, and its .bib is handed back",
  async ({ sandbox, driver }) => {
    const [tide, wave] = ["tide", "wave"].map((name) => sandbox.addArchived(`https://github.com/ada/${name}`).url);
    const codes = Buffer.from(`代码 ${wave}`, "utf16le").swap16().toString("hex");
    const list = await ListTab.open(driver);
    await list.drop({
      "chinese.pdf": makePdf([[{ codes }]]),
      "paper.zip": zip({ "main.tex": "\\input{methods}\\bibliography{refs}", "refs.bib": `@misc{a, url = {${tide}}}` }),
    });
    await list.tab.find(".source", "their links are missing: methods.tex");
    await list.press("#list-check");
    expect(await list.states()).toEqual({ [wave]: "current", [tide]: "current" });
    await list.tab.click('[data-choice="newest"]');
    const { name, bytes } = await driver.download(() => list.tab.click('[data-export="bib"]'));
    expect([name, String(bytes)]).toEqual(["refs-swhid.bib", expect.stringContaining("swhid = {swh:1:rev:")]);
    await list.drop({ "methods.tex": "No links." });
    expect(await list.tab.read("main")).not.toContain("links are missing");
  },
);

testInBoth(
  "a dropped folder is read with all that is within it",
  async ({ driver }) => {
    const list = await ListTab.open(driver);
    const [path] = list.write({
      "thesis/parts/one.tex": "github.com/ada/tide",
      "thesis/refs.bib": "@misc{a, url = {github.com/ada/wave}}",
      "thesis/.git/a.txt": "github.com/ada/old",
    });
    const session = await list.page.createCDPSession();
    const data = { items: [], files: [path.replace("/parts/one.tex", "")], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await session.send("Input.dispatchDragEvent", { type, x: 200, y: 200, data });
    await list.tab.find(".source", "thesis/refs.bib");
    await list.tab.find("[data-row]", "thesis: parts/one.tex line 1");
    expect(Object.keys(await list.states())).toEqual(["https://github.com/ada/tide", "https://github.com/ada/wave"]);
  },
  { only: ["chrome"] },
);
