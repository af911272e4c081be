// Reads documents off the page's own thread, so that no file can freeze it.

import { type Bundle, isWorthReading } from "../../../paper/documents/bundle.ts";
import { damagedBy } from "../../../paper/documents/reader.ts";
import { MAX_EXPANDED_BYTES } from "../../../paper/documents/zip.ts";
import { type ReadSource, readSource } from "../../../paper/links/read-source.ts";
import { type Folder, type Job, refused } from "./reading.ts";

const bytesOf = async (blob: Blob | Response): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

const loadCMap = async (file: string): Promise<Uint8Array> => bytesOf(await fetch(`cmaps/${file}`));

async function bundleOf(folder: Folder): Promise<Bundle> {
  const wanted = [...folder].filter(([path]) => isWorthReading(path));
  if (wanted.reduce((sum, [, { size }]) => sum + size, 0) > MAX_EXPANDED_BYTES)
    return { documents: [], problem: { problem: "expands" } };
  const documents = [];
  for (const [name, file] of wanted) documents.push({ name, content: await bytesOf(file) });
  return { documents };
}

async function read({ name, content, address, sites }: Job): Promise<ReadSource[]> {
  try {
    const given =
      content instanceof Map
        ? await bundleOf(content)
        : { name, address, content: typeof content === "string" ? content : await bytesOf(content) };
    return await readSource(name, given, sites, loadCMap);
  } catch (error) {
    return refused(name, damagedBy(error));
  }
}

addEventListener("message", async ({ data, ports }: MessageEvent<Job>) => ports[0]?.postMessage(await read(data)));
