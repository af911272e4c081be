import { isUtf8 } from "node:buffer";
import { execFileSync } from "node:child_process";

/** The user's own git configuration must not change what tests see. */
export const GIT_ENV = {
  PATH: process.env.PATH,
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_COMMITTER_NAME: "Sandbox",
  GIT_COMMITTER_EMAIL: "sandbox@example.org",
  GIT_COMMITTER_DATE: "1700000000 +0000",
};

/** One line in git's packet framing. */
export const packet = (line) => (Buffer.byteLength(line) + 4).toString(16).padStart(4, "0") + line;

const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
const quoted = (path) => `"${path.replace(/["\\]/g, "\\$&")}"`;

/** A real bare repository. */
export class GitRepository {
  oldestDate = Number.POSITIVE_INFINITY;
  #commits = 0;
  #mayHaveRefs = false;
  #advertisements = new Map();

  constructor(folder, { sha256 = false } = {}) {
    this.folder = folder;
    const format = `--object-format=${sha256 ? "sha256" : "sha1"}`;
    execFileSync("git", ["init", "--quiet", "--bare", "--template=", "--initial-branch=main", format, folder], {
      env: GIT_ENV,
    });
  }

  bytes(words, input, env) {
    return execFileSync("git", ["--git-dir", this.folder, ...words], {
      input,
      env: { ...GIT_ENV, ...env },
      maxBuffer: 2 ** 28,
      stdio: "pipe",
    });
  }

  text(...words) {
    return this.bytes(words).toString().trim();
  }

  change(words, input) {
    this.#advertisements.clear();
    this.#mayHaveRefs = true;
    this.bytes(words, input);
  }

  /** The object's id, or nothing. */
  find(name) {
    try {
      return this.text("rev-parse", "--verify", "--quiet", "--end-of-options", name);
    } catch {
      return undefined;
    }
  }

  /** A file's value is its text, or `{ submodule: id }`. A new branch starts from main. `merges` is a second parent. */
  commit(files, branch = "main", { date, merges, message } = {}) {
    const parent = this.#mayHaveRefs && (this.find(`refs/heads/${branch}`) ?? this.find("refs/heads/main"));
    const entries = Object.entries(files).map(([path, content]) =>
      content.submodule
        ? `M 160000 ${content.submodule} ${quoted(path)}\n`
        : `M 100644 inline ${quoted(path)}\n${data(content)}`,
    );
    this.#commits++;
    const seconds = date ? Date.parse(date) / 1000 : 1_700_000_000 + this.#commits;
    this.oldestDate = Math.min(this.oldestDate, seconds * 1000);
    const committer = `author Sandbox <sandbox@example.org> 1500000000 +0000\ncommitter Sandbox <sandbox@example.org> ${seconds} +0000\n`;
    const head = `commit refs/heads/${branch}\n${committer}${data(message ?? `Change ${this.#commits}`)}${parent ? `from ${parent}\n` : ""}`;
    this.change(["fast-import", "--quiet"], head + (merges ? `merge ${merges}\n` : "") + entries.join(""));
    return this.find(`refs/heads/${branch}`);
  }

  /** Many empty commits on main at once, an hour apart from that date on. */
  commitMany(count, date) {
    const commit = (index) =>
      `commit refs/heads/main\ncommitter Sandbox <sandbox@example.org> ${Date.parse(date) / 1000 + index * 3600} +0000\n${data("More")}${index === 0 ? "from refs/heads/main^0\n" : ""}`;
    this.change(["fast-import", "--quiet"], Array.from({ length: count }, (_, index) => commit(index)).join(""));
  }

  /** As `git log` with those options gives it: `{ id, date, parents, message }` for each commit. */
  log(from, ...options) {
    const lines = this.text("log", "--format=%H %cI %P%x00%s", ...options, "--end-of-options", from).split("\n");
    return lines.filter(Boolean).map((line) => {
      const [facts, message] = line.split("\0");
      const [id, date, ...parents] = facts.trim().split(" ");
      return { id, date, parents, message };
    });
  }

  tag(name, { annotated = true, at = "main" } = {}) {
    this.change(["tag", "--force", ...(annotated ? ["-m", `Release ${name}`] : []), name, at]);
  }

  setRef(name, target = "main") {
    this.change(["update-ref", name, target]);
  }

  deleteRef(name) {
    this.change(["update-ref", "-d", name]);
  }

  /** Every ref as `{ name, target, type, symref }`, without HEAD. A name that is not UTF-8 is escaped as the archive does. */
  refs() {
    const listed = this.bytes(["for-each-ref", "--format=%(objectname) %(objecttype) %(refname) %(symref)"]);
    const decode = (line) =>
      isUtf8(Buffer.from(line, "latin1"))
        ? Buffer.from(line, "latin1").toString()
        : line.replace(/[\x80-\xff]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16)}`);
    const lines = listed.toString("latin1").split("\n").filter(Boolean);
    return lines
      .map((line) => decode(line).split(" "))
      .map(([target, type, name, symref]) => ({ target, type, name, symref }));
  }

  advertisement(protocol = "") {
    if (!this.#advertisements.has(protocol)) {
      const words = ["upload-pack", "--stateless-rpc", "--advertise-refs", this.folder];
      this.#advertisements.set(protocol, this.bytes(words, undefined, { GIT_PROTOCOL: protocol }));
    }
    return this.#advertisements.get(protocol);
  }

  uploadPack(request, protocol = "") {
    return this.bytes(["upload-pack", "--stateless-rpc", this.folder], request, { GIT_PROTOCOL: protocol });
  }
}
