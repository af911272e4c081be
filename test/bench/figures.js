import { median } from "./sample.js";

const show = (value) =>
  value.toLocaleString("en", Math.abs(value) < 100 ? { maximumFractionDigits: 2 } : { maximumFractionDigits: 0 });

/** Gathers each measure over all runs. A target is judged by the median. */
export class Figures {
  #measures = new Map();

  /** `isMet` is absent for a figure that has no target. */
  reporterFor(where) {
    return (measure, value, isMet) => {
      const name = `${where}: ${measure}`;
      const { values } = this.#measures.get(name) ?? { values: [] };
      this.#measures.set(name, { values: [...values, value].sort((left, right) => left - right), isMet });
      console.log(`  ${name.padEnd(76)} ${show(value)}`);
    };
  }

  /** Returns whether every target was met. */
  print() {
    console.log("\nThe median of all runs, and their range");
    const verdicts = [...this.#measures].map(([name, { values, isMet }]) => {
      const verdict = isMet && (isMet(median(values)) ? "met" : "MISSED");
      const figure = `${show(median(values))} (${show(values[0])} to ${show(values.at(-1))})`;
      console.log(`  ${name.padEnd(76)} ${figure.padEnd(30)} ${verdict ?? ""}`.trimEnd());
      return verdict;
    });
    return !verdicts.includes("MISSED");
  }
}

export const atMost = (limit) => (value) => value <= limit;
export const atLeast = (limit) => (value) => value >= limit;
