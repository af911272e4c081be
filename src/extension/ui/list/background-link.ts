import type { Result } from "../../../base/net/result.ts";
import { judgedByFailure } from "../../../engine/judge/finding.ts";
import { judgeRescue } from "../../../engine/judge/judge-in-archive.ts";
import type { OwnerListing } from "../../../forges/owners.ts";
import type { BackgroundLink } from "../../../paper/checking/dispatcher.ts";
import { send } from "../../messages/send.ts";

/** How a list's dispatcher reaches the judge, and the clock. */
export function backgroundLink(inPrivate: boolean): BackgroundLink {
  return {
    async ask(query, run) {
      const reply = await send("checkRow", { run, query, inPrivate });
      if (reply.ok) return reply.value;
      const judgement = query.task === "rescue" ? judgeRescue(reply) : judgedByFailure(reply.failure);
      return { finding: { ...judgement, wanted: query.wanted, open: [], checkedAt: Date.now() } };
    },
    stop: (run) => void send("stopRun", { run, inPrivate }),
    now: Date.now,
    later(wake, ms) {
      const timer = setTimeout(wake, ms);
      return () => clearTimeout(timer);
    },
  };
}

/** A request that never arrives cuts the listing short, like any other failure. */
export async function askAboutOwner(request: Promise<Result<OwnerListing>>): Promise<OwnerListing> {
  const reply = await request;
  return reply.ok ? reply.value : { repositories: [], cutBy: reply.failure };
}
