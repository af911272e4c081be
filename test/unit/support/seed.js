import fc from "fast-check";

/** The same cases on every run. */
export const check = (property, numRuns = 200) => fc.assert(property, { seed: 20_261_218, numRuns });
