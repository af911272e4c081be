export interface Ref {
  name: string;
  /** Git does not require UTF-8, and snapshot ids are computed on the bytes. */
  nameBytes: Uint8Array;
  target: string;
  /** For an annotated tag, what it finally points at. */
  peeled?: string;
  /** For a symbolic ref, the ref it stands for. */
  symref?: string;
}

export interface Listing {
  refs: Ref[];
  /** `all`: every ref. `heads-and-tags`: every branch and tag. `cut`: only the first ones. */
  extent: "all" | "heads-and-tags" | "cut";
}

/** A commit as a log gives it. */
export interface DatedCommit {
  id: string;
  /** The first. */
  parent?: string;
  /** A merge's second parent, and the first line of its message. */
  merge?: { parent: string; subject: string };
  /** The committer's. */
  date?: number;
}

const LONGEST_SUBJECT = 300;

export function datedCommit(id: string, [parent, second]: string[], date?: number, message = ""): DatedCommit {
  const [subject = ""] = message.slice(0, LONGEST_SUBJECT).split("\n");
  return { id, parent, date, ...(second && { merge: { parent: second, subject: subject.trim() } }) };
}

export const HEADS = "refs/heads/";
export const TAGS = "refs/tags/";

export const isHeadOrTag = ({ name }: Ref): boolean => name.startsWith(HEADS) || name.startsWith(TAGS);

export const commitOf = (ref: Ref): string => ref.peeled ?? ref.target;

export const isEmpty = ({ refs, extent }: Listing): boolean => extent !== "cut" && refs.length === 0;

export const usesSha256 = ({ refs }: Listing): boolean => refs[0]?.target.length === 64;

/** Each tag's commit, by its short name. */
export const tagsIn = (listing: Listing | undefined): Map<string, string> =>
  new Map(
    listing?.refs.flatMap((ref) =>
      ref.name.startsWith(TAGS) ? [[ref.name.slice(TAGS.length), commitOf(ref)] as const] : [],
    ),
  );
