import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { bundle } from "./bundle.ts";
import { manifestFor } from "./manifest.ts";
import { BROWSERS, type BrowserName, ROOT } from "./paths.ts";

export type Files = Map<string, Uint8Array>;

const COPIED = ["LICENSE", "_locales/en/messages.json", ...[16, 32, 48, 128].map((size) => `icons/${size}.png`)];
const CMAPS = "node_modules/pdfjs-dist/cmaps";
const PAGES = ["popup", "options", "notice", "list"].map((name) => `src/extension/ui/${name}/${name}.html`);
/** The packages whose code is in the bundles, and whose licences ask to travel with it. */
const BUNDLED = [
  "fflate/LICENSE",
  "github-reserved-names/LICENSE",
  "htmlparser2/LICENSE",
  "htmlparser2/node_modules/entities/LICENSE",
  "js-yaml/LICENSE",
  "pdfjs-dist/cmaps/LICENSE",
  "preact/LICENSE",
  "unpdf/LICENSE",
  "unpdf/dist/licenses/LICENSE_PDFJS",
  "valibot/LICENSE.md",
  "webextension-polyfill/LICENSE",
];

const read = (path: string) => readFile(join(ROOT, path));

async function thirdPartyLicences(): Promise<Uint8Array> {
  const sections = await Promise.all(BUNDLED.map(async (path) => `# ${path}\n\n${await read(`node_modules/${path}`)}`));
  return Buffer.from(sections.join("\n\n"));
}

export async function writeFiles(folder: string, files: Files): Promise<void> {
  await rm(folder, { recursive: true, force: true });
  for (const [path, contents] of files) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), contents);
  }
}

/** Writes `chrome/` and `firefox/` into the folder, and returns what each holds. */
export async function buildExtension(folder: string): Promise<Map<BrowserName, Files>> {
  const shared = await bundle();
  for (const path of COPIED) shared.set(path, await read(path));
  for (const path of PAGES) shared.set(basename(path), await read(path));
  for (const name of (await readdir(join(ROOT, CMAPS))).filter((each) => each.endsWith(".bcmap")).sort())
    shared.set(`cmaps/${name}`, await read(`${CMAPS}/${name}`));
  shared.set("THIRD-PARTY-LICENSES.txt", await thirdPartyLicences());

  const builds = new Map<BrowserName, Files>();
  for (const browser of BROWSERS) {
    const files = new Map(shared).set(
      "manifest.json",
      Buffer.from(`${JSON.stringify(manifestFor(browser), null, 2)}\n`),
    );
    await writeFiles(join(folder, browser), files);
    builds.set(browser, files);
  }
  return builds;
}
