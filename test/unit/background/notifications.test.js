import { expect, test } from "vitest";
import browser from "webextension-polyfill";
import { notify } from "../../../src/extension/background/notifications.ts";

const HOME = "https://github.com/ada/engine";
const LIST = "extension://id/list.html#saves";
const SAVE = { save: { key: HOME, origin: HOME, progress: { phase: "done" } } };
const LIST_END = { done: 3, failed: 0 };

test.each([
  ["a save whose tab is closed", SAVE, [`${HOME}-2`], true, ["Saved"]],
  ["a save whose tab is open", SAVE, ["https://github.com/Ada/Engine/issues"], true, []],
  ["a list whose tab is closed", LIST_END, [HOME], true, ["Your list’s saves have ended"]],
  ["a list whose tab is open", LIST_END, [LIST], true, []],
  ["anything, without the permission", SAVE, [], false, []],
])("the end of %s", async (_, ending, open, isGranted, expected) => {
  const titles = [];
  Object.assign(browser, {
    permissions: { contains: async () => isGranted },
    runtime: {
      getURL: (path) => `extension://id/${path}`,
      getContexts: async () => open.map((documentUrl) => ({ documentUrl })),
    },
    tabs: { query: async () => open.map((url) => ({ url })) },
    notifications: { create: async ({ title }) => titles.push(title) },
  });
  await notify(ending);
  expect(titles).toEqual(expected);
});
