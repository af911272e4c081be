// Replies and a bundle from the archive's own Vault.
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { cloneCommands } from "../../src/engine/vault/clone-commands.ts";
import { explainOrder } from "../../src/words/downloads.ts";
import { refsOfClone, runInTerminal } from "../driver/terminal.js";
import { test } from "../unit/support/world.js";
import { pathOf, readJson } from "./corpus.js";

const recorded = (name) => readJson(`swh-packages/${name}.json`);
const { id, branches } = recorded("git-snapshot").body;
const wish = { kind: "history", id, address: "https://github.com/ada/tides" };

function replay(sandbox, pattern, name, bytes) {
  const { body, status, headers } = recorded(name);
  const fresh = Object.entries(headers).filter(([header]) => !header.startsWith("x-ratelimit"));
  sandbox.intercept(pattern, () => new Response(bytes ?? JSON.stringify(body), { status, headers: fresh }));
}

function place({ sandbox, services }, get, post, snapshot = "git-snapshot") {
  replay(sandbox, /snapshot/, snapshot);
  replay(sandbox, /^GET .*git-bare/, `git-bare-${get}`);
  replay(sandbox, /^POST .*git-bare/, `git-bare-post-${post}`);
  return services.vault.place(wish);
}

test.for([
  ["404", "new", /^The archive has queued the repository\.$/],
  ["get-new", "new", /^The archive has queued/],
  ["get-pending", "new", /building the repository\. 9 objects done, and over 8 to go\.$/],
  ["get-done", "done", /^The repository is ready\.$/],
  ["get-expired", "expired", /^The earlier download had expired\. The archive has queued/],
  ["get-failed", "failed", /too large: the archive builds no download over 2 KiB/],
  ["get-failed-masked", "failed", /has withdrawn a part of it/],
  ["get-failed-package", "failed", /^The archive has queued/],
])("a click that meets %s, and then %s, is told in words", async ([get, post, words], { world }) => {
  expect(explainOrder((await place(world, get, post)).value, Date.now())).toMatch(words);
});

test("a failure's traceback is not shown", async ({ world, sandbox }) => {
  await place(world, "404", "new");
  replay(sandbox, /^GET .*git-bare/, "git-bare-get-failed-package");
  sandbox.skip(2000);
  expect(explainOrder((await world.services.vault.follow(wish)).value, Date.now())).toBe(
    "The archive failed to build the repository. It says: “Internal Server Error. This incident will be reported.”",
  );
});

test("a snapshot that the Vault does not know is a failure", async ({ world }) => {
  expect(await place(world, "404", "unknown")).toMatchObject({ ok: false, failure: { status: 404 } });
});

test("a snapshot without HEAD has its branch named", async ({ world }) => {
  const { value } = await place(world, "404", "new", "git-snapshot-no-head");
  expect(cloneCommands(value)).toContain("git clone -b main ");
});

test.for(["by the first", "by the browser"])(
  "the commands make a clone of the real bundle, downloaded %s, with the snapshot's commits and tags",
  async (how, { world, sandbox }) => {
    const lines = cloneCommands((await place(world, "get-done", "done")).value).split("\n");
    const [, name] = /filename="(.+)"/.exec(recorded("git-bare-raw").headers["content-disposition"]);
    const bytes = readFileSync(pathOf(`swh-packages/${name}`));
    replay(sandbox, new RegExp(`^GET ${recorded("git-bare-get-done").body.fetch_url}$`), "git-bare-raw", bytes);
    const terminal = await (how === "by the first"
      ? runInTerminal(sandbox, lines.join("\n"))
      : runInTerminal(sandbox, lines.slice(1).join("\n"), { [name]: bytes }));

    const wanted = Object.entries(branches).filter(([ref]) => /^refs\/(heads|tags)\//.test(ref));
    expect(refsOfClone(terminal, "tides")).toEqual(
      Object.fromEntries(wanted.map(([ref, { target }]) => [ref, target])),
    );
    expect(terminal.git("tides", "rev-parse", "HEAD")).toBe(branches["refs/heads/main"].target);
    expect([terminal.git("tides", "fsck", "--no-dangling"), terminal.git("tides", "status", "--short")]).toEqual([
      "",
      "",
    ]);
  },
);
