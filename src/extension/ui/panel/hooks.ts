import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { Result } from "../../../base/net/result.ts";
import type { PageSession } from "../../messages/page-session.ts";
import type { PageState } from "../../messages/page-state.ts";

export function usePageState(session: PageSession): PageState | null {
  const [, redraw] = useState({});
  useLayoutEffect(() => session.subscribe(() => redraw({})), [session]);
  return session.state;
}

/** Joins the two ways in which a request can fail: on its way to the background, and beyond it. */
export function flatten<T>(reply: Result<Result<T> | null>): Result<T> | null {
  return reply.ok ? reply.value : reply;
}

/**
 * The answer to the question that `topic` names, or `undefined` while it is being fetched. An answer to
 * another topic is never returned. A change of `round` asks again, and keeps the old answer meanwhile.
 */
export function useAnswer<T>(
  topic: string | undefined,
  round: unknown,
  ask: () => Promise<Result<Result<T> | null>>,
): Result<T> | null | undefined {
  const [latest, setLatest] = useState<{ topic: string; answer: Result<T> | null }>();
  useEffect(() => {
    if (topic === undefined) return;
    let isWanted = true;
    void ask().then((reply) => isWanted && setLatest({ topic, answer: flatten(reply) }));
    return () => {
      isWanted = false;
    };
  }, [topic, round]);
  return topic !== undefined && latest?.topic === topic ? latest.answer : undefined;
}
