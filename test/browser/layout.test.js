import { expect } from "vitest";
import { GITHUB, testAloneInBoth, testInBoth } from "./both.js";

const boxOf = async (tab, selector) =>
  (await tab.find(selector)).evaluate((element) => element.getBoundingClientRect().toJSON());
const styleOf = async (tab, selector, property) =>
  (await tab.find(selector)).evaluate((element, name) => getComputedStyle(element)[name], property);

testInBoth("a page's hostile CSS and strict CSP change nothing", async ({ sandbox, driver }) => {
  const { site } = sandbox.addArchived(GITHUB);
  const tab = await driver.open(GITHUB);
  async function measure() {
    await tab.openPanel();
    await tab.swhid();
    return [
      await boxOf(tab, ".dock"),
      await boxOf(tab, ".sheet"),
      await styleOf(tab, "h2", "font"),
      await styleOf(tab, "h2", "visibility"),
    ];
  }
  const plain = await measure();
  expect(plain[0].width).toBe(41);

  await tab.page.goto(`${GITHUB}?tab=readme`);
  await tab.page.addStyleTag({
    content: `:root { font: 40px serif; --surface: red; --heirloom-position: 9 }
      :root > :not(body, head), div, button { all: unset !important; display: none !important; visibility: hidden !important;
        font-size: 60px !important; letter-spacing: 9px !important; transform: scale(3) !important; direction: rtl !important }`,
  });
  expect(await measure()).toEqual(plain);

  site.pageHeaders = {
    "content-security-policy": "default-src 'none'; require-trusted-types-for 'script'; trusted-types 'none'",
  };
  await tab.page.goto(`${GITHUB}?tab=license`);
  expect(await measure()).toEqual(plain);
});

testAloneInBoth("the panel fits a phone, and a window at 200% zoom", async ({ sandbox, driver }) => {
  const tab = await driver.open(sandbox.addArchived(`${GITHUB}-with-a-long-name-${"x".repeat(60)}`).url);
  await tab.openPanel();
  await tab.swhid();
  for (const [width, height] of [
    [320, 568],
    [640, 360],
  ]) {
    await tab.page.setViewport({ width, height });
    const { left, top, right, bottom } = await boxOf(tab, ".sheet");
    expect(Math.min(left, top, width - right, height - bottom)).toBeGreaterThanOrEqual(0);
    expect(await tab.read(".sheet", "scrollWidth")).toBe(await tab.read(".sheet", "clientWidth"));
    await driver.options.page.setViewport({ width, height });
    expect(await driver.options.read("html", "scrollWidth")).toBeLessThanOrEqual(width);
  }
});

testInBoth("the badge can be dragged without acting, or left to the toolbar icon", async ({ sandbox, driver }) => {
  const tab = await driver.open(sandbox.addProject(GITHUB).url);
  await tab.becomes("absent");
  const { x, y } = await boxOf(tab, ".dock");
  const { mouse } = tab.page;
  await mouse.move(x + 20, y + 20);
  await mouse.down();
  await mouse.move(x + 20, y + 220, { steps: 20 });
  await mouse.up();
  await expect
    .poll(async () => (await driver.send({ type: "readSettings" })).settings.badgePosition)
    .toBeGreaterThan(0.6);
  await tab.page.reload();
  await tab.becomes("absent");
  expect(Math.abs((await boxOf(tab, ".dock")).y - (y + 200))).toBeLessThan(10);
  expect(sandbox.archive.saves).toEqual([]);

  await driver.options.click("#show-badge");
  await tab.becomes(null);
  await tab.pushState(sandbox.addArchived(`${GITHUB}-next`).url);
  const title = async () =>
    chrome.action.getTitle({ tabId: (await chrome.tabs.query({ url: "https://github.com/*" }))[0].id });
  await expect.poll(() => driver.inExtension(title)).toBe("Software Heritage: Archived");
});

testAloneInBoth(
  "it keeps still for reduced motion, takes forced colours, and is not printed",
  async ({ sandbox, driver, archive }) => {
    archive.visit(sandbox.addProject(GITHUB), { status: "ongoing" });
    const tab = await driver.open(GITHUB);
    await tab.becomes("saving");
    await driver.controls.setMedia(tab.page, { reducedMotion: false });
    await expect.poll(() => styleOf(tab, ".disc .glyph", "animationName")).toBe("sink");
    await driver.controls.setMedia(tab.page, { reducedMotion: true, forcedColors: true });
    await expect.poll(() => styleOf(tab, ".disc .glyph", "animationName")).toBe("none");
    await expect
      .poll(() => styleOf(tab, ".disc .glyph", "stroke"))
      .toBe(await styleOf(tab, '[data-action="details"] .glyph', "stroke"));
    await driver.controls.setMedia(tab.page, { print: true });
    await expect.poll(() => tab.page.$eval("heirloom-badge", (badge) => getComputedStyle(badge).display)).toBe("none");
  },
);
