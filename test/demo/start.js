import { join } from "node:path";
import { buildExtension } from "../../scripts/lib/extension.ts";
import { ROOT } from "../../scripts/lib/paths.ts";
import { Driver } from "../driver/driver.js";
import { browserName, headless, untilClosed } from "./options.js";

if (headless) {
  console.log("There is no display to open a browser on, so here is the demo instead.\n");
  await import("./demo.js");
} else {
  await buildExtension(join(ROOT, "dist"));
  const driver = await Driver.launch(browserName, {
    extension: join(ROOT, "dist", browserName),
    headless,
    grantsHosts: false,
  });
  await untilClosed(driver);
  await driver.close();
}
