import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { snapshotIdOfRefs } from "../../src/archive/snapshot-id.ts";
import { RefParser } from "../../src/base/git/ref-parser.ts";
import { packet } from "../sandbox/git.js";
import { atMost } from "./figures.js";
import { median, sample } from "./sample.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

/** The names are scattered, so that the sort has real work. */
function listingOf(count) {
  const line = (index) =>
    `${index.toString(16).padStart(40, "a")} refs/tags/v${((index * 7919) % count).toString().padStart(6, "0")}\n`;
  const packets = Array.from({ length: count }, (_, index) => packet(line(index)));
  return Buffer.from(`${packets.join("")}0000`);
}

async function identify(listing) {
  const parser = new RefParser();
  for (let at = 0; at < listing.length; at += 65_536) parser.push(listing.subarray(at, at + 65_536));
  return { parser, id: await snapshotIdOfRefs(parser.refs) };
}

function memoryInUse() {
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function measure(count) {
  const listing = listingOf(count);
  const times = await sample(
    7,
    async () => {
      const start = performance.now();
      await identify(listing);
      return performance.now() - start;
    },
    5,
  );
  const before = memoryInUse();
  const { parser } = await identify(listing);
  const bytesPerRef = (memoryInUse() - before) / parser.refs.length;
  return { ms: median(times), msPerRef: median(times) / count, bytesPerRef };
}

export async function measureSnapshotIds(report) {
  let previous;
  for (const count of [1000, 10_000, 100_000]) {
    const { ms, msPerRef, bytesPerRef } = await measure(count);
    // Ten times the refs may cost at most twice as much for each.
    const name = `Snapshot id of ${count.toLocaleString("en")} refs`;
    report(`${name}, ms`, ms, previous && atMost(2 * previous.msPerRef * count));
    report(`${name}, bytes a ref`, bytesPerRef, previous && atMost(2 * previous.bytesPerRef));
    previous = { msPerRef, bytesPerRef };
  }
}
