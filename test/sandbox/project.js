import { appendFileSync } from "node:fs";
import { join } from "node:path";

const HOUR = 3_600_000;

/** A repository on a forge. Its date moves by the rules of that forge. */
export class Project {
  isPublic = true;
  vcs = "git";
  /** Paths below the repository's page that are answered with "not found". */
  missingPages = new Set();
  #createdAt;
  #isDateSet = false;

  constructor(site, path, git) {
    Object.assign(this, { site, path, git });
    this.changedAt = site.now() - 30 * 24 * HOUR;
    this.#createdAt = this.changedAt;
  }

  /** Unless a test sets it, the repository is as old as its oldest commit or visit. */
  get createdAt() {
    return this.#isDateSet ? this.#createdAt : Math.min(this.#createdAt, this.git.oldestDate ?? this.#createdAt);
  }

  set createdAt(time) {
    this.#createdAt = time;
    this.#isDateSet = true;
  }

  existedBy(time) {
    if (!this.#isDateSet) this.#createdAt = Math.min(this.#createdAt, time - HOUR);
  }

  get url() {
    return `${this.site.base}/${this.path}`;
  }

  /** The address that the archive's crawler would record. */
  get origin() {
    return this.site.dialect.origin(this);
  }

  push(files = { "NEWS.md": `News of ${this.site.now()} ${Math.random()}` }, branch = "main") {
    this.head = this.git.commit(files, branch);
    this.record("push");
    return this.head;
  }

  tag(name, options) {
    this.git.tag(name, options);
    this.record("push");
  }

  /** `event` is `push`, `comment` or `settings`. */
  record(event) {
    const { datesMoveOn, throttlesDate } = this.site.dialect;
    const isDropped = throttlesDate && this.site.now() - this.changedAt < HOUR;
    if (datesMoveOn.includes(event) && !isDropped) this.changedAt = this.site.now();
  }

  /** Thousands of refs at once, which git's own commands would write one file at a time. */
  addRefs(count, nameOf) {
    const commit = this.git.find("main");
    appendFileSync(
      join(this.git.folder, "packed-refs"),
      Array.from({ length: count }, (_, index) => `${commit} ${nameOf(index)}\n`).join(""),
    );
    this.git.change(["pack-refs"]);
  }
}
