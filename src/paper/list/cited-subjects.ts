// A row is one version of one repository, so what is said beside a link is part of what its row is about.
import { namesMeaning, versionKey } from "../../base/git/version-tags.ts";
import type { Cited } from "../../engine/versions/cited.ts";
import { nameIn } from "../../forges/grammar.ts";
import type { Mention } from "../documents/reader.ts";
import { loosely } from "../documents/statements.ts";
import type { Classified, Pin } from "./classify.ts";
import type { Subject } from "./row.ts";

/** What tells this row from others with the same address. What the address says too adds nothing. */
function distinction({ commit, versions, accessed }: Cited, pin: Pin | undefined, name: string): string {
  if (!commit && !versions) return accessed ? `accessed:${accessed.days.join() || accessed.written}` : "";
  const others = versions?.filter((version) => !pin || namesMeaning(version, [pin.name], name).length === 0) ?? [];
  const isInAddress = pin && commit && (pin.name.startsWith(commit) || commit.startsWith(pin.name));
  return [commit && !isInAddress && `commit:${commit}`, others.length > 0 && `version:${others.map(versionKey).sort()}`]
    .filter(Boolean)
    .join(" ");
}

function withCited({ subject, pin }: Classified, cited: Cited | undefined): Subject {
  // Beside an address that fixes its version, only a firm statement is worth keeping, in case the two disagree.
  const isIdle = pin?.isSure && (cited?.isLoose || !(cited?.commit ?? cited?.versions));
  if (!cited || !subject.repository || isIdle) return subject;
  const id = [subject.id, distinction(cited, pin, nameIn(subject.repository))].filter(Boolean).join(" ");
  return { ...subject, id, cited };
}

/** Of two statements that make one row, a firm one counts. */
export const firmer = (one: Cited | undefined, other: Cited | undefined): Cited | undefined =>
  one && !(one.isLoose && other && !other.isLoose) ? one : other;

export interface Citing {
  mention: Mention;
  link: Classified;
}

const repositoryOf = ({ subject }: Classified): string | undefined => subject.repository?.toLowerCase();

/**
 * The subjects of one mention, or of all that one entry cites. There, a bare address stands for the version that another
 * of its addresses names, and a stated version is surely that of the first repository alone.
 */
export function subjectsOf(together: Citing[]): Subject[] {
  const pinned = new Map(
    together.toReversed().flatMap(({ link }) => (link.pin ? [[repositoryOf(link), link] as const] : [])),
  );
  const first = together.map(({ link }) => repositoryOf(link)).find(Boolean);
  return together.map(({ mention: { cited }, link }) => {
    const repository = repositoryOf(link);
    const meant = link.pin || link.subject.version !== undefined ? link : (pinned.get(repository) ?? link);
    return withCited(repository ? meant : link, repository === first ? cited : loosely(cited));
  });
}
