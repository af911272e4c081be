import { documentReaders } from "../../src/paper/documents/table.ts";
import { awkwardDocuments, readAwkward } from "./awkward.js";
import { atMost } from "./figures.js";
import { median, sample } from "./sample.js";

const MB = 1_000_000;
/** Below this, a ratio shows the processor's cache and the garbage collector, and not the reader. */
const SHORTEST_MS = 30;

async function timeOf(kind, content) {
  const start = performance.now();
  await readAwkward(kind, content);
  return performance.now() - start;
}

/** Each reader is judged by its worst shape. */
export async function measureReaders(report) {
  for (const kind of Object.keys(documentReaders)) {
    const shapes = [];
    for (const [name, make] of awkwardDocuments(kind)) {
      const small = median(await sample(3, () => timeOf(kind, make(MB)), 0));
      const large = await timeOf(kind, make(10 * MB));
      shapes.push({ name, small, large, growth: large / Math.max(small, SHORTEST_MS) });
    }
    for (const [measure, label, isMet] of [
      ["small", "1 MB, ms", atMost(1000)],
      ["large", "10 MB, ms", atMost(10_000)],
      ["growth", "10 MB over 1 MB", atMost(15)],
    ]) {
      const [worst] = shapes.toSorted((left, right) => right[measure] - left[measure]);
      report(`Reading ${kind}, ${label}`, worst[measure], isMet);
      console.log(`    the worst of ${shapes.length} shapes: ${worst.name}`);
    }
  }
}
