import * as v from "valibot";
import { expect, test } from "vitest";
import * as replies from "../../src/archive/replies.ts";
import { snapshotId, snapshotIdOfRefs } from "../../src/archive/snapshot-id.ts";
import { RefParser } from "../../src/base/git/ref-parser.ts";
import { packet } from "../sandbox/git.js";
import { readJson } from "./corpus.js";

const read = (reader, name) => v.parse(reader, readJson(`archive/${name}.json`));

/** Turns the output of `git ls-remote --symref` back into what the server sent. */
function advertisementOf(lines) {
  const fields = lines.map((line) => line.split("\t"));
  const isSymref = ([first]) => first.startsWith("ref: ");
  const symrefs = fields.filter(isSymref).map(([first, name]) => `symref=${name}:${first.slice("ref: ".length)}`);
  const refs = fields.filter((each) => !isSymref(each)).map((each) => each.join(" "));
  return `${refs.map((ref, index) => packet(`${ref}${index === 0 ? `\0${symrefs.join(" ")}` : ""}\n`)).join("")}0000`;
}

const listings = readJson("snapshot-ids.json");

test("there are six listings", () => {
  expect(listings).toHaveLength(6);
});

test.each(listings)("the snapshot id of $name", async ({ lsRemote, expected }) => {
  const parser = new RefParser();
  parser.push(Buffer.from(advertisementOf(lsRemote)));
  expect(`swh:1:snp:${await snapshotIdOfRefs(parser.refs)}`).toBe(expected);
});

test.each([[["snapshot-small"]], [["snapshot-linux-page1", "snapshot-linux-page2"]]])(
  "%s hashes to its id",
  async (pages) => {
    const branches = pages
      .flatMap((page) => Object.entries(read(replies.snapshotReply, page).branches))
      .map(([name, { target, target_type }]) => ({ nameBytes: Buffer.from(name), type: target_type, target }));
    expect(await snapshotId(branches)).toBe(readJson(`archive/${pages[0]}.json`).id);
  },
);

test("visits are read", () => {
  const { snapshot } = readJson("archive/visit-latest.json");
  expect(read(replies.visitReply, "visit-latest")).toEqual({
    visit: 128,
    date: Date.UTC(2021, 8, 2, 20, 20, 31, 231),
    status: "full",
    type: "git",
    snapshot,
  });
  expect(read(v.array(replies.visitReply), "visits")).toHaveLength(readJson("archive/visits.json").length);
});

test("objects are read", () => {
  const { directory } = readJson("archive/revision.json");
  expect(read(replies.revisionReply, "revision")).toEqual({ directory, committer_date: "2014-08-18" });
  expect(readJson("archive/release.json")).toMatchObject(read(replies.releaseReply, "release"));
  expect(readJson("archive/directory.json")).toMatchObject(read(v.array(replies.entryReply), "directory"));
});
