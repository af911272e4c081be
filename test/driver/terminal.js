import { execFile, execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { GIT_ENV } from "../sandbox/git.js";
import { startProxy } from "../sandbox/proxy.js";

/** Pastes commands into a real shell, in a new folder that holds only `files`. The sandbox is its whole network. */
export async function runInTerminal(sandbox, commands, files = {}) {
  const [home, folder] = ["home-", "work-"].map((name) => mkdtempSync(join(sandbox.folder, name)));
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  const proxy = await startProxy(sandbox);
  writeFileSync(join(home, ".curlrc"), `insecure\nproxy = "http://127.0.0.1:${proxy.port}"\n`);
  try {
    await promisify(execFile)("sh", ["-ec", commands], { cwd: folder, env: { ...GIT_ENV, HOME: home } });
  } finally {
    proxy.close();
  }
  return {
    names: readdirSync(folder).sort(),
    git: (clone, ...words) =>
      execFileSync("git", ["-C", join(folder, clone), ...words], { env: GIT_ENV, encoding: "utf8" }).trim(),
  };
}

/** The id of each branch and tag in a clone, by the name that it had in the original. */
export function refsOfClone({ git }, clone) {
  const lines = git(clone, "for-each-ref", "--format=%(refname) %(objectname)", "refs/remotes", "refs/tags").split(
    "\n",
  );
  const named = lines.map((line) => line.replace("refs/remotes/origin/", "refs/heads/").split(" "));
  return Object.fromEntries(named.filter(([name]) => name !== "refs/heads/HEAD"));
}

export const refsOf = ({ git }) =>
  Object.fromEntries(
    git.refs().flatMap(({ name, target }) => (/^refs\/(heads|tags)\//.test(name) ? [[name, target]] : [])),
  );
