import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { GitRepository } from "./git.js";

const GIB = 2 ** 30;
const traceback = (last) =>
  `Internal Server Error. This incident will be reported.\nThe full error was:\n\nTraceback (most recent call last):\n${'  File "cookers/git_bare.py", line 1, in cook\n'.repeat(12)}${last}\n`;

/** The archive's cooker. Each look at a task moves it on by one stage, unless `isHeld`. */
export class Vault {
  isHeld = false;
  mostBytes = GIB;
  #tasks = new Map();

  constructor(archive) {
    this.archive = archive;
  }

  /** Starts anew only what has failed or expired. */
  request(swhid) {
    const known = this.#tasks.get(swhid);
    if (!known || known.status === "failed" || (known.status === "done" && !known.bytes))
      this.#tasks.set(swhid, { status: "new", message: null });
    return this.#tasks.get(swhid);
  }

  look(swhid) {
    const task = this.#tasks.get(swhid);
    if (task?.status === "new")
      Object.assign(task, { status: "pending", message: "Processing... 9 objects processed\nOver 8 remaining" });
    else if (task?.status === "pending" && !this.isHeld) this.finish(swhid);
    return task;
  }

  finish(swhid) {
    const task = this.request(swhid);
    try {
      const bytes = this.#cook(swhid);
      if (bytes.length > this.mostBytes)
        throw new RangeError(`The requested bundle exceeds the maximum allowed size of ${this.mostBytes} bytes.`);
      Object.assign(task, { status: "done", message: null, bytes });
    } catch (error) {
      Object.assign(task, {
        status: "failed",
        message: error instanceof RangeError ? error.message : traceback(error.message),
      });
    }
  }

  /** The tasks go on saying "done". */
  expireAll() {
    for (const task of this.#tasks.values()) task.bytes = undefined;
  }

  download(swhid) {
    return this.#tasks.get(swhid)?.bytes;
  }

  #cook(swhid) {
    const { objects, snapshots, withdrawn } = this.archive;
    const [, , kind, id] = swhid.split(":");
    if (kind === "dir") return objects.bytes(["archive", "--format=tar.gz", id]);
    const branches = snapshots.get(id) ?? [
      ["HEAD", { target: "refs/heads/master", target_type: "alias" }],
      ["refs/heads/master", { target: id }],
    ];
    const tips = branches.flatMap(([, { target, target_type }]) => (target_type === "alias" ? [] : target));
    const masked = objects
      .text("rev-list", ...tips)
      .split("\n")
      .find((commit) => withdrawn.has(commit));
    if (masked) throw new Error(`swh.storage.exc.MaskedObjectException: Some objects are masked: swh:1:rev:${masked}`);

    const parent = mkdtempSync(join(dirname(objects.folder), "bundle-"));
    const bare = new GitRepository(join(parent, `${swhid}.git`));
    bare.change(
      ["unpack-objects", "-q"],
      objects.bytes(["pack-objects", "--revs", "--stdout", "-q"], `${tips.join("\n")}\n`),
    );
    writeFileSync(join(bare.folder, "HEAD"), "ref: refs/heads/master\n");
    for (const [name, { target, target_type }] of branches) {
      mkdirSync(dirname(join(bare.folder, name)), { recursive: true });
      writeFileSync(join(bare.folder, name), target_type === "alias" ? `ref: ${target}` : target);
    }
    // As in the real cooker, git now refuses a repository whose HEAD points outside refs/.
    bare.bytes(["prune-packed"]);
    return execFileSync("tar", ["-cf", "-", "-C", parent, `${swhid}.git`], { maxBuffer: 2 ** 28 });
  }
}
