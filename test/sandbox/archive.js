import { createHash } from "node:crypto";
import { Bucket } from "./bucket.js";

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const LIMITS = {
  latest: [700, MINUTE],
  save: [10, HOUR],
  follow: [120, HOUR],
  citation: [60, MINUTE],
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
const TARGET_TYPES = { commit: "revision", tag: "release", tree: "directory", blob: "content" };

export const byBytes = (left, right) => Buffer.compare(Buffer.from(left), Buffer.from(right));

/** Written apart from the product's code, so that each checks the other. */
function hashSnapshot(branches) {
  const body = Buffer.concat(
    branches.flatMap(([name, { target, target_type }]) => {
      const raw = Buffer.from(target, target_type === "alias" ? "utf8" : "hex");
      return [Buffer.from(`${target_type} ${name}\0${raw.length}:`), raw];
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
  cookings = new Map();
  tokens = new Set();
  /** What becomes of save requests: `succeed`, `hold`, `review`, `reject` or `fail`. Open ones follow a change. */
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
    if (!this.#buckets.has(key)) this.#buckets.set(key, new Bucket(hasToken ? limit * 10 : limit, windowMs, this.now));
    return this.#buckets.get(key);
  }

  visit(project, { origin = project.origin, status = "full", date = this.now(), type = project.vcs } = {}) {
    const snapshot = status === "full" || status === "partial" ? this.#load(project.git, type) : null;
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
    const branches = refs.map(({ name, target, type }) => [
      name,
      { target: target.slice(0, 40), target_type: TARGET_TYPES[type] },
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
        : "full";
    const visit = this.visit(project ?? {}, { origin: save.origin, status, type: save.type });
    return Object.assign(save, { task: status === "full" ? "succeeded" : "failed", visit });
  }

  /** `commit`, `tree`, `blob` or `tag`, if the archive holds the object. */
  typeOf(id) {
    const answer = this.objects.bytes(["cat-file", "--batch-check=%(objecttype)"], `${id}\n`).toString().trim();
    return answer.endsWith("missing") ? undefined : answer;
  }

  entry(root, path) {
    const line = this.objects.bytes(["--literal-pathspecs", "ls-tree", "-z", root, "--", path]).toString();
    const [, kind, target, name] = /^\d+ (\w+) (\w+)\t([^\0]*)/.exec(line) ?? [];
    return name === path ? { type: { blob: "file", tree: "dir", commit: "rev" }[kind], target } : undefined;
  }
}
