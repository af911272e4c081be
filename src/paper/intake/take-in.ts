// Puts what was read onto the list. Neither a namesake nor a reading that failed may cost it any rows.

import { together } from "../../words/sentences.ts";
import { t } from "../../words/text.ts";
import { explainProblem } from "../answers/list-words.ts";
import type { SourceLinks } from "../links/gather.ts";
import type { List } from "../list/list.ts";
import type { Source } from "../list/row.ts";

/** Other links tell two documents apart only where there are no rows. */
const idsOf = ({ links, others = [] }: SourceLinks): string[] =>
  links.length > 0 ? links.map(({ id }) => id) : others.map(({ link }) => link);

/**
 * The source that a document is a new revision of, or else one of its own. A revision has the same name, and at least half
 * of the links of the shorter of the two. Those in `together` came with it, and so are other files.
 */
export function sourceForDocument(
  list: List,
  kind: Source["kind"],
  name: string,
  found: SourceLinks,
  together: ReadonlySet<number> = new Set(),
): Source {
  const { problem } = found;
  const ids = new Set(idsOf(found));
  const likenesses = list
    .sourcesNamed(kind, name)
    .filter(({ id }) => !together.has(id))
    .map((source) => {
      const earlier = idsOf(list.saidBy(source.id));
      const shorter = Math.min(earlier.length, ids.size);
      // A reading that failed, then or now, shows nothing, so the name decides.
      if (shorter === 0) return { source, likeness: earlier.length === 0 || problem ? 0.5 : 0 };
      return { source, likeness: earlier.filter((id) => ids.has(id)).length / shorter };
    });
  const [nearest] = likenesses.sort((left, right) => right.likeness - left.likeness);
  if (!nearest || nearest.likeness < 0.5) return list.newSource(kind, name);
  const { id, copy } = nearest.source;
  return { id, kind, name, copy };
}

/** `problem` is for one that did not come from a reader. */
export function takeIn(
  list: List,
  source: Source,
  found: SourceLinks,
  extras: { problem?: string; bibliography?: Uint8Array; isSameFile?: boolean } = {},
): void {
  const { links: earlier, others: earlierOthers } = list.saidBy(source.id);
  const told = (words: string | undefined) => words && together(words, earlier.length > 0 && t("reading_earlier_kept"));
  const problem = told(extras.problem ?? (found.problem && explainProblem(found.problem)));
  if (problem && idsOf(found).length === 0) {
    list.describeSource({ ...source, problem });
    return;
  }

  const ids = new Set(found.links.map(({ id }) => id));
  const missing = earlier.filter(({ id }) => !ids.has(id));
  const links = problem ? [...missing, ...found.links] : found.links;
  const others = problem
    ? [...new Map([...earlierOthers, ...(found.others ?? [])].map((other) => [other.link, other])).values()]
    : found.others;
  const { date, manuscript, needs, hasMoreOthers } = found;
  const isRevision =
    !problem && !extras.isSameFile && earlier.length > 0 && (source.kind === "file" || source.kind === "page");
  const described = {
    ...source,
    problem,
    date,
    manuscript,
    needs,
    hasMoreOthers,
    replaced: isRevision ? missing.length : undefined,
  };
  if (!list.setSource(described, { ...found, links, others }, extras.bibliography))
    list.describeSource({ ...source, problem: told(t("reading_too_many")) });
}
