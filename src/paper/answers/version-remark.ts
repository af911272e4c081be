import { dayAt } from "../../base/text/days.ts";
import type { Finding } from "../../engine/judge/finding.ts";

/**
 * A few words for a version that the paper does not itself name, to stand beside its link. They go into the user's file,
 * and `earlier-writing.ts` has to find them there again, so they are not among the messages.
 */
export function remarkOn({ state, swhidOf, derivation, archivedAt, checkedAt }: Finding): string | undefined {
  const { from, dating, tag = "" } = derivation ?? {};
  if (dating) {
    const kind = { history: "commit", visit: "copy", release: "release" }[dating.by];
    return `${kind} of ${dayAt(dating.at)}, the last before ${dating.day}`;
  }
  // Code that is held through another address has no copy of its own to date.
  if (swhidOf === "newest")
    return archivedAt === undefined || state === "elsewhere"
      ? `as it stood on ${dayAt(checkedAt)}`
      : `copy of ${dayAt(archivedAt)}`;
  return from === "choice" && /^[a-z\d.+/-]{1,100}$/i.test(tag) ? `tag ${tag}` : undefined;
}
