import { expect } from "vitest";
import { ListTab } from "../driver/list-tab.js";
import { addCrowd } from "../sandbox/crowd.js";
import { findViolations } from "./axe.js";
import { testInBoth } from "./both.js";

const boxOf = ({ page }, selector) =>
  page.evaluate((wanted) => document.querySelector(wanted).getBoundingClientRect().toJSON(), selector);

testInBoth("a new user meets the drop zone, and nothing that cannot be used yet", async ({ driver }) => {
  const list = await ListTab.open(driver);
  const visible = () =>
    list.page.evaluate(() =>
      Array.from(document.querySelectorAll("button, progress, input, textarea"))
        .filter((element) => element.checkVisibility())
        .map(({ id }) => id),
    );
  expect(await visible()).toEqual(["list-file", "list-folder", "list-text"]);
  expect(await findViolations(list)).toEqual([]);
  await list.tab.type("#list-text", "github.com/ada/engine");
  await list.idle();
  expect([await list.summary(), await visible()]).toEqual(["1 link to check", expect.arrayContaining(["list-check"])]);
  await list.press("#list-new");
  expect(await list.page.evaluate(() => document.activeElement.id)).toBe("list-file");
});

testInBoth(
  "among 60 rows at 800 px, those that need attention come first, and the saves last",
  async ({ sandbox, archive, driver }) => {
    const sound = addCrowd(sandbox, 116).flatMap(({ url, state }) => (state === "current" ? url : []));
    const troubled = [sandbox.addProject("https://github.com/ada/new").url, "https://github.com/ada/lost"];
    const list = await ListTab.open(driver);
    await list.page.setViewport({ width: 800, height: 900 });
    await list.paste([...sound.slice(0, 40), troubled[0], ...sound.slice(40), troubled[1]].join("\n"));
    await list.press("#list-check");
    expect(Object.keys(await list.states())).toEqual([...troubled, ...sound]);
    expect((await boxOf(list, "[data-row]:nth-child(2)")).bottom).toBeLessThan(900);
    const cells = await Promise.all(["state", "link", "where", "archived"].map((cell) => boxOf(list, `td.${cell}`)));
    expect(new Set(cells.map(({ top }) => top)).size).toBe(1);
    expect(await findViolations(list)).toEqual([]);

    archive.saveOutcome = "hold";
    await list.press("#list-save");
    await list.tab.find("#saves");
    expect(Object.keys(await list.states()).slice(0, 2)).toEqual(troubled);
    expect((await boxOf(list, "#saves")).top).toBeGreaterThan((await boxOf(list, "table")).bottom);
    await list.page.setViewport({ width: 360, height: 740 });
    expect((await boxOf(list, ".sources")).top).toBeGreaterThan((await boxOf(list, "table")).bottom);
    await list.tab.click('[data-filter="attention"]');
    expect(await list.states()).toEqual({ [troubled[1]]: "gone" });
  },
);
