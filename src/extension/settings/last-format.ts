import * as v from "valibot";
import type { Format } from "../../base/storage/versioned.ts";

/** Any text, so that a later release's choices do no harm here. */
const shape = v.object({ format: v.string(), program: v.optional(v.string()) });
export type LastFormat = v.InferOutput<typeof shape>;

/** The format that was last chosen in the panel, and the program that a `.bib` was last written for. */
export const LAST_FORMAT: Format<LastFormat> = { key: "citing", version: 1, shape, initial: { format: "swhid" } };
