import { setTimeout as pause } from "node:timers/promises";

export { pause };

/** Asks until the answer is truthy. An error counts as "not yet": pages come and go while we ask. */
export async function until(what, ask, timeoutMs = 30_000) {
  const deadline = Date.now() + timeoutMs;
  let cause;
  while (Date.now() < deadline) {
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (error) {
      cause = error;
    }
    await pause(40);
  }
  throw new Error(`Gave up waiting for ${typeof what === "function" ? what() : what}.`, { cause });
}
