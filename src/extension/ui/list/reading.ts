import type { Site } from "../../../forges/sites.ts";
import type { ReadingProblem } from "../../../paper/documents/reader.ts";
import type { SourceLinks } from "../../../paper/list/gather.ts";
import { MAX_FILE_BYTES } from "../../../paper/list/row.ts";

export interface Job {
  name: string;
  content: Blob | string;
  address?: string;
  sites: Site[];
}

export interface Outcome {
  found: SourceLinks;
  isBibliography: boolean;
}

const refused = (problem: ReadingProblem): Outcome => ({
  found: { links: [], owners: [], problem },
  isBibliography: false,
});

/** Reads one document at a time in a worker, which is started when needed and ended to stop it. */
export class Reading {
  #worker: Worker | undefined;
  #finish: ((outcome: Outcome | undefined) => void) | undefined;

  /** Gives nothing if it is stopped, or if another job takes its place. */
  async read(job: Job): Promise<Outcome | undefined> {
    const { content } = job;
    if ((typeof content === "string" ? content.length : content.size) > MAX_FILE_BYTES)
      return refused({ problem: "too-large" });
    if (this.#finish) this.stop();
    this.#worker ??= new Worker("reading-worker.js");
    const worker = this.#worker;
    return new Promise((resolve) => {
      const finish = (outcome: Outcome | undefined) => {
        this.#finish = undefined;
        resolve(outcome);
      };
      this.#finish = finish;
      // The PDF library greets whoever started the worker, so the outcome has a channel of its own.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }: MessageEvent<Outcome>) => finish(data);
      worker.onerror = ({ message }) => {
        finish(refused({ problem: "damaged", detail: message }));
        this.stop();
      };
      worker.postMessage(job, [port2]);
    });
  }

  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish?.(undefined);
  }
}
