import * as v from "valibot";
import type { Format } from "../../base/storage/versioned.ts";

/** The format that was last chosen in the panel. Any text, so that a later release's formats do no harm here. */
export const LAST_FORMAT: Format<{ format: string }> = {
  key: "citing",
  version: 1,
  shape: v.object({ format: v.string() }),
  initial: { format: "swhid" },
};
