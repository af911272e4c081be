import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChange, SETTINGS_FORMAT } from "../../../src/extension/settings/settings.ts";
import { exportSettings, planImport } from "../../../src/extension/settings/transfer.ts";
import { check } from "../support/seed.js";

const { initial } = SETTINGS_FORMAT;
const plan = (file, current = initial) => planImport(Buffer.from(file), current);
const fileOf = (...customForges) => JSON.stringify({ version: 1, customForges }, null, 2);
const site = (base, type, mode = "automatic") => ({ base, type, mode });

const CLEAN = fileOf({ domain: "git.example.org", type: "gitlab" }, { domain: "forêt.example", type: "forgejo" });
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["clean", CLEAN],
  ["with a BOM", `\ufeff${CLEAN}`],
  ["as UTF-16", utf16(`\ufeff${CLEAN}`)],
  ["as big-endian UTF-16", utf16(`\ufeff${CLEAN}`).swap16()],
  ["as UTF-16 without a mark", utf16(CLEAN)],
  ["with CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["in capitals", CLEAN.toUpperCase()],
  ["with stray spaces", CLEAN.replace(/"([^"]+)"/g, '" $1\u00a0"')],
  [
    "with comments",
    CLEAN.replace("{", '{"_about": 1,').replace("[", '[{"_note": "mine"},').replace('"type"', '"_x": [], "type"'),
  ],
])("UpdateSWH's file imports %s", (_, file) => {
  expect(plan(file).value).toEqual({
    preferences: {},
    sites: [site("https://git.example.org", "gitlab"), site("https://xn--fort-ipa.example", "forgejo")],
    unchanged: 0,
    skipped: [],
  });
});

test("what is exported comes back whole", () => {
  const settings = {
    checkAutomatically: true,
    showBadge: false,
    badgePosition: 0.75,
    sites: [site("http://intranet:3000/Tools/Git", "gitea", "click"), site("https://github.com", "github", "off")],
  };
  expect(applyChange(initial, plan(exportSettings(settings)).value)).toEqual(settings);
});

test("each bad entry is named, the rest is merged, and what was stored stays", () => {
  const current = { ...initial, sites: [site("https://mine.example", "gitea", "click")] };
  const { value } = plan(
    fileOf(
      "just text",
      { domain: "*.example.org", type: "gitlab" },
      { domain: "old.example", type: "cvs" },
      { domain: "mine.example", type: "gitlab" },
      { domain: "mine.example", type: "gitea" },
      { domain: "new.example", type: "gitea" },
    ),
    current,
  );
  expect(value.skipped).toEqual([
    { entry: '1: "just text"', problem: "shape" },
    { entry: '2: {"domain":"*.example.org","type":"gitlab"}', problem: "address" },
    { entry: '3: {"domain":"old.example","type":"cvs"}', problem: "type" },
    { entry: '4: {"domain":"mine.example","type":"gitlab"}', problem: "conflict" },
  ]);
  expect(applyChange(current, value).sites).toEqual([...current.sites, site("https://new.example", "gitea")]);
});

test.each([
  ["too-large", CLEAN.padEnd(1_000_001)],
  ["encoding", Buffer.from(CLEAN, "latin1")],
  ["not-json", ""],
  ["not-json", CLEAN.slice(0, -5)],
  ["not-settings", "[]"],
  ["not-settings", '{"name": "a package"}'],
  ["version", CLEAN.replace("1", "2")],
])("a file is refused as %s", (problem, file) => {
  expect(plan(file).failure.problem).toBe(problem);
});

test("a deeply nested entry is named like any other", () => {
  const nested = "[".repeat(200_000) + "]".repeat(200_000);
  expect(plan(`{"version": 1, "customForges": [${nested}]}`).value.skipped).toMatchObject([{ problem: "shape" }]);
  expect(plan(`{"version": ${nested}, "customForges": []}`).failure.problem).toBe("version");
});

test("every entry of any file is accounted for", () => {
  const entry = fc.oneof(
    fc.jsonValue().map((value) => [value]),
    fc.record({
      domain: fc.oneof(fc.string(), fc.domain(), fc.webUrl()),
      type: fc.constantFrom("gitlab", "github", ""),
    }),
  );
  check(
    fc.property(fc.array(entry), (entries) => {
      const { sites, unchanged, skipped } = plan(fileOf(...entries)).value;
      expect(sites.length + unchanged + skipped.length).toBe(entries.length);
    }),
  );
});
