// The rows that release 1.1 stored, read as today's.
import * as v from "valibot";
import { facts, worded } from "../../engine/judge/stored-finding.ts";
import { provenance, type Row, row, type Subject } from "./row.ts";

const { positions, ...ofSource } = provenance.entries;

const stored = v.object({
  ...v.omit(row, ["provenance", "finding", "attempt"]).entries,
  sightings: v.array(v.object({ ...ofSource, spots: positions })),
  answer: v.optional(v.object({ ...facts, ...worded })),
});

/** That release took every branch for a version. These are the ones that can be told from the row alone. */
const namedNoVersion = ({ id, repository, version = "HEAD" }: Subject): boolean =>
  repository !== undefined &&
  (id.includes(" branch ") || /^(?:HEAD|main|master|trunk|refs\/heads)(?:\/|$)/.test(version));

export const rowOfVersion1 = v.pipe(
  stored,
  v.transform(({ sightings, answer, ...rest }): Row => {
    const migrated = { ...rest, provenance: sightings.map(({ spots, ...each }) => ({ ...each, positions: spots })) };
    if (!answer) return migrated;
    const { notes, caveats, ...known } = answer;
    const swhidOf = known.swhid ? (namedNoVersion(rest) ? "newest" : "named") : undefined;
    return {
      ...migrated,
      finding: { ...known, swhidOf, grounds: { kind: "worded", notes, caveats }, caveats: [], open: [] },
    };
  }),
);
