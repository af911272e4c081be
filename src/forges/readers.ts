import * as v from "valibot";
import { datedCommit } from "../base/git/listing.ts";
import { type Reader, timestamp } from "../base/net/reply.ts";

/** A reply of the given shape, turned into what we want of it. */
export function reading<Shape extends v.GenericSchema, T>(
  shape: Shape,
  read: (reply: v.InferOutput<Shape>) => T,
): Reader<T> {
  return v.pipe(shape, v.transform(read));
}

/** Strips an address to what the archive may hear: no user name, query or fragment. */
export function bareAddress(text: string, schemes = ["https:", "http:"]): string | undefined {
  const url = URL.parse(text);
  if (!url?.host || !schemes.includes(url.protocol) || text.length > 2000) return undefined;
  return `${url.protocol}//${url.host}${url.pathname}`;
}

export const address = v.pipe(
  v.string(),
  v.transform((text) => bareAddress(text)),
  v.string(),
);

export const optionalDate = v.pipe(
  v.nullish(timestamp),
  v.transform((date) => date ?? undefined),
);

export const optionalName = v.pipe(
  v.nullish(v.string()),
  v.transform((name) => name || undefined),
);

export const commitId = v.pipe(v.string(), v.regex(/^(?:[0-9a-f]{40}|[0-9a-f]{64})$/));

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'", "#x27": "'" };

/** For the few values that we take from HTML. A worker has no DOM to do it. */
export function unescapeHtml(html: string): string {
  return html.replace(/&(amp|lt|gt|quot|#39|#x27);/g, (whole, name: string) => ENTITIES[name] ?? whole);
}

/** Of the clone addresses that a page advertises, the one that the crawler takes: a web address, else the first. */
export function advertisedOrigin(advertised: string[]): string | undefined {
  const bare = (schemes: string[]) => advertised.map((text) => bareAddress(text, schemes)).find(Boolean);
  return bare(["https:", "http:"]) ?? bare(["git:"]);
}

/** A page of an owner's repositories, as GitHub and Gitea give it. */
export const ownedPage = reading(
  v.array(
    v.object({
      html_url: address,
      private: v.boolean(),
      internal: v.optional(v.boolean()),
      fork: v.boolean(),
      created_at: optionalDate,
    }),
  ),
  (items) => ({
    repositories: items.map((item) => ({
      url: item.html_url,
      isPublic: !item.private && !item.internal,
      isFork: item.fork,
      createdAt: item.created_at,
    })),
  }),
);

/** A page of a log, as GitHub and Gitea give it. */
export const logPage = reading(
  v.array(
    v.object({
      sha: commitId,
      parents: v.nullish(v.array(v.object({ sha: commitId })), []),
      commit: v.object({ message: optionalName, committer: v.nullish(v.object({ date: optionalDate })) }),
    }),
  ),
  (items) =>
    items.map(({ sha, parents, commit }) =>
      datedCommit(
        sha,
        parents.map((parent) => parent.sha),
        commit.committer?.date,
        commit.message,
      ),
    ),
);

/** The end of a log's query: one commit if it is asked for by date, and else a full page. */
export const logQuery = (size: string, most: number, until: string | undefined): string =>
  until ? `until=${until}&${size}=1` : `${size}=${most}`;
