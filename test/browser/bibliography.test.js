import { expect } from "vitest";
import { ListTab } from "../driver/list-tab.js";
import { findViolations } from "./axe.js";
import { testInBoth } from "./both.js";

const URL = "https://github.com/ada/tide";
const entry = (version) => `@software{tide,\n  url = {${URL}},\n  version = {${version}}\n}\n`;
const download = async ({ driver, tab }) =>
  String((await driver.download(() => tab.click('[data-export="bib"]'))).bytes);

function addTide(sandbox) {
  const project = sandbox.addProject(URL);
  const first = project.head;
  project.tag("v1.0");
  project.push();
  project.tag("v2.0");
  sandbox.archive.visit(project);
  return { first, second: project.head };
}

testInBoth(
  "a .bib is written for the manuscript's program, or else for the last one chosen",
  async ({ sandbox, driver }) => {
    const { first } = addTide(sandbox);
    let list = await ListTab.open(driver);
    await list.drop({ "paper.qmd": "See [@tide].", "refs.bib": entry("1.0") });
    await list.press("#list-check");
    expect(await list.tab.read("#bib-for", "value")).toBe("pandoc");
    const link = `https://archive.softwareheritage.org/swh:1:rev:${first}`;
    expect(await download(list)).toContain(`howpublished = {Archived at \\url{${link}}}`);

    await list.page.select("#bib-for", "typst");
    await list.tab.find("#download", "Typst prints one link");
    expect(await download(list)).toContain(`note = {Archived at ${link}}`);
    await list.press("#list-new");
    await list.drop({ "alone.bib": entry("1.0") });
    await list.press("#list-check");
    await list.close();
    list = await ListTab.open(driver);
    await expect.poll(() => list.tab.read("#bib-for", "value")).toBe("typst");
    expect(await download(list)).toContain(`note = {Archived at ${link}}`);
  },
);

testInBoth("what was written earlier is replaced or tidied on request", async ({ sandbox, driver }) => {
  const { first, second } = addTide(sandbox);
  const words = (id) => `{Archived at \\url{https://archive.softwareheritage.org/swh:1:rev:${id}}}`;
  const old = entry("2.0").replace(
    "\n}",
    `,\n  note = ${words(first)},\n  publisher = ${words(first)},\n  swhid = {swh:1:rev:${first}}\n}`,
  );
  const list = await ListTab.open(driver);
  await list.drop({ "refs.bib": old });
  await list.press("#list-check");
  expect(await download(list)).toBe(old);
  await list.tab.click('[data-choice="tidy"]');
  expect(await download(list)).toBe(old.replace(/ {2}publisher.*\n/, ""));
  await list.tab.click('[data-action="replace-swhid"]');
  const replaced = await download(list);
  expect([replaced.includes(first), replaced.includes(`note = ${words(second)}`)]).toEqual([false, true]);
  expect(await findViolations(list)).toEqual([]);
});

testInBoth("a sure row gives a sentence, and one in doubt names its doubt instead", async ({ sandbox, driver }) => {
  const { second } = addTide(sandbox);
  const list = await ListTab.open(driver);
  await list.paste(`${URL}/tree/v2.0\n${URL}/wiki/Home`);
  await list.press("#list-check");
  await list.tab.find('[data-doubts="wiki"] [data-look="unverified"]');
  expect(await list.page.$$('[data-action="availability"]')).toHaveLength(1);
  await list.tab.click('[data-action="availability"]');
  expect(await list.tab.read("[data-availability]", "value")).toContain(`swh:1:rev:${second}}`);
  expect(await findViolations(list)).toEqual([]);
});

testInBoth("the panel offers the owner as the author", async ({ sandbox, driver }) => {
  addTide(sandbox);
  const tab = await driver.open(URL);
  await tab.becomes("current");
  await tab.openPanel();
  await tab.click('[data-format="bibtex"]');
  await tab.find('[data-action="use-owner"]');
  const reference = () => tab.read("textarea[data-citation]", "value");
  expect(await reference()).not.toContain("author");
  await tab.click('[data-action="use-owner"]');
  await expect.poll(reference).toContain("author = {{ada}}");
});
