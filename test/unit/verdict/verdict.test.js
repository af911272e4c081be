import fc from "fast-check";
import { expect, test } from "vitest";
import { verdict } from "../../../src/engine/verdict/verdict.ts";
import { check } from "../support/seed.js";

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });
/** Few values, so that equal times are common. */
const time = fc.integer({ min: 1, max: 6 }).map((days) => days * 86_400_000);
const failure = fc.constantFrom(
  { kind: "limited", host: "h", until: 1 },
  { kind: "unreachable", host: "h", cause: "timeout" },
);
const visit = fc.record({
  date: time,
  status: fc.constantFrom("created", "ongoing", "full", "partial", "not_found", "failed"),
});
const history = fc.oneof(
  fc.record({ ok: fc.constant(false), failure }),
  fc.constant({ ok: true, value: {} }),
  fc.record({ ok: fc.constant(true), value: fc.record({ last: visit, complete: maybe(fc.record({ date: time })) }) }),
);
const found = (value) => fc.record({ ok: fc.constant(true), value: fc.record(value) });
const basis = fc.oneof(
  found({ kind: fc.constant("refs"), reach: fc.constantFrom("all", "some", "tip"), differenceCount: fc.nat(1) }),
  fc.record({ ok: fc.constant(false), failure }),
  found({ kind: fc.constant("dates"), why: fc.constantFrom("sufficient", "refs-refused"), committedAt: maybe(time) }),
);
const evidence = fc.record({
  now: time,
  changedAt: maybe(time),
  dateMovesOnEveryPush: fc.boolean(),
  histories: fc.array(history, { minLength: 1, maxLength: 2 }),
  basis,
});

/** Runs the assertions on every generated case that gives `state`, and insists that there were many. */
function whenever(state, assert) {
  let cases = 0;
  check(
    fc.property(evidence, (given) => {
      if (verdict(given).state !== state) return;
      cases++;
      assert(given);
    }),
    3000,
  );
  expect(cases).toBeGreaterThan(50);
}

test("current needs a complete visit, and either matching refs or a visit that began after the last change", () => {
  whenever("current", ({ histories, basis, changedAt, dateMovesOnEveryPush }) => {
    const visits = histories.flatMap(({ value }) => value?.complete?.date ?? []);
    expect(visits).not.toEqual([]);
    if (basis.value?.kind === "refs") expect(basis.value.differenceCount).toBe(0);
    else expect(Math.max(...visits)).toBeGreaterThan(changedAt);
    if (!basis.ok) expect(dateMovesOnEveryPush).toBe(true);
  });
});

test("absent needs the archive's own word on every spelling", () => {
  whenever("absent", ({ histories }) => {
    for (const each of histories) expect(each).toEqual({ ok: true, value: {} });
  });
});

test("outdated is never said while a spelling is unknown", () => {
  whenever("outdated", ({ histories }) => expect(histories.every(({ ok }) => ok)).toBe(true));
});
