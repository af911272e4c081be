import { statSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { BROWSERS } from "../../scripts/lib/paths.ts";
import { setStage, unpackRelease } from "../driver/stage.js";
import { atMost, Figures } from "./figures.js";
import { measureFootprint } from "./footprint.js";
import { measureLatency } from "./latency.js";
import { measureList, measureLongList, measurePaper } from "./list.js";
import { measureQueue } from "./queue.js";
import { measureReaders } from "./readers.js";
import { measureSnapshotIds } from "./snapshot-ids.js";

const IN_NODE = { snapshots: measureSnapshotIds, queue: measureQueue, readers: measureReaders };
const IN_BROWSERS = {
  badge: measureLatency,
  page: measureFootprint,
  list: measureList,
  paper: measurePaper,
  "long-list": measureLongList,
};
const PARTS = Object.keys({ ...IN_NODE, ...IN_BROWSERS });

const { values, positionals } = parseArgs({
  options: { runs: { type: "string", default: "1" } },
  allowPositionals: true,
});
const parts = positionals.length > 0 ? positionals : PARTS;
if (!parts.every((part) => PARTS.includes(part)) || !(Number(values.runs) >= 1))
  throw new Error(`Usage: npm run bench -- [--runs N] [${PARTS.join(" ")}]`);

const figures = new Figures();

async function measureIn(browser, part, folder) {
  const stage = await setStage(browser, folder);
  try {
    console.log(`${part}, ${await stage.driver.browser.version()}`);
    await stage.driver.checkAutomatically();
    await IN_BROWSERS[part](stage, figures.reporterFor(browser));
  } finally {
    await stage.close();
  }
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
const release = await unpackRelease();
try {
  figures.reporterFor("build")(
    "Content script, bytes",
    statSync(join(release.folder, "chrome/content.js")).size,
    atMost(30_000),
  );
  for (let run = 0; run < Number(values.runs); run++) {
    for (const part of parts) {
      if (part in IN_NODE) await IN_NODE[part](figures.reporterFor("node"));
      else for (const browser of BROWSERS) await measureIn(browser, part, release.folder);
    }
  }
} finally {
  release.remove();
}
process.exitCode = figures.print() ? 0 : 1;
