// The links of a list that have no row in its table.
import { LIKELIHOODS, type Likelihood, likelihoodOf, otherKey } from "../links/other-addresses.ts";
import type { List } from "../list/list.ts";
import { isSetAside, type OtherLink, type Provenance, type Row } from "../list/row.ts";

/** One address, with all the sources that have it. */
export interface Other {
  link: string;
  provenance: Provenance[];
  likelihood: Likelihood;
  /** For a deposit that has turned out to be one, and for a site whose repository is not confirmed. */
  row?: Row;
}

/** The rows that do not account for the links which made them. The lost repository of one link may not be that of another's site. */
const accountsForNothing = (row: Row): boolean =>
  isSetAside(row) || (row.finding?.state === "gone" && row.finding.repository === undefined);

/** An owner whose repositories are on the list is accounted for, and so is a site whose repository is. */
export function otherLinksOf({ others, sources, rows }: Pick<List, "others" | "sources" | "rows">): Other[] {
  const listedOwners = new Set(sources.flatMap(({ kind, name }) => (kind === "owner" ? name.toLowerCase() : [])));
  const idle = new Map(rows.filter(accountsForNothing).map((row) => [row.id, row]));
  const byKey = new Map<string, [OtherLink, ...OtherLink[]]>();
  for (const other of others) {
    if (listedOwners.has(other.owner ?? "") || (other.guessed && !idle.has(other.guessed))) continue;
    const key = otherKey(other.link);
    byKey.get(key)?.push(other) ?? byKey.set(key, [other]);
  }
  const unjudged = Array.from(byKey.values(), (provenance): Other => {
    const [{ link, owner, guessed = "" }] = provenance;
    const row = idle.get(guessed);
    const isSoftware = provenance.some((each) => each.isSoftware);
    const likelihood = isSoftware ? "software" : owner ? "site" : likelihoodOf(link);
    return { link, provenance, likelihood, row: row?.isGuess ? row : undefined };
  });
  const ofRows = [...idle.values()]
    .filter((row) => isSetAside(row) && !row.isGuess)
    .map(
      (row): Other => ({ link: row.link, provenance: row.provenance, row, likelihood: row.doi ? "site" : "software" }),
    );
  return [...ofRows, ...unjudged]
    .map(
      (other): Other => (other.provenance.every(({ isAside }) => isAside) ? { ...other, likelihood: "aside" } : other),
    )
    .sort((left, right) => LIKELIHOODS.indexOf(left.likelihood) - LIKELIHOODS.indexOf(right.likelihood));
}

/** For one list. It gives the same array again while only answers come in, so that a view need not be drawn anew. */
export function rememberedOtherLinks(list: List): () => Other[] {
  let last = { inputs: [] as unknown[], others: [] as Other[] };
  return () => {
    const inputs = [list.others, list.sources, ...list.rows.filter(accountsForNothing)];
    if (inputs.length !== last.inputs.length || inputs.some((input, at) => input !== last.inputs[at]))
      last = { inputs, others: otherLinksOf(list) };
    return last.others;
  };
}

/** As with unticked rows, those outside the text proper are shown and not counted. */
export const counted = (others: Other[]): Other[] => others.filter(({ likelihood }) => likelihood !== "aside");
