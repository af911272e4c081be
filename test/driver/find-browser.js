import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { Browser, detectBrowserPlatform, getInstalledBrowsers, install, resolveBuildId } from "@puppeteer/browsers";
import { OLDEST } from "../../scripts/lib/manifest.ts";
import { ROOT } from "../../scripts/lib/paths.ts";

const KNOWN = {
  chrome: {
    commands: ["chromium", "chromium-browser", "google-chrome"],
    places: [
      "/Applications/Chromium.app/Contents/MacOS/Chromium",
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
    ],
    debian: "chromium",
    download: Browser.CHROME,
  },
  firefox: {
    commands: ["firefox", "firefox-esr"],
    places: ["/Applications/Firefox.app/Contents/MacOS/firefox", "C:\\Program Files\\Mozilla Firefox\\firefox.exe"],
    debian: "firefox-esr",
    download: Browser.FIREFOX,
  },
};

export const isRoot = process.getuid?.() === 0;

const onPath = (command) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, command))
    .find(existsSync);

function isRecentEnough(name, path) {
  // On Windows, asking for the version opens a window instead.
  if (process.platform === "win32") return true;
  const major = /(\d+)\.\d/.exec(spawnSync(path, ["--version"], { encoding: "utf8" }).stdout ?? "")?.[1];
  return Number(major) >= Number(OLDEST[name]);
}

function findInstalled(name) {
  const { commands, places } = KNOWN[name];
  return [...commands.map(onPath), ...places.filter(existsSync)].find((path) => path && isRecentEnough(name, path));
}

function installFromDebian(name) {
  const apt = (...words) =>
    spawnSync("apt-get", ["-o", "Acquire::Retries=5", ...words], {
      stdio: "inherit",
      env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    });
  apt("update");
  apt("install", "--yes", "--no-install-recommends", KNOWN[name].debian);
  return findInstalled(name);
}

async function download(name) {
  const browser = KNOWN[name].download;
  const cacheDir = join(ROOT, "node_modules/.cache/browsers");
  const kept = (await getInstalledBrowsers({ cacheDir })).find((each) => each.browser === browser);
  if (kept) return kept.executablePath;
  console.error(`Downloading ${name}…`);
  return (
    await install({ browser, cacheDir, buildId: await resolveBuildId(browser, detectBrowserPlatform(), "stable") })
  ).executablePath;
}

/** The browser's executable, installed first if need be. It throws rather than let a test be skipped. */
export async function findBrowser(name) {
  const variable = `HEIRLOOM_${name.toUpperCase()}`;
  try {
    process.env[variable] ||=
      findInstalled(name) ??
      (isRoot && onPath("apt-get") ? installFromDebian(name) : undefined) ??
      (await download(name));
  } catch (cause) {
    throw new Error(
      `No ${name} ${OLDEST[name]} or later was found, and none could be installed. Install it, or set ${variable} to its path.`,
      { cause },
    );
  }
  return process.env[variable];
}
