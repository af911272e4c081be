import { statSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { BROWSERS } from "../../scripts/lib/paths.ts";
import { setStage, unpackRelease } from "../driver/stage.js";
import { measureFootprint } from "./footprint.js";
import { measureLatency } from "./latency.js";
import { measureSnapshotIds } from "./snapshot-ids.js";

let hasMissed = false;

/** `isMet` is absent for a figure that has no target. */
function report(measure, figure, isMet) {
  hasMissed ||= isMet === false;
  console.log(
    `  ${measure.padEnd(46)} ${figure.padEnd(52)} ${{ true: "met", false: "MISSED" }[isMet] ?? ""}`.trimEnd(),
  );
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
await measureSnapshotIds(report);

const release = await unpackRelease();
try {
  const { size } = statSync(join(release.folder, "chrome/content.js"));
  report("Content script", `${size} bytes`, size <= 30_000);
  for (const name of BROWSERS) {
    for (const measure of [measureLatency, measureFootprint]) {
      const stage = await setStage(name, release.folder);
      try {
        if (measure === measureLatency) console.log(await stage.driver.browser.version());
        await stage.driver.checkAutomatically();
        await measure(stage, report);
      } finally {
        await stage.close();
      }
    }
  }
} finally {
  release.remove();
}
process.exitCode = hasMissed ? 1 : 0;
