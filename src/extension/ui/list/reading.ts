import type { Site } from "../../../forges/sites.ts";
import type { ReadingProblem } from "../../../paper/documents/reader.ts";
import type { ReadSource } from "../../../paper/links/read-source.ts";
import { MAX_FILE_BYTES } from "../../../paper/list/row.ts";

/** Its files, by their paths within it. */
export type Folder = Map<string, Blob>;

export interface Job {
  name: string;
  content: Blob | Folder | string;
  address?: string;
  sites: Site[];
}

export const refused = (name: string, problem: ReadingProblem): ReadSource[] => [
  { name, found: { links: [], owners: [], problem } },
];

/** Reads one document at a time in a worker, which is started when needed and ended to stop it. */
export class Reading {
  #worker: Worker | undefined;
  #finish: ((outcome: ReadSource[] | undefined) => void) | undefined;

  /** Gives nothing if it is stopped, or if another job takes its place. */
  async read(job: Job): Promise<ReadSource[] | undefined> {
    const { name, content } = job;
    if ((content instanceof Map ? 0 : typeof content === "string" ? content.length : content.size) > MAX_FILE_BYTES)
      return refused(name, { problem: "too-large" });
    if (this.#finish) this.stop();
    this.#worker ??= new Worker("reading-worker.js");
    const worker = this.#worker;
    return new Promise((resolve) => {
      const finish = (outcome: ReadSource[] | undefined) => {
        this.#finish = undefined;
        resolve(outcome);
      };
      this.#finish = finish;
      // The PDF library greets whoever started the worker, so the outcome has a channel of its own.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }: MessageEvent<ReadSource[]>) => finish(data);
      worker.onerror = ({ message }) => {
        finish(refused(name, { problem: "damaged", detail: message }));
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
