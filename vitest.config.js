import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const alias = { "webextension-polyfill": fileURLToPath(new URL("test/unit/support/browser-api.js", import.meta.url)) };
const project = (name, options) => ({
  resolve: { alias },
  test: {
    name,
    include: [`test/${name}/**/*.test.js`],
    testTimeout: 60_000,
    expect: { poll: { timeout: 30_000, interval: 50 } },
    ...options,
  },
});

export default defineConfig({
  test: {
    reporters: ["default", "./test/browser/retry-reporter.js"],
    projects: [
      project("unit"),
      project("corpus"),
      project("programs"),
      project("package", { testTimeout: 900_000, hookTimeout: 900_000 }),
      project("update", { globalSetup: "test/update/global-setup.js", testTimeout: 300_000, hookTimeout: 180_000 }),
      // Two files at a time, as each often waits, and after the unit tests: a starved browser misses its deadlines.
      project("browser", {
        globalSetup: "test/browser/global-setup.js",
        maxWorkers: 2,
        // On a shared machine a browser can stall for seconds. The report shows each test that needed its second try.
        retry: 1,
        sequence: { groupOrder: 1 },
        testTimeout: 180_000,
        hookTimeout: 180_000,
      }),
    ],
  },
});
