import { expect, test } from "vitest";
import { retryTime } from "../../../src/base/net/allowance.ts";

const NOW = Date.parse("2026-03-01T12:00:00Z");
const EPOCH = NOW / 1000;

test.each([
  ["Retry-After in seconds", { "retry-after": "90" }, 90],
  ["Retry-After as a date", { "retry-after": "Sun, 01 Mar 2026 12:05:00 GMT" }, 300],
  ["the archive's reset", { "x-ratelimit-remaining": "0", "x-ratelimit-reset": `${EPOCH + 600}` }, 600],
  ["GitLab's reset", { "ratelimit-reset": `${EPOCH + 45}` }, 45],
  ["Codeberg's structured header", { ratelimit: '"baseline";r=0;t=120' }, 120],
  [
    "a reset on a clock an hour behind",
    { date: "Sun, 01 Mar 2026 11:00:00 GMT", "x-ratelimit-reset": `${EPOCH - 3000}` },
    600,
  ],
  [
    "a reset that belongs to another limit",
    { "x-ratelimit-remaining": "40", "x-ratelimit-reset": `${EPOCH + 3000}` },
    60,
  ],
  ["nothing", {}, 60],
  ["nonsense", { "retry-after": "soon", "x-ratelimit-reset": "-4" }, 60],
  ["a time that has passed", { "x-ratelimit-reset": `${EPOCH - 50}` }, 1],
  ["a year", { "retry-after": "31536000" }, 7200],
])("told %s, it waits the right time", (_, headers, seconds) => {
  expect(retryTime(new Headers(headers), NOW) - NOW).toBe(seconds * 1000);
});
