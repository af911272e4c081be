import { readChunks } from "../net/body.ts";
import type { Call, Http } from "../net/http.ts";
import { bareFailure, statusFailure } from "../net/reply.ts";
import { excerpt, ok, type Result, unreachable } from "../net/result.ts";
import { HEADS, type Listing, type Ref, TAGS } from "./listing.ts";
import { RefParser } from "./ref-parser.ts";

const MAX_LISTING_BYTES = 1024 * 1024;

const packet = (line: string): string => `${(line.length + 5).toString(16).padStart(4, "0")}${line}\n`;

const LS_REFS = [
  packet("command=ls-refs"),
  "0001",
  ...["peel", "symrefs", "ref-prefix HEAD", `ref-prefix ${HEADS}`, `ref-prefix ${TAGS}`].map(packet),
  "0000",
].join("");

interface Read {
  parser: RefParser;
  isCut: boolean;
}

export const listingCall = (gitUrl: string): Call => ({
  url: `${gitUrl}/info/refs?service=git-upload-pack`,
  bucket: "git",
});

/** Lists a repository's refs anonymously. `null` means that git has nothing at that address. */
export async function readRefs(http: Http, gitUrl: string): Promise<Result<Listing | null>> {
  const first = await readListing(http, listingCall(gitUrl));
  if (!first.ok) return first.failure.kind === "unreachable" && first.failure.status === 404 ? ok(null) : first;
  const { parser, isCut } = first.value;
  if (!isCut)
    return ok({ refs: parser.isDumb ? await withHead(http, gitUrl, parser.refs) : parser.refs, extent: "all" });

  const second = await readListing(http, {
    url: `${gitUrl}/git-upload-pack`,
    bucket: "git",
    method: "POST",
    headers: { "Git-Protocol": "version=2", "Content-Type": "application/x-git-upload-pack-request" },
    body: LS_REFS,
  });
  if (second.ok && !second.value.isCut && second.value.parser.refs.length > 0) {
    return ok({ refs: second.value.parser.refs, extent: "heads-and-tags" });
  }
  const longest = second.ok && second.value.isCut ? second.value.parser : parser;
  // The last ref may have lost its peeled line to the cut.
  return ok({ refs: longest.refs.slice(0, -1), extent: "cut" });
}

/** Git's own way of saying that a repository is not for strangers, or not there. A filter's 401 asks for no password. */
export function asksToSignIn(read: Result<unknown>): boolean {
  return (
    !read.ok && read.failure.kind === "unreachable" && read.failure.cause === "refused" && read.failure.status === 401
  );
}

function readListing(http: Http, call: Call): Promise<Result<Read>> {
  return http.stream<Read>(call, async (response) => {
    const { status, headers } = response;
    if (status !== 200) return (headers.has("www-authenticate") ? statusFailure : bareFailure)(call.url, status);
    const type = headers.get("content-type") ?? "";
    const parser = new RefParser();
    let isBlank = true;
    const extent = await readChunks(response, MAX_LISTING_BYTES, (chunk) => {
      isBlank &&= chunk.length === 0;
      return parser.push(chunk);
    });
    if (parser.serverError) return unreachable(call.url, "refused", { detail: excerpt(parser.serverError) });
    const isEmptyDumbListing = isBlank && type.startsWith("text/plain");
    const isCut = extent === "cut" && !parser.isGarbage;
    if (isCut || parser.isWhole || isEmptyDumbListing) return ok({ parser, isCut });
    return unreachable(call.url, type.includes("html") ? "web-page" : "malformed");
  });
}

/** The dumb protocol leaves HEAD out of its listing, and serves it as a file. */
async function withHead(http: Http, gitUrl: string, refs: Ref[]): Promise<Ref[]> {
  const reply = await http.text({ url: `${gitUrl}/HEAD`, bucket: "git" });
  const symref = reply.ok ? /^ref: (\S+)/.exec(reply.value.text)?.[1] : undefined;
  const branch = refs.find(({ name }) => name === symref);
  if (!branch) return refs;
  return [{ name: "HEAD", nameBytes: new TextEncoder().encode("HEAD"), target: branch.target, symref }, ...refs];
}
