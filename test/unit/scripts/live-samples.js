// Puts the live check's samples into the sandbox, as the check expects to find them.

import { RENAMED, REPOSITORIES } from "../../../scripts/lib/live/samples.ts";
import { checkLive } from "../../../scripts/lib/live-check.ts";
import { json } from "../../sandbox/replies.js";

export async function run(sandbox, addresses = []) {
  const lines = [];
  const count = await checkLive(sandbox.fetch, addresses, (line) => lines.push(line.trim().replace(/ +/, " ")));
  return { count, lines, mismatches: lines.filter((line) => line.startsWith("MISMATCH")) };
}

/** Its newest commit is of 2024-03-05, and merges a side branch of the day before. */
export function addRepository(sandbox, url) {
  const project = sandbox.addProject(url);
  const side = project.git.commit({ "side.txt": "side" }, "side", { date: "2024-03-04T12:00:00Z" });
  project.head = project.git.commit({ "NEWS.md": "news" }, "main", { date: "2024-03-05T12:00:00Z", merges: side });
  sandbox.archive.visit(project);
  return project;
}

/** The sandbox plays a Gitea from before `until`. */
function upgradeGitea(sandbox) {
  sandbox.intercept(/\/api\/v1\/repos\/.*\/commits\?.*until=/, async ({ url, headers }) => {
    const { origin, pathname, searchParams: query } = new URL(url);
    const log = await (await sandbox.fetch(`${origin}${pathname}?sha=${query.get("sha")}`, { headers })).json();
    const isOldEnough = ({ commit }) => Date.parse(commit.committer.date) <= Date.parse(query.get("until"));
    return json(log.filter(isOldEnough).slice(0, Number(query.get("limit"))));
  });
}

export function addDeposit(sandbox) {
  const project = sandbox.addProject("https://github.com/lsy641/WebOasis");
  project.tag("0.1.5");
  const record = sandbox.registries.addRecord(17052503, { version: "0.1.5", related: `${project.url}/tree/0.1.5` });
  return { project, record: sandbox.registries.deposit(record) };
}

export function addPackages({ registries }) {
  const pypi = registries.addPackage("pypi", "HamLorenz", { "0.1.10": {}, "0.1.11": {} });
  const cran = registries.addPackage("cran", "airGRdatasets", { "0.1.4": {}, "0.2.1": {} });
  for (const each of [pypi, cran]) registries.load(each);
  return { pypi, cran };
}

export function addRenamed(sandbox) {
  const project = sandbox.addProject(RENAMED.from);
  project.tag("v1.0");
  project.site.rename(project, new URL(RENAMED.to).pathname.slice(1));
  return project;
}

export function addSamples(sandbox) {
  for (const url of REPOSITORIES) addRepository(sandbox, url);
  upgradeGitea(sandbox);
  addDeposit(sandbox);
  addPackages(sandbox);
  addRenamed(sandbox);
}
