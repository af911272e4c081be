import { HEADS, type Ref } from "../base/git/listing.ts";
import { encodeName } from "../base/git/names.ts";
import { sha1Of } from "./hash.ts";

export interface SnapshotBranch {
  nameBytes: Uint8Array;
  type: string;
  /** An object's id, or for an alias the name that it stands for. */
  target: string;
}

const encoder = new TextEncoder();
const LEFT_OUT_BY_THE_LOADER = /^refs\/(?:(?:pull|merge-requests)\/.*\/merge$|pipelines\/|changes\/)/;

export function compareBytes(left: Uint8Array, right: Uint8Array): number {
  const shared = Math.min(left.length, right.length);
  for (let at = 0; at < shared; at++) {
    if (left[at] !== right[at]) return (left[at] ?? 0) - (right[at] ?? 0);
  }
  return left.length - right.length;
}

/** Every row about a repository asks for the same listing's ids. */
const computed = new WeakMap<Ref[], Map<Ref | undefined, Promise<string>>>();

/** The id of the snapshot that the archive would make of these refs, if `alias` stood for the default branch. */
export function snapshotIdOfRefs(refs: Ref[], alias?: Ref): Promise<string> {
  const ids = computed.get(refs) ?? new Map<Ref | undefined, Promise<string>>();
  const id = ids.get(alias) ?? snapshotId(branchesOf(refs, alias));
  computed.set(refs, ids.set(alias, id));
  return id;
}

function branchesOf(refs: Ref[], alias: Ref | undefined): SnapshotBranch[] {
  const main = refs.find(({ name }) => name === "HEAD")?.symref;
  return refs
    .filter(({ name }) => !LEFT_OUT_BY_THE_LOADER.test(name))
    .map((ref) => {
      const { nameBytes, target, peeled } = ref;
      const symref = ref === alias ? main : ref.symref;
      return symref
        ? { nameBytes, type: "alias", target: symref }
        : { nameBytes, type: peeled ? "release" : "revision", target };
    });
}

const MAX_ALIAS_GUESSES = 3;

/**
 * The one among `ids` that is a snapshot of these refs. Git's listing does not show that a branch is symbolic, as
 * `master` for `main` can be, so each branch at the default one's commit is also tried as its alias.
 */
export async function findSnapshotOf(refs: Ref[], ids: string[]): Promise<string | undefined> {
  const head = refs.find(({ name }) => name === "HEAD");
  const twins = refs.filter(
    ({ name, target }) => name.startsWith(HEADS) && name !== head?.symref && target === head?.target,
  );
  for (const twin of ids.length > 0 ? [undefined, ...twins.slice(0, MAX_ALIAS_GUESSES)] : []) {
    const id = await snapshotIdOfRefs(refs, twin);
    if (ids.includes(id)) return id;
  }
  return undefined;
}

/** SWHID specification, section 5.6. */
export async function snapshotId(branches: SnapshotBranch[]): Promise<string> {
  const sorted = branches.toSorted((left, right) => compareBytes(left.nameBytes, right.nameBytes));
  // One buffer, sized for the worst case: a UTF-16 unit takes up to three bytes.
  const room = sorted.reduce(
    (sum, { nameBytes, type, target }) => sum + nameBytes.length + (type === "alias" ? 3 * target.length : 20) + 24,
    0,
  );
  const headerRoom = 32;
  const buffer = new Uint8Array(headerRoom + room);
  let end = headerRoom;
  const writeBytes = (bytes: Uint8Array): void => {
    buffer.set(bytes, end);
    end += bytes.length;
  };
  const writeAscii = (text: string): void => {
    for (let at = 0; at < text.length; at++) buffer[end++] = text.charCodeAt(at);
  };

  for (const { nameBytes, type, target } of sorted) {
    writeAscii(`${type} `);
    writeBytes(nameBytes);
    const targetBytes = type === "alias" ? encodeName(target) : bytesOfHex(target);
    writeAscii(`\0${targetBytes.length}:`);
    writeBytes(targetBytes);
  }

  const header = encoder.encode(`snapshot ${end - headerRoom}\0`);
  const start = headerRoom - header.length;
  buffer.set(header, start);
  return sha1Of(buffer.subarray(start, end));
}

function bytesOfHex(hex: string): Uint8Array {
  const bytes = new Uint8Array(hex.length / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = Number.parseInt(hex.slice(2 * at, 2 * at + 2), 16);
  return bytes;
}
