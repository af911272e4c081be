import { isAhead } from "../clock.ts";

/** Remembers the latest few answers for a while, in memory. One that fails `isKept` is asked for again. */
export class Memo<T> {
  readonly #answers = new Map<string, { answer: Promise<T>; until: number }>();

  constructor(
    private readonly bounds: { entries: number; lifeMs: number },
    private readonly now: () => number,
    private readonly isKept: (answer: T) => boolean,
  ) {}

  get(key: string, ask: () => Promise<T>): Promise<T> {
    const kept = this.#answers.get(key);
    if (kept && isAhead(kept.until, this.now())) return kept.answer;
    const answer = ask();
    this.#answers.delete(key);
    this.#answers.set(key, { answer, until: this.now() + this.bounds.lifeMs });
    const [oldest = ""] = this.#answers.keys();
    if (this.#answers.size > this.bounds.entries) this.#answers.delete(oldest);
    const forget = () => this.#answers.delete(key);
    answer.then((value) => this.isKept(value) || forget(), forget);
    return answer;
  }
}
