import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/paths.ts";

/** Every release that a user may still have. */
export const RELEASES = [
  { version: "1.0.0", commit: "b1a45fe", hasList: false },
  { version: "1.1.0", commit: "6c5bad9", hasList: true },
];

/** Builds a release from git's history in a new folder, and gives the folder that holds `chrome/` and `firefox/`. */
export function buildRelease({ version, commit }, folder) {
  if (spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`], { cwd: ROOT }).status !== 0)
    throw new Error(
      `Release ${version} is built from commit ${commit}, which git does not find here. ` +
        "Use a clone with the whole history: in a shallow one, run `git fetch --unshallow`.",
    );
  mkdirSync(folder);
  const tar = execFileSync("git", ["archive", commit], { cwd: ROOT, maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x", "-C", folder], { input: tar });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  // Not through its `run.js`, which would install its own dependencies over this checkout's.
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build.ts"], { cwd: folder, stdio: "pipe" });
  return join(folder, "dist");
}
