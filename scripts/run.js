// Runs one of the project's tools, after installing the dependencies if they are missing or out of date.
// Plain JavaScript without imports from packages, because it has to work on a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const root = new URL("../", import.meta.url);
const INSTALL_ATTEMPTS = 5;
const TOOLS = {
  tsx: "tsx/dist/cli.mjs",
  vitest: "vitest/vitest.mjs",
  biome: "@biomejs/biome/bin/biome",
  tsc: "typescript/bin/tsc",
};

const readPackage = (folder) => JSON.parse(readFileSync(new URL(`${folder}package.json`, root), "utf8"));

function isInstalled() {
  return Object.entries(readPackage("").devDependencies).every(
    ([name, version]) =>
      existsSync(new URL(`node_modules/${name}/package.json`, root)) &&
      readPackage(`node_modules/${name}/`).version === version,
  );
}

/** npm does not try again when a connection drops in the middle of a reply. What it did get stays in its cache. */
async function install() {
  // An outer npm passes its own flags down, and `--dry-run` or `--global` would undo this install.
  const env = { ...process.env, npm_config_dry_run: "false", npm_config_global: "false" };
  const command = `npm ${existsSync(new URL("package-lock.json", root)) ? "ci" : "install"} --include=dev --ignore-scripts --no-audit --no-fund`;
  for (let attempt = 1; attempt <= INSTALL_ATTEMPTS; attempt++) {
    // The last attempt distrusts the cache, in case a stale entry is what fails.
    const flags = attempt < INSTALL_ATTEMPTS ? "--prefer-offline" : "--prefer-online";
    if (spawnSync(`${command} ${flags}`, { cwd: root, env, shell: true, stdio: ["ignore", 2, 2] }).status === 0) return;
    console.error(`Installing the dependencies failed (attempt ${attempt} of ${INSTALL_ATTEMPTS}).`);
    if (attempt < INSTALL_ATTEMPTS) await pause(5000 * attempt);
  }
  process.exit(1);
}

if (!isInstalled()) await install();

const [tool, ...toolArguments] = process.argv.slice(2);
if (tool) {
  const script = fileURLToPath(new URL(`node_modules/${TOOLS[tool]}`, root));
  process.exit(spawnSync(process.execPath, [script, ...toolArguments], { cwd: root, stdio: "inherit" }).status ?? 1);
}
