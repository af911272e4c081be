const AT_ONCE = 6;

interface Gate {
  open: number;
  urgent: (() => void)[];
  bulk: (() => void)[];
}

/** Keeps the requests to each host to a few at once. A list's wait for the badge's. */
export class Gates {
  readonly #gates = new Map<string, Gate>();

  async pass<T>(host: string, isBulk: boolean, request: () => Promise<T>): Promise<T> {
    const gate = this.#gates.get(host) ?? { open: 0, urgent: [], bulk: [] };
    this.#gates.set(host, gate);
    if (gate.open < AT_ONCE) gate.open++;
    else await new Promise<void>((enter) => (isBulk ? gate.bulk : gate.urgent).push(enter));
    try {
      return await request();
    } finally {
      // The place goes straight to the next in line.
      const next = gate.urgent.shift() ?? gate.bulk.shift();
      if (next) next();
      else gate.open--;
    }
  }
}
