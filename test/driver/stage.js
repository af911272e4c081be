import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { writeFiles } from "../../scripts/lib/extension.ts";
import { BROWSERS } from "../../scripts/lib/paths.ts";
import { packageExtension, zipName } from "../../scripts/lib/zips.ts";
import { startProxy } from "../sandbox/proxy.js";
import { REGISTRY_HOSTS } from "../sandbox/registries.js";
import { Sandbox } from "../sandbox/sandbox.js";
import { addShowcase, ON_CLICK_SITE } from "../sandbox/showcase.js";
import { Driver } from "./driver.js";

export const readZip = (path) => new Map(Object.entries(unzipSync(readFileSync(path))));

/** Packages the extension and unpacks the zips again, so that what runs is what the stores would get. */
export async function unpackRelease() {
  const folder = mkdtempSync(join(tmpdir(), "heirloom-release-"));
  await packageExtension(folder);
  for (const name of BROWSERS) await writeFiles(join(folder, name), readZip(join(folder, zipName(name))));
  return { folder, remove: () => rmSync(folder, { recursive: true, force: true }) };
}

/** A browser with the extension, whose whole network is a new sandbox. */
export async function setStage(name, releaseFolder, options) {
  const first = new Sandbox();
  const proxy = await startProxy(first);
  const stage = {
    sandbox: first,
    /** As good as a new browser and a new sandbox, in a fraction of the time. */
    async reset() {
      await stage.driver.forgetAll();
      stage.sandbox.close();
      stage.sandbox = new Sandbox();
      proxy.switchTo(stage.sandbox);
    },
    async close() {
      await stage.driver?.close();
      proxy.close();
      stage.sandbox.close();
    },
  };
  try {
    stage.driver = await Driver.launch(name, {
      extension: join(releaseFolder, name),
      proxyPort: proxy.port,
      ...options,
    });
  } catch (error) {
    await stage.close();
    throw error;
  }
  return stage;
}

export async function stageShowcase({ sandbox, driver }) {
  await driver.changeSettings({ preferences: { checkAutomatically: true }, sites: [ON_CLICK_SITE] });
  return addShowcase(sandbox);
}

/** Chrome would otherwise show its dialog on Check, which no protocol can answer. */
export async function allowRegistries(driver) {
  for (const host of REGISTRY_HOSTS) await driver.controls.allowHost(`https://${host}/*`);
}
