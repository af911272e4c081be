import { Gates } from "../../src/base/net/gates.ts";
import { TIMEOUT_MS } from "../../src/base/net/http.ts";
import { memoryStore } from "../../src/base/storage/store.ts";
import { createServices } from "../../src/extension/background/services.ts";
import { orderFor, pretendPublic } from "../sandbox/crowd.js";
import { HOUR, Sandbox } from "../sandbox/sandbox.js";
import { atMost } from "./figures.js";
import { median, sample } from "./sample.js";

/** A stopped worker starts an hour after the last wake, sends ten saves, follows the ten before, and sets its alarm. */
async function timeWake(waiting) {
  const sandbox = new Sandbox();
  sandbox.archive.saveOutcome = "hold";
  pretendPublic(sandbox, "crowd");
  const ignore = () => undefined;
  const stores = { session: memoryStore(), local: memoryStore(), secrets: memoryStore() };
  const listeners = { onChange: ignore, onQueueChange: ignore, onEnd: ignore, wakeAt: ignore };
  const startWorker = () =>
    createServices({
      fetch: sandbox.fetch,
      now: sandbox.now,
      timeoutMs: TIMEOUT_MS,
      gates: new Gates(),
      ...stores,
      ...listeners,
    }).saves;
  await startWorker().startList(
    Array.from({ length: waiting + 10 }, (_, index) => orderFor(`https://github.com/crowd/r${index}`)),
  );
  await startWorker().advance();
  sandbox.skip(HOUR + 5000);

  const start = performance.now();
  await startWorker().advance();
  const ms = performance.now() - start;
  sandbox.close();
  if (sandbox.archive.saves.length !== 20) throw new Error("The wake did not send its ten saves.");
  return ms;
}

export async function measureQueue(report) {
  const few = median(await sample(15, () => timeWake(50), 10));
  const many = median(await sample(15, () => timeWake(5000)));
  report("A wake with 50 saves waiting, ms", few);
  report("A wake with 5,000 saves waiting, ms", many);
  report("The second against the first", many / few, atMost(2));
}
