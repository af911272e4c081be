import { describe, expect } from "vitest";
import { applyChange, SETTINGS_FORMAT } from "../../../src/extension/settings/settings.ts";
import { planImport } from "../../../src/extension/settings/transfer.ts";
import { botWall } from "../../sandbox/replies.js";
import { test } from "../support/world.js";
import stored from "./version-1.json" with { type: "json" };

describe("what version 1 stored opens whole:", () => {
  const { version: _, ...settings } = stored.settings;

  test("settings", async ({ world }) => {
    await world.platform.local.set("settings", stored.settings);
    expect(await world.settingsRequests().read()).toEqual(settings);
  });

  test("saves", async ({ world }) => {
    await world.platform.local.set("saves", stored.saves);
    for (const save of stored.saves.saves) expect(await world.services.saves.get(save.key)).toEqual(save);
  });

  test("tokens", async ({ world }) => {
    await world.platform.secrets.set("tokens", stored.tokens);
    expect(await world.services.tokens.secretOf("archive")).toBe("sample-for-the-archive");
    expect(await world.services.tokens.secretOf("github")).toBe("sample-for-github");
  });

  test("an exported file", () => {
    const file = Buffer.from(JSON.stringify({ format: "heirloom-settings", ...stored.settings }));
    expect(applyChange(SETTINGS_FORMAT.initial, planImport(file, SETTINGS_FORMAT.initial).value)).toEqual(settings);
  });
});

test("settings from a newer version are reported, and never written over", async ({ world }) => {
  const newer = { version: 2, everything: "different" };
  await world.platform.local.set("settings", newer);
  expect((await world.settingsRequests().change({ preferences: { showBadge: false } })).problem).toBe("newer");
  expect(await world.platform.local.get("settings")).toEqual(newer);
});

test("damaged settings are reported, and set aside by the next change", async ({ world }) => {
  const damaged = { ...stored.settings, sites: "lost" };
  await world.platform.local.set("settings", damaged);
  const requests = world.settingsRequests();
  expect(await requests.overview()).toMatchObject({ problem: "damaged", settings: { checkAutomatically: false } });
  expect((await requests.change({ preferences: { showBadge: false } })).problem).toBeUndefined();
  expect([...world.platform.local.values.values()]).toContain(JSON.stringify(damaged));
});

test("changes made at once are all kept", async ({ world }) => {
  const requests = world.settingsRequests();
  const sites = [..."abcde"].map((name) => ({ base: `https://${name}.example`, type: "gitea", mode: "click" }));
  await Promise.all(sites.map((site) => requests.change({ sites: [site] })));
  expect((await requests.read()).sites).toEqual(sites);
});

test("a token is tested at its service, and never shown again", async ({ world, sandbox, archive }) => {
  const requests = world.settingsRequests();
  expect(JSON.stringify(await requests.setToken("archive", "secret"))).not.toContain("secret");
  expect(await requests.testToken("archive")).toEqual({ ok: true, value: "rejected" });
  archive.tokens.add("secret");
  expect(await requests.testToken("archive")).toEqual({ ok: true, value: "accepted" });
  sandbox.intercept(/ping/, botWall);
  expect((await requests.testToken("archive")).failure.cause).toBe("web-page");
});
