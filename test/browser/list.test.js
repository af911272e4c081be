import { expect } from "vitest";
import { ListTab } from "../driver/list-tab.js";
import { allowRegistries } from "../driver/stage.js";
import { addCrowd } from "../sandbox/crowd.js";
import { addPaper } from "../sandbox/paper.js";
import { makePdf } from "../sandbox/pdf.js";
import { html } from "../sandbox/replies.js";
import { findViolations } from "./axe.js";
import { GITHUB, testAloneInBoth, testInBoth } from "./both.js";

testInBoth("a paper goes from drop to table, and nothing is sent before Check", async ({ sandbox, driver }) => {
  const { pdf, bib } = addPaper(sandbox);
  await allowRegistries(driver);
  const list = await ListTab.open(driver);
  await list.drop({ "scan.pdf": makePdf([[]]), "paper.pdf": pdf, "refs.bib": bib });
  await list.tab.find(".source", "it is probably scanned");
  await list.tab.find("[data-row]", "paper.pdf: page 1refs.bib: entry surge");
  expect([await list.summary(), sandbox.log]).toEqual(["21 links to check; 2 other links not checked", []]);

  await list.press("#list-check");
  expect(await list.summary()).toBe(
    "8 of 21 archived as cited, 4 archived but with no version stated, 2 to save, 2 gone, 2 not in the archive, 2 in doubt, 1 not checked; 2 other links not checked",
  );
  expect(sandbox.calls(/softwareheritage.*(first-solver|lost-notes)/)).toEqual([]);
  await list.press("#list-rescue");
  expect(await list.summary()).toContain("2 gone, of which 1 recoverable");
  expect(await findViolations(list)).toEqual([]);

  await list.tab.click("th.state button");
  expect(Object.values(await list.states()).at(-1)).toBe("idle");
  await list.tab.click('[data-filter="gone"]');
  expect(Object.values(await list.states())).toEqual(["gone", "gone"]);
  await list.page.setViewport({ width: 320, height: 568 });
  expect(await list.tab.read("html", "scrollWidth")).toBeLessThanOrEqual(320);
  await list.press("#list-new");
  expect(await list.states()).toEqual({});
});

testInBoth("a list is saved, and its bibliography comes back with SWHIDs", async ({ sandbox, archive, driver }) => {
  const { pdf, bib } = addPaper(sandbox);
  await allowRegistries(driver);
  const list = await ListTab.open(driver);
  await list.drop({ "paper.pdf": pdf, "refs.bib": bib });
  await list.press("#list-check");
  expect(await list.tab.read("#list-save-note")).toMatch(/^2 repositories .* publicly/);
  await list.press("#list-save");
  await list.tab.find("#list-summary", "6 archived but with no version stated, 2 gone");
  expect(archive.saves.map(({ origin }) => origin.split("/").at(-1))).toEqual(["calibration-data", "plots"]);
  await list.tab.click("#saves summary");
  expect(await findViolations(list)).toEqual([]);

  const exported = async (kind) =>
    String((await driver.download(() => list.tab.click(`[data-export="${kind}"]`))).bytes);
  const swhids = (text) => text.match(/swhid = \{swh:1:re[vl]:/g);
  expect(swhids(await exported("bib"))).toHaveLength(5);
  await list.tab.click('[data-choice="newest"]');
  expect(swhids(await exported("bib"))).toHaveLength(6);
  expect(JSON.parse(await exported("json")).rows.filter(({ swhid }) => swhid)).toHaveLength(15);
  expect(await exported("csv")).toMatch(/^\ufefflink,repository,place,state/);
  expect(await exported("markdown")).toContain("8 of 21 archived as cited");
});

testInBoth(
  "a version is chosen for one that is not found, and the list's date is only suggested",
  async ({ sandbox, driver }) => {
    const { pdf, bib } = addPaper(sandbox);
    await allowRegistries(driver);
    const list = await ListTab.open(driver);
    await list.drop({ "paper.pdf": pdf, "refs.bib": bib });
    await list.press("#list-check");
    const sources = async () => {
      const { rows } = JSON.parse((await driver.download(() => list.tab.click('[data-export="json"]'))).bytes);
      return rows
        .filter(({ link }) => /surge$|tide-tables/.test(link))
        .map(({ versionFrom, swhidOf }) => `${versionFrom} ${swhidOf}`);
    };
    expect(await sources()).toEqual(["newest newest", "version named", "version null", "access-date dated"]);
    expect(await list.tab.read("#list-date", "value")).toBe("");

    await list.press('[data-row] [data-choose="tag"]');
    await list.press('[data-action="suggested-date"]');
    expect(await sources()).toEqual(["list-date dated", "version named", "choice named", "access-date dated"]);
    expect(await findViolations(list)).toEqual([]);
    await list.close();
    const again = await ListTab.open(driver);
    expect(await again.tab.read("#list-date", "value")).toBe("2024-11-04");
    await again.press('[data-row] [data-choose="none"]');
    await again.tab.find("[data-row]", "Cited version not found");
  },
);

testInBoth(
  "a queue outlives the tab and the worker, and can be paused and cancelled",
  async ({ sandbox, archive, driver }) => {
    archive.saveOutcome = "hold";
    const first = await ListTab.open(driver);
    await first.paste(
      addCrowd(sandbox, 26)
        .map(({ url }) => url)
        .join("\n"),
    );
    await first.press("#list-check");
    await first.press("#list-save");
    await first.tab.find("#saves", "3 waiting, 10 with the archive. The archive’s quota");
    await first.press("#saves-pause");
    await first.tab.find("#saves", "paused");
    await first.close();
    await driver.stopBackground();

    const second = await ListTab.open(driver);
    await second.tab.find("#saves-pause", "Resume");
    expect(await second.summary()).toBe("13 of 26 archived but with no version stated, 13 being saved");
    await second.press("#saves-cancel");
    await second.tab.find("#list-summary", "3 to save, 10 being saved");
    expect(archive.saves).toHaveLength(10);
  },
);

testInBoth(
  "a check outlives the worker and the tab, and a second tab takes the list over",
  async ({ sandbox, driver }) => {
    const crowd = addCrowd(sandbox, 30);
    const release = sandbox.holdReplies(/r2\d\.git\/info\/refs/);
    const first = await ListTab.open(driver);
    await first.paste(crowd.map(({ url }) => url).join("\n"));
    await first.tab.click("#list-check");
    await first.tab.find('[data-row][data-state="current"]');
    await driver.stopBackground();
    await first.close();
    release();

    const second = await ListTab.open(driver);
    const expected = Object.fromEntries(crowd.map(({ url, state }) => [url, state]));
    await expect.poll(() => second.states()).toEqual(expected);
    const third = await ListTab.open(driver);
    expect(await third.states()).toEqual(expected);
    await second.tab.find("h1", "open in another tab");
  },
);

testInBoth(
  "the popup checks a page or a PDF in the tab, and the site's own links start unticked",
  async ({ sandbox, driver }) => {
    const article = `<!doctype html><title>A paper</title><main><a href="${GITHUB}">code</a> and gitlab.com/lab/solver.</main><footer><a href="https://github.com/tidal-press/theme">Theme</a></footer>`;
    sandbox.intercept(/journal\.example\.org\/1$/, () => html(article));
    sandbox.intercept(
      /journal\.example\.org\/1\.pdf$/,
      () =>
        new Response(makePdf([["It is at github.com/ada/mill."]]), { headers: { "content-type": "application/pdf" } }),
    );
    async function checkPage(tab) {
      await (await driver.openPopup(tab)).press("Check the code cited on this page");
      const list = await ListTab.find(driver);
      await list.idle();
      return list;
    }

    const tab = await driver.open("https://journal.example.org/1");
    const list = await checkPage(tab);
    expect(Object.keys(await list.states())).toEqual([
      GITHUB,
      "https://gitlab.com/lab/solver",
      "https://github.com/tidal-press/theme",
    ]);
    expect([await list.summary(), sandbox.calls(/^(?!.*journal\.example)/)]).toEqual(["2 links to check", []]);
    await list.close();

    await tab.page.evaluate(() => void setTimeout(() => location.assign("/1.pdf")));
    await expect.poll(() => tab.page.evaluate(() => location.pathname).catch(() => "")).toBe("/1.pdf");
    const again = await checkPage(tab);
    // Firefox keeps extensions out of its PDF viewer.
    if (driver.name === "firefox") await again.tab.find(".source", "download it and drop the file here");
    else expect(await again.states()).toHaveProperty(["https://github.com/ada/mill"]);
  },
);

testInBoth("a typed owner or subgroup is listed on Check, with forks unticked", async ({ sandbox, driver }) => {
  const fork = sandbox.addFork(sandbox.addArchived(GITHUB), "https://github.com/ada/fork");
  const { url } = sandbox.addProject("https://gitlab.com/lab/sub/deep/solver");
  const list = await ListTab.open(driver);
  await list.paste("github.com/ada\nhttps://gitlab.com/lab/sub");
  expect(sandbox.log).toEqual([]);
  await list.press("#list-check");
  expect(await list.states()).toEqual({ [GITHUB]: "current", [fork.url]: "idle", [url]: "absent" });
});

testAloneInBoth(
  "one click enables a forge that a paper names, and a private window's list is not stored",
  async ({ sandbox, driver }) => {
    sandbox.addSite("https://gitlab.example.org", "gitlab");
    const { url } = sandbox.addArchived("https://gitlab.example.org/lab/solver");
    await driver.controls.allowHost("https://gitlab.example.org/*");
    const list = await ListTab.open(driver, "?private");
    await list.paste(url);
    await list.press("#list-check");
    expect([await list.states(), sandbox.log]).toEqual([{ [url]: "idle" }, []]);
    expect(await findViolations(list)).toEqual([]);
    await list.tab.press("Enable gitlab.example.org");
    await expect.poll(() => list.tab.read(".offers")).toBe("");
    await list.press("#list-check");
    expect(await list.states()).toEqual({ [url]: "current" });
    const stored = await driver.inExtension(async () =>
      JSON.stringify([
        await indexedDB.databases(),
        await chrome.storage.local.get(),
        await chrome.storage.session.get(),
      ]),
    );
    expect(stored).not.toMatch(/solver|"list"/);
  },
  { scheme: "dark" },
);

testInBoth("a long list marks and counts what it left open, and finishes on a click", async ({ sandbox, driver }) => {
  const crowd = addCrowd(sandbox, 104);
  sandbox.archive.bucket("general").leave(50);
  const list = await ListTab.open(driver);
  const countOpen = () => list.page.evaluate(() => document.querySelectorAll("[data-row][data-unchecked]").length);
  await list.paste(crowd.map(({ url }) => url).join("\n"));
  await list.press("#list-check");
  expect([await countOpen(), await list.summary(), await list.tab.read("#list-finish")]).toEqual([
    52,
    "52 of 104 archived but with no version stated, 52 to save; 52 not fully checked",
    "Finish: a few minutes",
  ]);
  expect(await findViolations(list)).toEqual([]);

  sandbox.archive.tokens.add("secret");
  await list.press("#list-finish");
  await list.tab.find("#list-finish", "Finishing: about 1 hour");
  await driver.send({ type: "setToken", service: "archive", secret: "secret" });
  await expect.poll(countOpen).toBe(0);
  expect(await list.summary()).toBe("52 of 104 archived but with no version stated, 52 to save");
});

testInBoth("two private lists are checked at once", async ({ sandbox, driver }) => {
  const release = sandbox.holdReplies(/info\/refs/);
  const lists = [];
  for (const owner of ["one", "two"]) {
    const crowd = addCrowd(sandbox, 10, owner);
    const list = await ListTab.open(driver, "?private");
    await list.paste(crowd.map(({ url }) => url).join("\n"));
    await list.tab.click("#list-check");
    await list.tab.find('[data-row][data-state="checking"]');
    lists.push(list);
  }
  release();
  for (const list of lists)
    await expect.poll(() => list.summary()).toBe("5 of 10 archived but with no version stated, 5 to save");
});
