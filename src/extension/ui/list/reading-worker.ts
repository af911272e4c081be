// Reads documents off the page's own thread, so that no file can freeze it.

import { excerpt } from "../../../base/net/result.ts";
import { isBibliography, readDocument } from "../../../paper/documents/read-document.ts";
import { gather } from "../../../paper/list/gather.ts";
import type { Job, Outcome } from "./reading.ts";

async function read({ name, content, address, sites }: Job): Promise<Outcome> {
  try {
    const document = {
      name,
      address,
      content: typeof content === "string" ? content : new Uint8Array(await content.arrayBuffer()),
    };
    const bibliography = isBibliography(document);
    return { found: await gather(readDocument(document), sites), isBibliography: bibliography };
  } catch (error) {
    const detail = excerpt(error instanceof Error ? error.message : "");
    return { found: { links: [], owners: [], problem: { problem: "damaged", detail } }, isBibliography: false };
  }
}

addEventListener("message", async ({ data, ports }: MessageEvent<Job>) => ports[0]?.postMessage(await read(data)));
