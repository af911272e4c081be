// Replies from the archive's own code. Our client must read each, and the sandbox must answer the like request alike.
import { readdirSync } from "node:fs";
import { describe, expect } from "vitest";
import { ARCHIVE_CALLS } from "../sandbox/archive-api.js";
import { test } from "../unit/support/world.js";
import { pathOf, readJson } from "./corpus.js";

const URL = "https://github.com/ada/rich";
const NOTHING = "1".repeat(40);
/** Endpoints, and ways to call them, that Heirloom does not use. */
const UNUSED = /^(?:bulk|citation|cors|extid|metadata|provenance|resolve|webhook)/;

function addRich(sandbox) {
  const files = { "src/a.c": "one\n", "big.dat": "large\n", sub: { submodule: NOTHING } };
  const project = sandbox.addProject(URL, { files });
  const { git } = project;
  git.tag("v1");
  git.tag("v1-again", { at: "v1" });
  git.change(["symbolic-ref", "refs/heads/master", "refs/heads/main"]);
  const { snapshot } = sandbox.archive.visit(project);
  sandbox.archive.skipped.add(git.find("main:big.dat"));
  return Object.assign(project, { snapshot, root: git.find("main^{tree}"), rev: `swh:1:rev:${project.head}` });
}

/** Asks for a save that ends so, and then looks at it. */
const saveThat = (outcome, look) => async (client, _, archive) => {
  Object.assign(archive, { saveOutcome: outcome, saveTakesMs: 0 });
  const sent = await client.requestSave(URL, "git");
  return look ? look(client) : sent;
};
const byId = (client) => client.saveRequest(1);
const withToken = (prepare) => async (_, __, archive, world) => {
  prepare(archive);
  await world.services.tokens.set("archive", "token");
  return world.settingsRequests().testToken("archive");
};
const is = (value) => ({ ok: true, value });
const refused = (status, detail = "") => ({ ok: false, failure: { status, detail: expect.stringContaining(detail) } });

/** For each recording: the like request through our client, and what the client must make of the recorded reply. */
const CASES = {
  "content-raw": [
    (client, { git }) => client.content(git.find("main:src/a.c")),
    is(expect.any(Uint8Array)),
    (client, { request }) => client.content(/\w{40}/.exec(request)[0]),
  ],
  "directory-404": [(client, { root }) => client.entry(root, "nope"), is(null)],
  "directory-absent": [(client, { root }) => client.entry(root, "big.dat"), is({ type: "file", status: "absent" })],
  "directory-dir": [(client, { root }) => client.entry(root, "src"), is({ type: "dir" })],
  "directory-file": [(client, { root }) => client.entry(root, "src/a.c"), is({ type: "file", length: 6 })],
  "directory-symlink": [(client, { root }) => client.entry(root, "src/a.c"), is({ type: "file", length: 7 })],
  "directory-submodule": [(client, { root }) => client.entry(root, "sub"), is({ type: "rev", target: NOTHING })],
  "directory-listing": [(client, { root }) => client.directory(root), is({ 0: { name: "CITATION.cff" }, length: 4 })],
  known: [
    (client, { rev }) => client.known([rev, `swh:1:cnt:${NOTHING}`]),
    is({ size: 2 }),
    (client, { requestBody }) => client.known(JSON.parse(requestBody)),
  ],
  "known-empty": [(client) => client.known([]), is({ size: 0 })],
  "known-1001": [(client, { rev }) => client.known(Array(1001).fill(rev)), refused(413, "1000")],
  "known-ori": [(client) => client.known([`swh:1:ori:${NOTHING}`]), refused(400)],
  "known-qualified": [(client, { rev }) => client.known([`${rev};origin=${URL}`]), refused(400)],
  "known-uppercase": [(client) => client.known([`swh:1:rev:${"A".repeat(40)}`]), refused(400)],
  "origin-search": [
    (client) => client.searchOrigins("github.com/ada"),
    is({ origins: ["https://github.com/ada/plain", URL], next: "2", total: 19 }),
  ],
  "origin-search-case": [(client) => client.searchOrigins("github.com/ADA/Plain"), is({ origins: [] })],
  ping: [withToken((archive) => archive.tokens.add("token")), is("accepted")],
  "token-bad": [withToken(() => undefined), is("rejected")],
  "token-provider-down": [withToken((archive) => Object.assign(archive, { isProviderDown: true })), is("unchecked")],
  release: [(client, { git }) => client.release(git.find("v1")), is({ target_type: "revision" })],
  "release-of-release": [(client, { git }) => client.release(git.find("v1-again")), is({ target_type: "release" })],
  revision: [
    (client, { head }) => client.revision(head),
    is({ directory: expect.stringMatching(/^a94/), committer_date: "2024-05-05" }),
  ],
  "revision-404": [(client) => client.revision(NOTHING), is(null)],
  "save-get-failed": [
    saveThat("fail", byId),
    is({ metadata: { error: expect.stringContaining("Pack file too big") } }),
  ],
  "save-get-scheduled": [saveThat("hold", byId), is({ save_task_status: "scheduled" })],
  "save-get-started": [saveThat("hold", byId), is({ save_task_status: "running" })],
  "save-get-no-params": [(client) => client.saveRequestsFor("", "git"), refused(400, "This field is required.")],
  "save-list-404": [(client) => client.saveRequestsFor(URL, "git"), is(null)],
  "save-list-succeeded": [
    saveThat("succeed", (client) => client.saveRequestsFor(URL, "git")),
    is([{ visit_status: "full" }]),
  ],
  "save-post-accepted": [saveThat("hold"), is({ id: 2, save_request_status: "accepted" })],
  "save-post-pending": [saveThat("review"), is({ save_request_status: "pending" })],
  "save-post-invalid": [(client) => client.requestSave("https://h.example/50%", "git"), refused(400, "not a valid")],
  "save-post-blocked": [
    (client, _, archive) => archive.blocked.add(URL) && client.requestSave(URL, "git"),
    refused(403, "not allowed"),
  ],
  "save-post-429": [
    (client, _, archive) => archive.bucket("save").leave(0) ?? client.requestSave(URL, "git"),
    { failure: { kind: "limited" } },
  ],
  snapshot: [
    (client, { snapshot }) => client.snapshotPage(snapshot, ""),
    is({ branches: { "refs/heads/feat/é": {} } }),
  ],
  "snapshot-404": [(client) => client.snapshotPage(NOTHING, ""), is(null)],
  "snapshot-symbolic-branch": [
    (client, { snapshot }) => client.snapshotPage(snapshot, ""),
    is({ branches: { "refs/heads/master": { target_type: "alias" } } }),
  ],
  "snapshot-paged": [
    (client, project, archive) =>
      project.addRefs(1000, (index) => `refs/tags/n${index}`) ??
      client.snapshotPage(archive.visit(project).snapshot, ""),
    is({ next_branch: "refs/heads/feat/é" }),
  ],
  "snapshot-git-checkout": [
    (client, project, archive) => client.snapshotPage(archive.visit(project, { type: "git-checkout" }).snapshot, ""),
    is({ branches: { "v3.0": { target_type: "directory" } } }),
  ],
  "vault-404": [(client, { root }) => client.vault({ kind: "dir", id: root }, "follow-cooking"), is(null)],
  "vault-new": [(client, { root }) => client.vault({ kind: "dir", id: root }, "cook"), is({ stage: "queued" })],
  "vault-done": [
    (client, { root }, archive) => {
      archive.vault.finish(`swh:1:dir:${root}`);
      return client.vault({ kind: "dir", id: root }, "follow-cooking");
    },
    is({ stage: "ready" }),
  ],
  "visit-latest": [(client) => client.latestVisit(URL), is({ status: "full", type: "git" })],
  "visit-latest-404": [(client) => client.latestVisit(`${URL}-none`), is(null)],
  "visit-latest-no-such-type": [(client) => client.latestVisit(URL, { visit_type: "hg" }), is(null)],
  "visit-latest-git-checkout": [
    (client, project, archive) => archive.visit(project, { type: "git-checkout" }) && client.latestVisit(URL),
    is({ type: "git-checkout" }),
  ],
  visits: [(client) => client.recentVisits(URL), is([{ status: "full" }, { status: "full" }])],
};

const READ_FIELDS =
  `branches committer_date date directory error exception fetch_url id known length name next_branch note
  progress_message reason save_request_date save_request_status save_task_status snapshot status target target_type type url
  visit_date visit_status`.split(/\s+/);
/** These are on every object, and are read on few. */
const READ_ONLY_IN = {
  date: /^(?:revision|visit)/,
  id: /^save/,
  name: /^directory/,
  type: /^(?:directory|visit)/,
  url: /^origin/,
};

/** The types of the fields that we read. Lists, and objects keyed by names or SWHIDs, count by their first member. */
function shapeOf(value, name) {
  if (value === null || typeof value !== "object") return value === null ? "null" : typeof value;
  if (Array.isArray(value)) return value.slice(0, 1).map((first) => shapeOf(first, name));
  const [firstKey = ""] = Object.keys(value);
  if (/^(?:HEAD|swh:)/.test(firstKey)) return { first: shapeOf(value[firstKey], name) };
  const fields = Object.entries({ ...value, ...value.metadata }).filter(
    ([key]) => READ_FIELDS.includes(key) && (READ_ONLY_IN[key]?.test(name) ?? true),
  );
  return Object.fromEntries(fields.map(([key, each]) => [key, shapeOf(each, name)]));
}

test("each recording is a case, or is of something that we never ask", () => {
  const names = readdirSync(pathOf("swh-web")).map((file) => file.replace(".json", ""));
  expect(names).toHaveLength(73);
  expect(names.filter((name) => !UNUSED.test(name)).sort()).toEqual(Object.keys(CASES).sort());
});

describe.for(Object.entries(CASES))("%s", ([name, [ask, expected, askAsRecorded]]) => {
  const recorded = readJson(`swh-web/${name}.json`);
  const isJson = recorded.headers["content-type"] === "application/json";
  const run = (world) => ask(world.services.clientsFor(true).archive, addRich(world.sandbox), world.archive, world);

  test("is read", async ({ world, sandbox }) => {
    const { body, status, headers, request } = recorded;
    sandbox.intercept(
      new RegExp(`^${request.split(" ")[0]} https://archive`),
      () => new Response(isJson ? JSON.stringify(body) : body, { status, headers }),
    );
    expect(await (askAsRecorded?.(world.services.clientsFor(true).archive, recorded) ?? run(world))).toMatchObject(
      expected,
    );
  });

  test("is what the sandbox answers, in status, shape and quota", async ({ world, sandbox }) => {
    let last;
    sandbox.intercept(ARCHIVE_CALLS, async (_, serve) => {
      last = await serve();
      return last.clone();
    });
    await run(world);
    const { status, headers, body } = recorded;
    const seen = ["content-type", "x-ratelimit-limit"].map((header) => last.headers.get(header) ?? undefined);
    expect([last.status, ...seen]).toEqual([status, headers["content-type"], headers["x-ratelimit-limit"]]);
    if (isJson) expect(shapeOf(await last.json(), name)).toEqual(shapeOf(body, name));
  });
});
