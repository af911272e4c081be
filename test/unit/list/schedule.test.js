import { expect, test } from "vitest";
import { Schedule, STAGES } from "../../../src/paper/checking/schedule.ts";

test("a row that is settled during a minute's wait does not make it an hour's", () => {
  const refusal = [{ about: "visits", failure: { kind: "limited", host: "example.org", until: 30_000 } }];
  const schedule = new Schedule();
  schedule.add("row", STAGES.first, refusal);
  schedule.heed(refusal, 0);
  schedule.noteProgress();
  schedule.heed(refusal, 100);
  expect(schedule.waitsUntil(100)).toBe(30_000);
});
