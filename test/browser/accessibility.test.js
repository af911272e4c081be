import { expect } from "vitest";
import { STATES } from "../../src/engine/verdict/status.ts";
import { stageShowcase } from "../driver/stage.js";
import { findViolations } from "./axe.js";
import { GITHUB, testInBoth } from "./both.js";

const focused = ({ page }) =>
  page.evaluate(() => {
    const element = document.activeElement.shadowRoot?.activeElement ?? document.activeElement;
    return element.dataset.action ?? element.getAttribute("role") ?? (element.id || element.textContent);
  });

for (const scheme of ["light", "dark"]) {
  testInBoth(
    `axe finds nothing in any state of the badge and the panel, nor in the popup and options (${scheme})`,
    async (stage) => {
      const { driver } = stage;
      const addresses = await stageShowcase(stage);
      expect(Object.keys(addresses).sort()).toEqual([...STATES].sort());
      const tab = await driver.open("about:blank");
      const looks = [];
      for (const [state, url] of Object.entries(addresses)) {
        await tab.page.goto(url);
        await tab.becomes(state);
        looks.push(await tab.read('[data-action="primary"]', "ariaLabel"), await tab.read(".disc path", "outerHTML"));
        if (state === "gone") await tab.clickPrimary();
        else await tab.openPanel();
        if (state === "current") await tab.swhid();
        expect(await findViolations(tab, "heirloom-badge"), state).toEqual([]);
      }
      expect(new Set(looks).size).toBe(2 * STATES.length);
      expect(await tab.page.evaluate((wanted) => matchMedia(`(prefers-color-scheme: ${wanted})`).matches, scheme)).toBe(
        true,
      );

      await driver.changeSettings({ sites: [{ base: "https://git.example.org", type: "gitlab", mode: "click" }] });
      await driver.options.page.bringToFront();
      await driver.options.find(".site", "No permission.");
      expect(await findViolations(driver.options)).toEqual([]);
      const popup = await driver.openPopup(tab);
      await popup.swhid();
      expect(await findViolations(popup)).toEqual([]);
    },
    { scheme },
  );
}

testInBoth("the keyboard saves, opens, moves and closes, and changes are announced", async ({ sandbox, driver }) => {
  const tab = await driver.open(sandbox.addProject(GITHUB).url);
  const { keyboard } = tab.page;
  const announced = () => tab.read('.unseen[role="status"]');
  await tab.becomes("absent");
  expect(await announced()).toBe("");
  await keyboard.press("Tab");
  expect(await focused(tab)).toBe("primary");
  await keyboard.press("Enter");
  await expect.poll(announced).toBe("Software Heritage: Archived");

  await keyboard.press("Tab");
  await keyboard.press(" ");
  await expect.poll(() => focused(tab)).toBe("dialog");
  await keyboard.press("Tab");
  await keyboard.press("Tab");
  expect(await focused(tab)).toBe("Open the copy");
  await keyboard.press("Escape");
  expect(await focused(tab)).toBe("details");
  await keyboard.press("ArrowDown");
  await expect.poll(async () => (await driver.send({ type: "readSettings" })).settings.badgePosition).toBeCloseTo(0.45);

  await tab.page.evaluate(() =>
    document.body.appendChild(Object.assign(document.createElement("input"), { id: "search" })).focus(),
  );
  await driver.controls.pressShortcut(tab.page);
  await expect.poll(() => focused(tab)).toBe("dialog");
  await keyboard.press("Escape");
  expect(await focused(tab)).toBe("search");
});
