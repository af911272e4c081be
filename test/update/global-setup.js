import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BROWSERS } from "../../scripts/lib/paths.ts";
import { findBrowser } from "../driver/find-browser.js";
import { unpackRelease } from "../driver/stage.js";
import { buildRelease, RELEASES } from "./releases.js";

export default async function setUp({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "heirloom-history-"));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  try {
    const built = RELEASES.map((release) => [release.version, buildRelease(release, join(folder, release.version))]);
    provide("earlier", Object.fromEntries(built));
    for (const name of BROWSERS) await findBrowser(name);
    const present = await unpackRelease();
    provide("present", present.folder);
    return () => {
      present.remove();
      remove();
    };
  } catch (error) {
    remove();
    throw error;
  }
}
