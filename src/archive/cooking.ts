// The Vault, which builds downloads on demand, and calls that cooking.
import * as v from "valibot";
import { sha1 } from "../base/net/reply.ts";
import { excerpt } from "../base/net/result.ts";
import { ARCHIVE } from "./links.ts";
import { coreSwhid } from "./swhid.ts";

/** A directory becomes a tarball. A snapshot or a commit becomes a bare git repository. */
export const bundle = v.object({ kind: v.picklist(["dir", "snp", "rev"]), id: sha1 });
export type Bundle = v.InferOutput<typeof bundle>;

export const vaultPath = (of: Bundle): string => `vault/${of.kind === "dir" ? "flat" : "git-bare"}/${coreSwhid(of)}/`;

/** Not taken from a reply, since it goes into a page and into a command. */
export const downloadLink = (of: Bundle): string => `${ARCHIVE}/api/1/${vaultPath(of)}raw/`;

const said = v.optional(v.string());

export const cooking = v.variant("stage", [
  v.object({ stage: v.picklist(["queued", "ready", "withdrawn"]) }),
  /** `left` is the least that remains: the cooker finds more as it goes. */
  v.object({ stage: v.literal("cooking"), done: v.optional(v.number()), left: v.optional(v.number()), said }),
  v.object({ stage: v.literal("too-large"), mostBytes: v.number() }),
  v.object({ stage: v.literal("failed"), said }),
]);
export type Cooking = v.InferOutput<typeof cooking>;

function progressIn(message: string): Cooking {
  const [done, left] = [/(\d{1,15}) objects processed/, /Over (\d{1,15}) remaining/].map(
    (each) => each.exec(message)?.[1],
  );
  if (done === undefined) return { stage: "cooking", said: excerpt(message) || undefined };
  return { stage: "cooking", done: Number(done), left: left === undefined ? undefined : Number(left) };
}

function failureIn(message: string): Cooking {
  const limit = /maximum allowed size of (\d{1,15}) bytes/.exec(message)?.[1];
  if (limit) return { stage: "too-large", mostBytes: Number(limit) };
  if (message.includes("MaskedObjectException")) return { stage: "withdrawn" };
  // A traceback tells a user nothing.
  const [beforeTraceback = ""] = message.split(/The full error was:|Traceback \(most recent/);
  return { stage: "failed", said: excerpt(beforeTraceback.trim()) || undefined };
}

export const cookingReply = v.pipe(
  v.object({ status: v.picklist(["new", "pending", "done", "failed"]), progress_message: v.nullish(v.string(), "") }),
  v.transform(({ status, progress_message: message }): Cooking => {
    if (status === "pending") return progressIn(message);
    if (status === "failed") return failureIn(message);
    return { stage: status === "new" ? "queued" : "ready" };
  }),
);
