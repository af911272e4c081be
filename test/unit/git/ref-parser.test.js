import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect } from "vitest";
import { snapshotIdOfRefs } from "../../../src/archive/snapshot-id.ts";
import { RefParser } from "../../../src/base/git/ref-parser.ts";
import { GIT_ENV } from "../../sandbox/git.js";
import { check } from "../support/seed.js";
import { test } from "../support/world.js";

const BANNER = Buffer.from("001e# service=git-upload-pack\n0000");
const LS_REFS = "0014command=ls-refs\n00010009peel\n000csymrefs\n0000";

function parse(bytes, sizes = [bytes.length]) {
  const parser = new RefParser();
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const size = sizes[turn % sizes.length];
    parser.push(bytes.subarray(at, at + size));
    at += size;
  }
  return parser;
}

/** In the words of `git ls-remote --symref`. */
const print = ({ refs }) =>
  refs
    .flatMap(({ name, target, peeled, symref }) => [
      symref && `ref: ${symref}\t${name}\n`,
      `${target}\t${name}\n`,
      peeled && `${peeled}\t${name}^{}\n`,
    ])
    .filter(Boolean)
    .join("");

const sizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 });
const word = fc.string({ unit: fc.constantFrom(...'aZ0_%;<"#=é日😀\u00a0\uff5e'), minLength: 1, maxLength: 6 });
const refs = fc.array(fc.tuple(fc.constantFrom("heads", "tags", "annotated", "pull", "notes"), word), { maxLength: 8 });

function addRefs({ git }, wanted) {
  for (const [index, [kind, name]] of wanted.entries()) {
    if (kind === "annotated") git.tag(`${name}${index}`);
    else git.setRef(`refs/${kind}/${name}${index}${kind === "pull" ? (index % 2 ? "/head" : "/merge") : ""}`);
  }
}

test("reads what git itself lists, in both protocols, however it is chunked", ({ sandbox }) => {
  check(
    fc.property(refs, sizes, (wanted, chunks) => {
      const project = sandbox.addProject("https://gitlab.com/lab/generated");
      addRefs(project, wanted);
      const { git } = project;
      const listed = execFileSync("git", ["ls-remote", "--symref", git.folder], { env: GIT_ENV, encoding: "utf8" });
      for (const bytes of [Buffer.concat([BANNER, git.advertisement()]), git.uploadPack(LS_REFS, "version=2")]) {
        const parser = parse(bytes, chunks);
        expect(parser.isWhole).toBe(true);
        expect(print(parser)).toBe(listed);
      }
    }),
    20,
  );
});

test("the snapshot id of a listing is the one that the archive's loader arrives at", async ({ sandbox, archive }) => {
  await check(
    fc.asyncProperty(refs, async (wanted) => {
      const project = sandbox.addProject("https://gitlab.com/lab/generated");
      addRefs(project, wanted);
      expect(await snapshotIdOfRefs(parse(project.git.advertisement()).refs)).toBe(archive.visit(project).snapshot);
    }),
    15,
  );
});

test("a listing that is cut off anywhere is never whole", ({ sandbox }) => {
  const { git } = sandbox.addProject("https://gitlab.com/lab/solver");
  git.tag("v1");
  const bytes = Buffer.concat([BANNER, git.advertisement()]);
  for (let length = 0; length < bytes.length; length++) expect(parse(bytes.subarray(0, length)).isWhole).toBe(false);
});

test("damage never makes it throw, yield a malformed id, or depend on the chunking", ({ sandbox }) => {
  const sound = Buffer.concat([BANNER, sandbox.addProject("https://gitlab.com/lab/solver").git.advertisement()]);
  const damaged = fc
    .tuple(fc.nat(sound.length), fc.uint8Array(), fc.nat(sound.length))
    .map(([end, noise, start]) => Buffer.concat([sound.subarray(0, end), noise, sound.subarray(start)]));
  check(
    fc.property(fc.oneof(damaged, fc.uint8Array({ size: "medium" })), sizes, (bytes, chunks) => {
      const [whole, chunked] = [parse(bytes), parse(bytes, chunks)];
      expect([print(chunked), chunked.isWhole]).toEqual([print(whole), whole.isWhole]);
      for (const { target } of whole.refs) expect(target).toMatch(/^[0-9a-f]{40}$/);
    }),
    500,
  );
});

test("keeps the bytes of a name that is not UTF-8", () => {
  const name = Buffer.from("refs/heads/caf\xe9", "latin1");
  const [ref] = parse(Buffer.concat([Buffer.from(`${"a".repeat(40)}\t`), name, Buffer.from("\n")])).refs;
  expect(Buffer.from(ref.nameBytes)).toEqual(name);
});
