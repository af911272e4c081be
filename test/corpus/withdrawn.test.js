// The archive's own refusals of withdrawn objects. Our client must read each, and the sandbox must refuse alike.
import { expect } from "vitest";
import { ARCHIVE_CALLS } from "../sandbox/archive-api.js";
import { json } from "../sandbox/replies.js";
import { test } from "../unit/support/world.js";
import { readJson } from "./corpus.js";

test.for([
  ["revision", "revision", ({ head }) => head],
  ["snapshot", "snapshotPage", ({ snapshot }) => snapshot],
  ["origin-visit-latest", "latestVisit", ({ origin }) => origin],
])("masked-%s", async ([name, ask, subjectOf], { world, sandbox, archive }) => {
  const recorded = readJson(`swh-packages/masked-${name}.json`);
  const project = sandbox.addProject("https://github.com/ada/engine");
  const subject = subjectOf({ head: project.head, ...archive.visit(project) });
  archive.withdrawn.add(subject);
  let ours;
  sandbox.intercept(ARCHIVE_CALLS, async (_, serve) => {
    ours = await serve();
    return json(recorded.body, recorded.status);
  });

  const client = world.services.clientsFor(true).archive;
  expect((await client[ask](subject)).failure.cause).toBe("withdrawn");
  expect(await client.hasWithdrawn(Object.keys(recorded.body.masked))).toBe(true);
  const shapeOf = ({ exception, masked }) => [exception, Object.keys(masked)[0].slice(0, 10)];
  expect([ours.status, shapeOf(await ours.json())]).toEqual([recorded.status, shapeOf(recorded.body)]);
});
