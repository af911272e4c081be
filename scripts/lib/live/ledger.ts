import type { Result } from "../../../src/base/net/result.ts";

const LONGEST_CAUSE = 300;

const show = (value: unknown): string =>
  (JSON.stringify(value, (_, part) => (part instanceof Set ? [...part] : part)) ?? "nothing").slice(0, LONGEST_CAUSE);

/** Prints one line for each expectation, and counts those that do not hold. */
export class Ledger {
  mismatches = 0;

  constructor(private readonly print: (line: string) => void) {}

  /** Gives the answer if it is as expected. */
  expect<T, Held extends T>(what: string, answer: Result<T>, holds: (value: T) => value is Held): Held | undefined;
  expect<T>(what: string, answer: Result<T>, holds: (value: T) => unknown): T | undefined;
  expect<T>(what: string, answer: Result<T>, holds: (value: T) => unknown): T | undefined {
    if (answer.ok && holds(answer.value)) {
      this.print(`  ok        ${what}`);
      return answer.value;
    }
    this.mismatch(what, answer.ok ? answer.value : answer.failure);
    return undefined;
  }

  mismatch(what: string, got: unknown): void {
    this.mismatches++;
    this.print(`  MISMATCH  ${what}. Got ${show(got)}`);
  }

  /** For what is right either way, and for what a subject gives no means to check. */
  note(what: string): void {
    this.print(`  note      ${what}`);
  }
}
