// Zenodo, PyPI and crandb, and what the archive's loaders make of their packages and deposits.
import { Bucket, withHeaders } from "./bucket.js";
import { json, redirect } from "./replies.js";

export const REGISTRY_HOSTS = ["zenodo.org", "pypi.org", "crandb.r-pkg.org"];

const ORIGINS = {
  cran: (name) => `https://cran.r-project.org/package=${name}`,
  pypi: (name) => `https://pypi.org/project/${name}/`,
  bioconductor: (name) => `https://www.bioconductor.org/packages/${name}`,
};

const normalised = (name) => name.toLowerCase().replace(/[-_.]+/g, "-");
const isWheel = (file) => file.endsWith(".whl");
const byNumber = new Intl.Collator("en", { numeric: true }).compare;

export class Registries {
  packages = [];
  records = [];
  #bucket;

  constructor(archive, now) {
    Object.assign(this, { archive, now });
    this.#bucket = new Bucket(133, 60_000, now);
  }

  /** `releases` has each version's date, or `{ date, files }` on PyPI and `{ series }` on Bioconductor. */
  addPackage(type, name, releases, { repository } = {}) {
    const added = { type, name, repository, releases: [] };
    for (const [version, release] of Object.entries(releases)) this.publish(added, version, release);
    this.packages.push(added);
    return added;
  }

  publish({ name, releases }, version, release) {
    releases.push({
      version,
      date: "2020-01-01",
      files: [`${name}-${version}.tar.gz`],
      ...(typeof release === "string" ? { date: release } : release),
    });
  }

  /** A release of a folder, as the loaders make one. */
  #release(name) {
    const { objects } = this.archive;
    const write = (words, input) => objects.bytes(words, input).toString().trim();
    const directory = write(["mktree"], `100644 blob ${write(["hash-object", "-w", "--stdin"], name)}\tDESCRIPTION\n`);
    const tag = `object ${directory}\ntype tree\ntag synthetic\ntagger Sandbox <sandbox@example.org> 0 +0000\n\n${name}\n`;
    return { directory, branch: { target: write(["mktag"], tag), target_type: "release" } };
  }

  /** Wheels are not taken. A version with several source files has a branch for each, and is never `HEAD`. */
  load({ type, name, releases }, { date = this.now() - 86_400_000, missing } = {}) {
    const loaded = releases
      .map((release) => ({ ...release, files: release.files.filter((file) => !isWheel(file)) }))
      .filter(({ files, version }) => files.length > 0 && version !== missing)
      .sort((left, right) => byNumber(left.version, right.version));
    const branchOf = ({ version, series }) => `releases/${series ? `${series}/bioc/` : ""}${version}`;
    const branches = loaded.flatMap((release) =>
      release.files.map((file) => [
        branchOf(release) + (release.files.length > 1 ? `/${file}` : ""),
        this.#release(file).branch,
      ]),
    );
    if (loaded.at(-1)?.files.length === 1)
      branches.push(["HEAD", { target: branchOf(loaded.at(-1)), target_type: "alias" }]);
    const snapshot = this.archive.recordSnapshot(branches);
    this.archive.recordVisit({
      origin: ORIGINS[type](name),
      date,
      status: missing ? "partial" : "full",
      snapshot,
      type,
    });
    return Object.fromEntries(branches.map(([branch, { target }]) => [branch.replace("releases/", ""), target]));
  }

  /** `concept` is the number of all its versions. `related` is what it supplements. */
  addRecord(id, { concept = id - 1, type = "software", title = `Record ${id}`, ...rest } = {}) {
    this.records.push({ id, concept, type, title, ...rest });
    return this.records.at(-1);
  }

  /** The branches count the deposits, and do not name the versions. `folder` is the one that the deposited zip has. */
  deposit(record, folder = `upload-${record.id}`) {
    const origin = `https://doi.org/10.5281/zenodo.${record.concept}`;
    const earlier = this.archive.snapshots.get(this.archive.origins.get(origin)?.at(-1).snapshot)?.slice(1) ?? [];
    const { directory, branch } = this.#release(`${record.id}.zip`);
    const name = `deposit/${earlier.length + 1}`;
    const snapshot = this.archive.recordSnapshot([
      ...earlier,
      [name, branch],
      ["HEAD", { target: name, target_type: "alias" }],
    ]);
    this.archive.recordVisit({ origin, date: this.now() - 86_400_000, status: "full", snapshot, type: "deposit" });
    record.swhid = `swh:1:dir:${directory};origin=${origin};visit=swh:1:snp:${snapshot};anchor=swh:1:rel:${branch.target};path=${folder}`;
    return record;
  }

  serve(request) {
    const { host, pathname } = new URL(request.url);
    if (host === "pypi.org") return this.#pypi(/^\/pypi\/([^/]+)\/json$/.exec(pathname)?.[1] ?? "");
    if (host === "crandb.r-pkg.org") return this.#crandb(/^\/([^/]+)\/all$/.exec(pathname)?.[1]);
    const { isAllowed, headers } = this.#bucket.take();
    const reply = isAllowed
      ? this.#zenodo(Number(/^\/api\/records\/(\d+)$/.exec(pathname)?.[1]))
      : json({ status: 429 }, 429);
    // It sends this with every reply.
    return withHeaders(reply, { ...headers, "retry-after": "59" });
  }

  #find(type, isNamed) {
    return this.packages.findLast((each) => each.type === type && !each.isRemoved && isNamed(each.name));
  }

  #pypi(name) {
    const found = this.#find("pypi", (each) => normalised(each) === normalised(name));
    if (!found) return json({ message: "Not Found" }, 404);
    if (name !== normalised(name)) return redirect(`/pypi/${normalised(name)}/json`);
    const uploads = ({ files, date, isYanked = false }) =>
      files.map((filename) => ({
        filename,
        packagetype: isWheel(filename) ? "bdist_wheel" : "sdist",
        yanked: isYanked,
        upload_time: `${date}T12:00:00`,
      }));
    const latest = found.releases.findLast(({ version }) => !/\d(?:a|b|rc)\d/.test(version)) ?? found.releases.at(-1);
    return json({
      info: {
        name: found.name,
        version: latest.version,
        home_page: "",
        project_urls: found.repository ? { Source: found.repository } : null,
      },
      releases: Object.fromEntries(found.releases.map((release) => [release.version, uploads(release)])),
      urls: uploads(latest),
    });
  }

  #crandb(name) {
    const found = this.#find("cran", (each) => each === name);
    if (!found) return json({ error: "not_found", reason: "document not found" }, 404);
    const byVersion = (show) => Object.fromEntries(found.releases.map((release) => [release.version, show(release)]));
    return json({
      name,
      latest: found.releases.at(-1).version,
      timeline: byVersion(({ date }) => `${date}T12:00:00+00:00`),
      versions: byVersion(({ version }) => ({
        Package: name,
        Version: version,
        URL: found.repository && `https://example.org/,<U+000a>${found.repository}`,
      })),
    });
  }

  #zenodo(id) {
    const newest = this.records.findLast(({ concept }) => concept === id);
    if (newest) return redirect(`/api/records/${newest.id}`, 302);
    const record = this.records.find((each) => each.id === id);
    if (!record) return json({ status: 404, message: "The persistent identifier does not exist." }, 404);
    if (record.isDeleted) return json({ status: 410, message: "Record deleted", tombstone: {} }, 410);
    const { concept, type, title, version, related, repository, swhid, date } = record;
    return json({
      id,
      created: date && `${date}T12:00:00.000000+00:00`,
      conceptrecid: String(concept),
      doi: `10.5281/zenodo.${id}`,
      conceptdoi: `10.5281/zenodo.${concept}`,
      metadata: {
        title,
        version,
        resource_type: { type },
        related_identifiers: related && [{ identifier: related, relation: "isSupplementTo", scheme: "url" }],
        custom: repository && { "code:codeRepository": repository },
      },
      swh: swhid ? { swhid } : {},
    });
  }
}
