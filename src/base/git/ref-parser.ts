import type { Ref } from "./listing.ts";
import { decodeName } from "./names.ts";
import { type GitRecord, RecordSplitter } from "./records.ts";

const REF_LINE = /^([0-9a-f]{40}|[0-9a-f]{64})[ \t]([^ \0]+)(?:[ \0](.*))?$/s;
const PEELED = "^{}";

/** Reads refs from protocol 0, from protocol 2's `ls-refs`, and from the dumb protocol, as they stream in. */
export class RefParser {
  readonly refs: Ref[] = [];
  /** The words of an `ERR` packet, which is how SourceHut announces a rename. */
  serverError: string | undefined;
  readonly #splitter = new RecordSplitter();
  readonly #symrefs = new Map<string, string>();
  #stage: "start" | "banner" | "refs" | "ended" | "garbage" = "start";

  get isDumb(): boolean {
    return this.#splitter.framing === "lines";
  }

  get isGarbage(): boolean {
    return this.#stage === "garbage";
  }

  /** Whether the listing has properly ended, as opposed to having been cut off. */
  get isWhole(): boolean {
    if (this.isGarbage || this.#splitter.isMidRecord) return false;
    return this.isDumb || this.#stage === "ended";
  }

  /** Returns false once there is no use in reading on. */
  push(chunk: Uint8Array): boolean {
    if (!this.isGarbage && !this.#splitter.push(chunk, (record) => this.#take(record))) this.#stage = "garbage";
    return !this.isGarbage;
  }

  #take(record: GitRecord): boolean {
    if (record === "flush") {
      this.#stage = this.#stage === "banner" ? "refs" : "ended";
      return true;
    }
    const line = decodeName(record);
    if (line.startsWith("ERR ")) {
      this.serverError = line.slice(4);
      return false;
    }
    if (this.#stage === "ended") return false;
    this.#stage = this.#stage === "start" && line.startsWith("# service=") ? "banner" : "refs";
    return (
      this.#stage === "banner" || line === "version 1" || line.startsWith("shallow ") || this.#takeRef(line, record)
    );
  }

  #takeRef(line: string, bytes: Uint8Array): boolean {
    const [, target, name, extras] = REF_LINE.exec(line) ?? [];
    if (!target || !name) return false;
    // An empty repository has no ref to hang its capabilities on, and sends a placeholder.
    if (/^0+$/.test(target)) return true;
    if (name.endsWith(PEELED)) {
      const tag = this.refs.at(-1);
      if (tag?.name === name.slice(0, -PEELED.length)) tag.peeled = target;
      return true;
    }
    const rest = bytes.subarray(target.length + 1);
    const nameEnd = extras === undefined ? rest.length : rest.findIndex((byte) => byte === 0 || byte === 0x20);
    const ref: Ref = { name, nameBytes: rest.subarray(0, nameEnd), target };
    for (const extra of extras?.split(" ") ?? []) this.#takeExtra(extra, ref);
    if (this.#symrefs.has(name)) ref.symref = this.#symrefs.get(name);
    this.refs.push(ref);
    return true;
  }

  #takeExtra(extra: string, ref: Ref): void {
    const [, from, to] = /^symref=([^:]+):(.+)$/s.exec(extra) ?? [];
    if (from && to) this.#symrefs.set(from, to);
    else if (extra.startsWith("symref-target:")) ref.symref = extra.slice("symref-target:".length);
    else if (/^peeled:[0-9a-f]+$/.test(extra)) ref.peeled = extra.slice("peeled:".length);
  }
}
