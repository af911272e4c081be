import { readdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { join, sep } from "node:path";
import { zipSync } from "fflate";
import project from "../../package.json" with { type: "json" };
import { buildExtension, type Files } from "./extension.ts";
import { ROOT } from "./paths.ts";

/** All that it takes to build the extension again. */
const SOURCES = [
  ...["_locales", "icons", "scripts", "src", "docs/building.md"],
  ...[".npmrc", "LICENSE", "manifest.json", "package-lock.json", "package.json", "tsconfig.json"],
];

/** In local time, because that is how a zip stores it: every time zone then writes the same bytes. */
const FIXED_TIME = new Date(2000, 0, 1);

function zip(files: Files): Uint8Array {
  const sorted = [...files].sort(([left], [right]) => (left < right ? -1 : 1));
  return zipSync(Object.fromEntries(sorted), { level: 9, mtime: FIXED_TIME });
}

async function sourceFiles(): Promise<Files> {
  const files: Files = new Map();
  for (const source of SOURCES) {
    const isFolder = (await stat(join(ROOT, source))).isDirectory();
    const inside = isFolder ? await readdir(join(ROOT, source), { recursive: true }) : [""];
    for (const path of inside.filter((name) => !/(^|[\\/])\./.test(name)).map((name) => join(source, name))) {
      if ((await stat(join(ROOT, path))).isFile())
        files.set(path.replaceAll(sep, "/"), await readFile(join(ROOT, path)));
    }
  }
  // Reviewers look for the build steps in a README.
  return files.set("README.md", await readFile(join(ROOT, "docs/building.md")));
}

export const zipName = (kind: string): string => `${project.name}-${project.version}-${kind}.zip`;

/** Builds into the folder, and adds a zip for each store and one of the source. Returns their paths. */
export async function packageExtension(folder: string): Promise<string[]> {
  const contents = new Map<string, Files>(await buildExtension(folder)).set("source", await sourceFiles());
  for (const stale of await readdir(folder)) if (stale.endsWith(".zip")) await rm(join(folder, stale));
  return Promise.all(
    [...contents].map(async ([kind, files]) => {
      const path = join(folder, zipName(kind));
      await writeFile(path, zip(files));
      return path;
    }),
  );
}
