import { createHash } from "node:crypto";
import { SlidingBucket } from "./bucket.js";
import { Vault } from "./vault.js";

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const LIMITS = {
  latest: [700, MINUTE],
  save: [10, HOUR],
  follow: [120, HOUR],
  search: [10, MINUTE],
  cook: [120, HOUR],
  cooking: [60, MINUTE],
  general: [120, HOUR],
};
const DROPPED = [
  /^refs\/pull\/.+\/merge$/,
  /^refs\/merge-requests\/.+\/merge$/,
  /^refs\/pipelines\//,
  /^refs\/changes\//,
];
export const TARGET_TYPES = { commit: "revision", tag: "release", tree: "directory", blob: "content" };

/** The archive shows a byte that is not UTF-8 as `\xe9`. */
const bytesOf = (name) =>
  Buffer.concat(name.split(/\\x(\w\w)/).map((part, index) => Buffer.from(part, index % 2 ? "hex" : "utf8")));

export const byBytes = (left, right) => Buffer.compare(bytesOf(left), bytesOf(right));

/** Written apart from the product's code, so that each checks the other. */
function hashSnapshot(branches) {
  const body = Buffer.concat(
    branches.flatMap(([name, { target, target_type }]) => {
      const raw = Buffer.from(target, target_type === "alias" ? "utf8" : "hex");
      return [Buffer.from(`${target_type} `), bytesOf(name), Buffer.from(`\0${raw.length}:`), raw];
    }),
  );
  return createHash("sha1").update(`snapshot ${body.length}\0`).update(body).digest("hex");
}

/** What the archive holds and does. `archive-api.js` serves it. */
export class Archive {
  /** Visits by exact origin, oldest first. */
  origins = new Map();
  snapshots = new Map();
  saves = [];
  vault = new Vault(this);
  tokens = new Set();
  isProviderDown = false;
  blocked = new Set();
  /** Files that it lists but did not keep. */
  skipped = new Set();
  /** The ids of objects, and the origins, that it has and will not show. */
  withdrawn = new Set();
  loaderError = "Pack file too big for repository";
  /** What becomes of save requests: `succeed`, `partial`, `hold`, `review`, `reject` or `fail`. Open ones follow a change. */
  saveOutcome = "succeed";
  rejectionNote = "This origin is not a software repository.";
  saveTakesMs = 1000;
  #buckets = new Map();

  constructor({ objects, now, findProject }) {
    Object.assign(this, { objects, now, findProject });
  }

  bucket(name, hasToken = false) {
    const key = `${name} ${hasToken}`;
    const [limit, windowMs] = LIMITS[name];
    if (!this.#buckets.has(key))
      this.#buckets.set(key, new SlidingBucket(hasToken ? limit * 10 : limit, windowMs, this.now));
    return this.#buckets.get(key);
  }

  visit(project, { origin = project.origin, status = "full", date = this.now(), type = project.vcs } = {}) {
    project.existedBy?.(date);
    const snapshot = status === "full" || status === "partial" ? this.#load(project.git, type) : null;
    return this.recordVisit({ origin, date, status, snapshot, type });
  }

  recordVisit({ origin, date, status, snapshot, type }) {
    const visits = this.origins.get(origin) ?? [];
    const visit = { origin, visit: visits.length + 1, date, status, snapshot, type };
    this.origins.set(
      origin,
      [...visits, visit].sort((left, right) => left.date - right.date),
    );
    return visit;
  }

  #load(git, type) {
    const refs = git.refs().filter(({ name }) => !DROPPED.some((pattern) => pattern.test(name)));
    const branches = refs.map(({ name, target, type, symref }) => [
      name,
      symref
        ? { target: symref, target_type: "alias" }
        : { target: target.slice(0, 40), target_type: TARGET_TYPES[type] },
    ]);
    if (refs.length > 0) branches.push(["HEAD", { target: git.text("symbolic-ref", "HEAD"), target_type: "alias" }]);
    if (refs[0]?.target.length === 40) {
      const tips = [...new Set(refs.map(({ target }) => target))].join("\n");
      this.objects.change(
        ["unpack-objects", "-q"],
        git.bytes(["pack-objects", "--revs", "--stdout", "-q"], `${tips}\n`),
      );
    }
    if (type === "git-checkout")
      branches.splice(
        0,
        Infinity,
        ["HEAD", { target: "v1", target_type: "alias" }],
        ["v1", { target: git.find("HEAD^{tree}"), target_type: "directory" }],
      );
    return this.recordSnapshot(branches);
  }

  recordSnapshot(branches) {
    branches.sort(([left], [right]) => byBytes(left, right));
    const id = hashSnapshot(branches);
    this.snapshots.set(id, branches);
    return id;
  }

  requestSave(origin, type) {
    const isQueued = (save) =>
      save.origin === origin &&
      ["not created", "pending"].includes(this.advance(save).task) &&
      save.request !== "rejected";
    const save = this.saves.find(isQueued) ?? { id: this.saves.length + 1, origin, type, date: this.now() };
    if (!this.saves.includes(save)) this.saves.push(save);
    return save;
  }

  advance(save) {
    if (save.request === "rejected" || ["succeeded", "failed"].includes(save.task)) return save;
    const outcome = this.saveOutcome;
    if (outcome === "review") return Object.assign(save, { request: "pending", task: "not created" });
    if (outcome === "reject")
      return Object.assign(save, { request: "rejected", task: "not created", note: this.rejectionNote });
    save.request = "accepted";
    if (outcome === "hold" || this.now() - save.date < this.saveTakesMs)
      return Object.assign(save, { task: "pending" });

    const project = this.findProject(save.origin);
    const status = !project?.isPublic
      ? "not_found"
      : outcome === "fail" || project.vcs !== save.type
        ? "failed"
        : outcome === "partial"
          ? outcome
          : "full";
    const visit = this.visit(project ?? {}, { origin: save.origin, status, type: save.type });
    const error = status === "failed" ? this.loaderError : undefined;
    return Object.assign(save, { task: visit.snapshot ? "succeeded" : "failed", visit, error });
  }

  /** Saves run whether or not anyone looks at them. */
  advanceSavesOf(origin) {
    for (const save of this.saves) if (save.origin === origin) this.advance(save);
  }

  /** `commit`, `tree`, `blob` or `tag`, if the archive holds the object. */
  typeOf(id) {
    return this.typesOf([id])[0];
  }

  typesOf(ids) {
    const answers = this.objects.bytes(
      ["cat-file", "--batch-check=%(objecttype)"],
      ids.map((id) => `${id}\n`).join(""),
    );
    return answers
      .toString()
      .split("\n")
      .map((answer) => (answer.endsWith("missing") ? undefined : answer));
  }

  /** A folder's entries, or the one at `path`. */
  entries(root, path) {
    const lines = this.objects.bytes(["--literal-pathspecs", "ls-tree", "-zl", root, ...(path ? ["--", path] : [])]);
    return Array.from(
      lines.toString().matchAll(/\d+ (\w+) (\w+) +(\S+)\t([^\0]*)/g),
      ([, kind, target, size, name]) => ({
        dir_id: root,
        name,
        type: { blob: "file", tree: "dir", commit: "rev" }[kind],
        target,
        length: kind === "blob" ? Number(size) : null,
        ...(kind === "blob" && { status: this.skipped.has(target) ? "absent" : "visible" }),
      }),
    ).filter(({ name }) => !path || name === path);
  }
}
