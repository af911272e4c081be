import { expect, test } from "vitest";
import { route } from "../../../src/extension/background/router.ts";

const self = { id: "ours", root: "chrome-extension://ours/" };
const handlers = new Proxy({}, { get: () => async (request, caller) => ({ request, caller }) });
const tab = { id: "ours", url: "https://github.com/ada", frameId: 0, tab: { id: 7, incognito: true } };
const ownPage = { id: "ours", url: `${self.root}options.html` };
const save = (href) => ({ type: "save", page: { href, facts: { notFound: false } } });
const SAVE = save("https://github.com/ada/engine");

test("a tab may ask about its own site, and cannot deny being private or add fields", async () => {
  expect(await route(handlers, self, { ...SAVE, inPrivate: false, url: "https://example.org" }, tab)).toEqual({
    request: { ...SAVE, inPrivate: false },
    caller: { tabId: 7, inPrivate: true },
  });
});

test("the extension's own pages may ask about settings", async () => {
  expect((await route(handlers, self, { type: "readSettings" }, ownPage)).request).toEqual({ type: "readSettings" });
});

test.each([
  ["another extension", SAVE, { ...tab, id: "theirs" }, /not this extension/],
  ["a frame", SAVE, { ...tab, frameId: 3 }, /top page/],
  ["a page that names another site", save("https://gitlab.com/lab/solver"), tab, /its own site/],
  ["a page that asks for the settings", { type: "readSettings" }, tab, /not valid/],
  ["a page that sets a token", { type: "setToken", service: "github", secret: "x" }, tab, /not valid/],
  ["an unknown request", { type: "fetch", url: "https://example.org" }, ownPage, /not valid/],
  [
    "an id that would bend a path",
    { ...SAVE, type: "pageDownload", action: "place", wish: { kind: "tarball", id: "../x", address: "" } },
    tab,
    /"wish.id"/,
  ],
  ["something that is no request", null, tab, /not valid/],
])("refuses %s", async (_, message, sender, reason) => {
  await expect(route(handlers, self, message, sender)).rejects.toThrow(reason);
});

test("a token that could break a header is refused without being quoted", async () => {
  const message = { type: "setToken", service: "github", secret: "abc\r\nCookie: x" };
  await expect(route(handlers, self, message, ownPage)).rejects.toThrow(/^The message is not valid at "secret"\.$/);
});
