/** Lets callers who want the same thing at the same time share one piece of work. */
export class InFlight<T> {
  readonly #running = new Map<string, Promise<T>>();

  get(key: string): Promise<T> | undefined {
    return this.#running.get(key);
  }

  share(key: string, work: () => Promise<T>): Promise<T> {
    const running = this.#running.get(key) ?? work().finally(() => this.#running.delete(key));
    this.#running.set(key, running);
    return running;
  }
}
