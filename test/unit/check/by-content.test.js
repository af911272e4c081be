import { expect } from "vitest";
import { labelOf } from "../../../src/words/looks.ts";
import { explainStatus } from "../../../src/words/sentences.ts";
import { json } from "../../sandbox/replies.js";
import { test } from "../support/world.js";

const KNOWN = /known\/$/;

function addFork(sandbox, url = "https://github.com/bea/engine") {
  const parent = sandbox.addProject("https://github.com/ada/engine");
  parent.git.tag("v1");
  sandbox.archive.visit(parent);
  return sandbox.addFork(parent, url);
}

test.for(["https://github.com/bea/engine", "https://gitlab.com/bea/engine"])(
  "the fork %s is elsewhere, for one request, until one click records its address",
  async (url, { world, sandbox }) => {
    addFork(sandbox, url);
    expect(await world.open(url)).toMatchObject({ status: { state: "elsewhere" }, canSave: true });
    expect((await world.cite(url)).kind).toBe("citable");
    await world.page(url).save();
    await world.ring();
    expect(await world.state(url)).toBe("current");
    expect(sandbox.calls(KNOWN)).toHaveLength(1);
  },
);

test.for([
  ["a commit", (fork) => fork.push(undefined, "mine")],
  ["a tag", (fork) => fork.tag("v2")],
])("a fork with %s of its own is absent", async ([, change], { world, sandbox }) => {
  const fork = addFork(sandbox);
  change(fork);
  expect(await world.status(fork.url)).toEqual({ state: "absent", lacksContent: true });
});

test.for([
  ["cannot be spared", ({ archive }) => archive.bucket("general").leave(0)],
  ["is answered in part", (sandbox) => sandbox.intercept(KNOWN, () => json({}))],
])(
  "when the request %s, no more is claimed than no copy under this address",
  async ([, hinder], { world, sandbox }) => {
    const { url } = addFork(sandbox);
    hinder(sandbox);
    const status = await world.status(url);
    expect([status.state, labelOf(status), explainStatus(status)]).toEqual([
      "absent",
      "No copy under this address",
      "Software Heritage has no copy under this address.",
    ]);
  },
);

test("a repository with a visit of its own costs no such request", async ({ world, sandbox }) => {
  sandbox.addArchived("https://gitlab.com/lab/solver").push();
  expect(await world.state("https://gitlab.com/lab/solver")).toBe("outdated");
  expect(sandbox.calls(KNOWN)).toEqual([]);
});
