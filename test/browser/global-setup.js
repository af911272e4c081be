import { BROWSERS } from "../../scripts/lib/paths.ts";
import { findBrowser } from "../driver/find-browser.js";
import { unpackRelease } from "../driver/stage.js";

export default async function setUp({ provide }) {
  for (const name of BROWSERS) await findBrowser(name);
  const release = await unpackRelease();
  provide("release", release.folder);
  return release.remove;
}
