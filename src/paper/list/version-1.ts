// The rows that release 1.1 stored, read as today's.
import * as v from "valibot";
import { facts, worded } from "../../engine/judge/stored-finding.ts";
import { provenance, type Row, row } from "./row.ts";

const { positions, ...ofSource } = provenance.entries;

const stored = v.object({
  ...v.omit(row, ["provenance", "finding"]).entries,
  sightings: v.array(v.object({ ...ofSource, spots: positions })),
  answer: v.optional(v.object({ ...facts, ...worded })),
});

export const rowOfVersion1 = v.pipe(
  stored,
  v.transform(({ sightings, answer, ...rest }): Row => {
    const migrated = { ...rest, provenance: sightings.map(({ spots, ...each }) => ({ ...each, positions: spots })) };
    if (!answer) return migrated;
    const { notes, caveats, ...known } = answer;
    const swhidOf = known.swhid ? (rest.repository && !rest.version ? "newest" : "named") : undefined;
    return {
      ...migrated,
      finding: { ...known, swhidOf, grounds: { kind: "worded", notes, caveats }, caveats: [], open: [] },
    };
  }),
);
