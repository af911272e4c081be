import { KNOWN_AT_ONCE } from "../../archive/client.ts";
import { ok, type Result } from "../../base/net/result.ts";

const TICK_MS = 30;
/** While other requests keep coming, a question waits this long for company. */
const LONGEST_WAIT_MS = 6000;
/** The least time between requests doubles from this, so that a short list is quick and a long one is thrifty. */
const FIRST_SPACING_MS = 125;

type Known = Result<Set<string>>;

/** Gathers many rows' questions into few `known/` requests, of which the archive allows 120 an hour. */
export class KnownBatch {
  #waiting: { swhids: string[]; answer(known: Known): void }[] = [];
  #timer: ReturnType<typeof setInterval> | undefined;
  #spacing = 0;

  constructor(
    private readonly ask: (swhids: string[]) => Promise<Known>,
    /** Whether no other request is under way that could bring another question. */
    private readonly isQuiet: () => boolean,
    private readonly longestSpacingMs: number,
  ) {}

  known(swhids: string[]): Promise<Known> {
    if (this.#timer === undefined) this.#startWaiting();
    return new Promise((answer) => this.#waiting.push({ swhids, answer }));
  }

  #startWaiting(): void {
    const since = performance.now();
    let quietTicks = 0;
    this.#timer = setInterval(() => {
      const waited = performance.now() - since;
      quietTicks = this.isQuiet() ? quietTicks + 1 : 0;
      if (waited >= this.#spacing && (quietTicks > 1 || waited >= LONGEST_WAIT_MS)) void this.#flush();
    }, TICK_MS);
  }

  async #flush(): Promise<void> {
    clearInterval(this.#timer);
    const waiting = this.#waiting;
    this.#timer = undefined;
    this.#waiting = [];
    this.#spacing = Math.min(this.#spacing * 2 || FIRST_SPACING_MS, this.longestSpacingMs);
    const known = await this.#askAll([...new Set(waiting.flatMap(({ swhids }) => swhids))]);
    for (const { answer } of waiting) answer(known);
  }

  async #askAll(swhids: string[]): Promise<Known> {
    const held = new Set<string>();
    for (let at = 0; at < swhids.length; at += KNOWN_AT_ONCE) {
      const known = await this.ask(swhids.slice(at, at + KNOWN_AT_ONCE));
      if (!known.ok) return known;
      for (const swhid of known.value) held.add(swhid);
    }
    return ok(held);
  }
}
