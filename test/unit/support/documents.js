import "./iterator.js";
import { readDocument } from "../../../src/documents/read-document.ts";
import { builtInSites } from "../../../src/forges/sites.ts";
import { gather } from "../../../src/list/gather.ts";

/** What the list page makes of a file. */
export const harvest = (name, content, address) =>
  gather(
    readDocument({ name, content: typeof content === "string" ? content : new Uint8Array(content), address }),
    builtInSites,
  );
