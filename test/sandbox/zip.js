import { strToU8, zipSync } from "fflate";

/** A real zip, as an office file is. `files` holds each part's text by its name. */
export const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), { level: 1 });
